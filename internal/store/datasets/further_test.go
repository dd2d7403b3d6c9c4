package datasets

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"tabuloom/internal/testkit/publicdata"
)

// furtherFiles say where a repository has the files that match a pattern; $1 and the like are its groups.
var furtherFiles = []struct{ set, pattern, repository, path string }{
	{"dmu", `jobshop-hard/(dmu\d+)`, "ScheduleOpt", "jobshop/instances/text/DemirkolMehtaUzsoy1998/$1.txt"},
	{"swv", `jobshop-hard/(swv\d+)`, "ScheduleOpt", "jobshop/instances/text/StorerWuVaccari1992/$1.txt"},
	{"yn", `jobshop-hard/(yn\d)`, "ScheduleOpt", "jobshop/instances/text/YamadaNakano1992/$1.txt"},
	{"vrf", `vrf/VFR(\d+_\d+)_1_Gap.txt`, "ScheduleOpt", "permutation%20flowshop/instances/ValladaRuizFraminan2015/large/vrf_${1}_01.txt"},
	{"sdst-flowshop", `sdst-flowshop/(SDST.*).txt`, "PyJobShop", "data/instances/SDST-PFSP/$1.txt"},
	{"wtsds", `wtsds/(.*.instance)`, "Cicirello", "wtsds/$1"},
	{"parallel-wt", `parallel-wt/wt(\d+-\dm)(.*)`, "VRPSolverDemos", "P_wjTj/instances/WT$1/wt$1$2"},
	{"fjsp", `fjsp/(mk.*)`, "ScheduleOpt", flexibleShops + "Brandimarte1993/$1"},
	{"fjsp", `fjsp/dpp(.*)`, "ScheduleOpt", flexibleShops + "DauzerePeresPaulli1994/$1"},
	{"fjsp", `fjsp/(.*)_(.data).txt`, "ScheduleOpt", flexibleShops + "HurinkJurischThole1994/$2/$1.txt"},
	{"fjsp", `fjsp/((mt|set).*)`, "ScheduleOpt", flexibleShops + "ChambersBarnes1996/$1"},
}

const flexibleShops = "flexible-jobshop/instances/fjsp/"

func writeFurtherSets(t *testing.T, manifest io.Writer) {
	sources, err := os.ReadFile(publicdata.Path(t, "SOURCES-more.md"))
	if err != nil {
		t.Fatal(err)
	}
	root := os.DirFS(publicdata.Path(t))
	names, _ := fs.Glob(root, "*/*")
	for _, files := range furtherFiles {
		commit := regexp.MustCompile("\\| " + files.repository + " \\| (\\S+) @ `(\\w+)`").FindStringSubmatch(string(sources))
		if commit == nil {
			t.Fatalf("%s has no commit", files.repository)
		}
		pattern := regexp.MustCompile("^" + files.pattern + "$")
		for _, name := range names {
			if !pattern.MatchString(name) {
				continue
			}
			data, _ := fs.ReadFile(root, name)
			origin := path.Join(commit[1], commit[2], numberedAsNaderi(pattern.ReplaceAllString(name, files.path)))
			fmt.Fprintf(manifest, "%s\t%s\t%d\t%s\t%s\n", files.set, path.Base(name), len(data), sum(data), origin)
		}
	}
}

// numberedAsNaderi counts through the four sets of 120 flow shops with setups. Other paths stay.
func numberedAsNaderi(origin string) string {
	for i, set := range []string{"SDST10_ta", "SDST50_ta", "SDST100_ta", "SDST125_ta"} {
		var k int
		if folder, rest, found := strings.Cut(origin, set); found {
			_, _ = fmt.Sscanf(rest, "%3d", &k) // a wrong number shows in the manifest
			return fmt.Sprintf("%s%d.txt", folder, 120*i+k)
		}
	}
	return origin
}
