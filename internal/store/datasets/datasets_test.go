package datasets

import (
	"context"
	"flag"
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"tabuloom/internal/testkit/publicdata"
)

var update = flag.Bool("update", false, "rewrite the manifest from $TABULOOM_DATA")

// TestManifest derives the manifest from the public files and the list of their sources.
func TestManifest(t *testing.T) {
	sources, err := os.ReadFile(publicdata.Path(t, "SOURCES.md"))
	if err != nil {
		t.Fatal(err)
	}
	var want strings.Builder
	for _, group := range [][2]string{
		{"wt", "orlib/wt[45]0.txt"}, {"wt", "orlib/wt100.txt"}, {"tanaka", "orlib/tanaka/*.dat"}, {"geiger", "orlib/geiger/*.txt"},
		{"flowshop", "orlib/flowshop1.txt"}, {"jobshop", "orlib/jobshop1.txt"}, {"fuzzy", "fuzzy/*.txt"},
	} {
		root := os.DirFS(publicdata.Path(t))
		names, _ := fs.Glob(root, group[1])
		for _, name := range names {
			data, _ := fs.ReadFile(root, name)
			const originAndSum = ".* (\\S+) @ `(\\w+)`, `([^`]+)` \\|[^|]*\\| `?(\\w*)"
			nameOrGlob := regexp.QuoteMeta(name) + "|" + regexp.QuoteMeta(group[1])
			row := regexp.MustCompile("(?m)^\\| `(?:" + nameOrGlob + ")` " + originAndSum).FindStringSubmatch(string(sources))
			if row == nil || row[4] != "" && row[4] != sum(data) {
				t.Fatalf("%s has no source, or another sum: %q", name, row)
			}
			origin := path.Join(row[1:4]...)
			if strings.HasSuffix(row[3], "/") {
				origin += "/" + path.Base(name)
			}
			fmt.Fprintf(&want, "%s\t%s\t%d\t%s\t%s\n", group[0], path.Base(name), len(data), sum(data), origin)
		}
	}
	writeFurtherSets(t, &want)
	if *update {
		if err := os.WriteFile("manifest.tsv", []byte(want.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	} else if strings.ReplaceAll(manifest, "\r", "") != want.String() {
		t.Error("manifest.tsv is not what the public files give; if that is meant, run this test with -update")
	}
}

const content = "2 2\n0 1 1 2\n1 3 0 4\n"

// fetchFrom fetches a set of two files from a local server, whose handler serves the second.
func fetchFrom(t *testing.T, into string, timeout time.Duration, second http.HandlerFunc) (downloaded int, files []string, err error) {
	mux := http.NewServeMux()
	mux.HandleFunc("/o/r/c/first", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, content) })
	mux.HandleFunc("/o/r/c/second", second)
	server := httptest.NewServer(mux)
	defer server.Close()
	set := Set{Name: "shops"}
	for _, name := range []string{"first", "second"} {
		set.Files = append(set.Files, File{name, "o/r/c/" + name, int64(len(content)), sum([]byte(content))})
	}
	downloaded, err = Fetcher{server.URL, into, timeout, func(int, File) {}, func(time.Duration) {}}.Fetch(t.Context(), set)
	entries, _ := os.ReadDir(filepath.Join(into, set.Name))
	for _, entry := range entries {
		if data, _ := os.ReadFile(filepath.Join(into, set.Name, entry.Name())); string(data) != content {
			t.Errorf("%s holds %q", entry.Name(), data)
		}
		files = append(files, entry.Name())
	}
	return downloaded, files, err
}

func serve(text string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, text) }
}

func TestFailedFetchLeavesOnlyWholeFilesAndResumes(t *testing.T) {
	for want, handler := range map[string]http.HandlerFunc{
		"404":                  http.NotFound,
		"SHA-256":              serve(strings.Replace(content, "4", "5", 1)),
		"not the expected one": serve(strings.Repeat(content, 9999)),
		"cut short": func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Length", fmt.Sprint(len(content)))
			fmt.Fprint(w, content[:5])
		},
	} {
		into := t.TempDir()
		_, files, err := fetchFrom(t, into, time.Minute, handler)
		if err == nil || !strings.Contains(err.Error(), want) || !slices.Equal(files, []string{"first"}) {
			t.Errorf("%s: got %v, and the files %q", want, err, files)
		}
		if downloaded, files, err := fetchFrom(t, into, time.Minute, serve(content)); err != nil || downloaded != 1 || len(files) != 2 {
			t.Errorf("after %s: downloaded %d, with %v and the files %q", want, downloaded, err, files)
		}
	}
}

func TestFetchTimesOut(t *testing.T) {
	_, files, err := fetchFrom(t, t.TempDir(), 200*time.Millisecond, func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprint(w, content[:5])
		w.(http.Flusher).Flush()
		<-r.Context().Done()
	})
	if err == nil || !strings.Contains(err.Error(), "timed out") || slices.Contains(files, "second") {
		t.Errorf("got %v, and the files %q", err, files)
	}
}

func TestFetchReplacesADamagedFile(t *testing.T) {
	into := t.TempDir()
	if _, _, err := fetchFrom(t, into, time.Minute, serve(content)); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(into, "shops", "first"), []byte("2 2"), 0o666); err != nil {
		t.Fatal(err)
	}
	if downloaded, _, err := fetchFrom(t, into, time.Minute, http.NotFound); err != nil || downloaded != 1 {
		t.Errorf("downloaded %d: %v", downloaded, err)
	}
}

func TestInterruptedFetchWritesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		cancel()
		<-r.Context().Done()
	}))
	defer server.Close()
	into := t.TempDir()
	_, err := Fetcher{server.URL, into, time.Minute, func(int, File) {}, func(time.Duration) {}}.Fetch(ctx, Sets()[0])
	if entries, _ := os.ReadDir(into); err == nil || !strings.Contains(err.Error(), "interrupted") || len(entries) > 0 {
		t.Errorf("got %v, and %v", err, entries)
	}
}
