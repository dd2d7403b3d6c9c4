package cli

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"strings"
	"testing"

	"tabuloom/instances"
	"tabuloom/internal/testkit/publicdata"
)

func TestInstanceCommands(t *testing.T) {
	missing := httptest.NewServer(http.NotFoundHandler())
	defer missing.Close()
	t.Chdir(t.TempDir())
	from := " --from " + missing.URL + " --into ."
	for _, c := range []struct {
		line, stdin    string
		code           int
		stdout, stderr string
	}{
		{"convert - --to csv", "job;Dauer;Farbe\nA;1,5;rot\n", 0, "job,name,duration\n1,A,1.5\n", `note: -: ignored "Farbe"`},
		{"convert -", "2 2\n5 8\n9 3\n", 2, "", "--layout machine-rows"},
		{"convert - --layout machine-rows --to pairs", "2 2\n5 8\n9 3\n", 0, "2 2\n0 5 1 9\n0 8 1 3\n", ""},
		{"convert garage --to pairs", "", 0, "5 4\n", "names"},
		{"convert garage --fuzzify 0 --to fuzzy", "", 0, "PROCESSING TIMES\n(", ""},
		{"convert garage --to orlib", "", 2, "", "cannot hold"},
		{"convert garage --to jsno", "", 2, "", "did you mean json"},
		{"convert", "", 2, "", "give an instance"},
		{"generate flowshop --jobs 3 --machines 2 --seed 5", "", 0, `"name": "flowshop-3x2-seed5"`, ""},
		{"generate crauwels --set TF=0.2", "", 0, "crauwels-40-tf0.2-seed1", ""},
		{"generate crauwels --jobs 0", "", 2, "", "from 1 to 1,000,000"},
		{"generate crauwel", "", 2, "", "did you mean crauwels"},
		{"instances wt40:1 ft", "", 0, "913 optimal", ""},
		{"instances teching", "", 2, "", "did you mean teaching"},
		{"fetch --list jobshop" + from, "", 0, "jobshop1.txt", ""},
		{"fetch jobshops" + from, "", 2, "", "did you mean jobshop"},
		{"fetch" + from, "", 2, "", "fuzzy"},
		{"fetch wt" + from, "", 1, "", "404"},
	} {
		got := invokeWith(t.Context(), c.stdin, c.line)
		printed := strings.Contains(got.stdout, c.stdout) && strings.Contains(got.stderr, c.stderr)
		if got.code != c.code || !printed || got.code != 0 && got.stdout != "" {
			t.Errorf("%s: %+v", c.line, got)
		}
	}
}

func TestInstancesAsJSON(t *testing.T) {
	stdout := invoke("instances --json ta00?").stdout
	var entries []instances.Entry
	if err := json.Unmarshal([]byte(stdout), &entries); err != nil || len(entries) != 9 || entries[0].Reference.Value != 14033 {
		t.Errorf("%v\n%s", err, stdout)
	}
}

func TestFetchedNamesAreFound(t *testing.T) {
	file, err := os.ReadFile(publicdata.Path(t, "orlib", "jobshop1.txt"))
	if err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if path.Base(r.URL.Path) == "instance_data_orlib.txt" {
			w.Write(file)
		}
	}))
	defer server.Close()
	home := t.TempDir()
	for _, name := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData"} {
		t.Setenv(name, home)
	}
	t.Setenv("TABULOOM_DATA", "")
	if got := invoke("convert ft10"); got.code != 2 || !strings.Contains(got.stderr, "tabuloom fetch jobshop") {
		t.Errorf("before the fetch: %+v", got)
	}
	if got := invoke("fetch jobshop --from " + server.URL); got.code != 0 || !strings.Contains(got.stderr, "1/1") {
		t.Fatalf("fetch: %+v", got)
	}
	if got := invoke("convert ft10 --to pairs"); got.code != 0 || !strings.HasPrefix(got.stdout, "10 10\n0 29 1 78") {
		t.Errorf("after the fetch: %+v", got)
	}
}
