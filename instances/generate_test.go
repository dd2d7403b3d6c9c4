package instances

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tabuloom/instances/internal/jsonfile"
	"tabuloom/instances/internal/known"
	"tabuloom/models"
)

func mustGenerate(t *testing.T, family string, seed uint64, values map[string]float64) *models.Instance {
	t.Helper()
	in, err := Generate(family, seed, values)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// The papers' intervals must hold every value, and be filled to near their ends.
func TestGeneratorsFollowThePapers(t *testing.T) {
	for _, c := range []struct {
		family            string
		values            map[string]float64
		longest, heaviest int64
		due               [2]float64 // as shares of the total work
		release           float64
	}{
		{"crauwels", map[string]float64{"tf": 0.2, "rdd": 0.4}, 100, 10, [2]float64{0.6, 1}, 0},
		{"crauwels", map[string]float64{"tf": 1, "rdd": 1}, 100, 10, [2]float64{0, 0.5}, 0},
		{"al-nuaimi", map[string]float64{"tf": 0.8, "rdd": 1}, 10, 1, [2]float64{-0.3, 0.7}, 0},
		{"al-zuwaini", map[string]float64{"alpha": 0.125}, 10, 1, [2]float64{0.1, 0.7}, 0.125},
	} {
		c.values["jobs"] = 3000
		var p, w, d, r []int64
		var work float64
		for _, job := range mustGenerate(t, c.family, 1, c.values).Jobs {
			p = append(p, job.Work())
			w = append(w, job.Weight)
			d = append(d, job.Due)
			r = append(r, job.Release)
			work += float64(job.Work())
		}
		fills := func(values []int64, low, high float64) bool {
			below, above := float64(slices.Min(values))/work-low, high-float64(slices.Max(values))/work
			return min(below, above) > -1e-9 && max(below, above) < 0.01
		}
		durationsFit := slices.Min(p) == 1 && slices.Max(p) == c.longest
		weightsFit := slices.Min(w) == 1 && slices.Max(w) == c.heaviest
		if !durationsFit || !weightsFit || !fills(d, c.due[0], c.due[1]) || !fills(r, 0, c.release) {
			t.Errorf("%s %v: durations to %d, weights to %d, due dates %d to %d, releases to %d, work %v",
				c.family, c.values, slices.Max(p), slices.Max(w), slices.Min(d), slices.Max(d), slices.Max(r), work)
		}
	}
}

// Published experiments name generated instances by their seeds, so these may not change.
func TestGeneratedInstancesDependOnTheSeedAlone(t *testing.T) {
	const released = 6
	var prints []string
	for i, g := range Generators() {
		in := mustGenerate(t, g.Name, 1, nil)
		reseeded := mustGenerate(t, g.Name, 2, nil)
		smallest := mustGenerate(t, g.Name, 1, map[string]float64{"jobs": 1})
		if reflect.DeepEqual(in.Jobs, reseeded.Jobs) || len(smallest.Jobs) != 1 {
			t.Errorf("%s ignores its seed or its size", g.Name)
		}
		mark := known.Fingerprint(in)
		if i >= released { // the fingerprint leaves out a shop's due dates
			var file bytes.Buffer
			jsonfile.Write(&file, in)
			mark = fmt.Sprintf("%x", sha256.Sum256(file.Bytes()))
		}
		prints = append(prints, mark[:6])
	}
	const want = "4837d9 b23e76 02c7ea 2f5425 7e4f06 78967c 290548 ea4307 2bdb41 710096 e221bc 947864 a84d04 f2a555"
	if got := strings.Join(prints, " "); got != want {
		t.Errorf("the fingerprints are %s", got)
	}
}

func TestGenerateRefusesBadValues(t *testing.T) {
	for want, values := range map[string]map[string]float64{
		"jobs cannot be 0": {"jobs": 0},
		"whole number":     {"machines": 2.5},
		"NaN":              {"jobs": math.NaN()},
		`"tf"`:             {"tf": 0.2},
		"limit":            {"jobs": 1e6, "machines": 1e5},
	} {
		if _, err := Generate("jobshop", 1, values); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", values, err, want)
		}
	}
}

func TestFuzzifyWidensSymmetrically(t *testing.T) {
	crisp := mustLoad(t, "ta01", Options{}).Instance
	fuzzy := mustLoad(t, "ta01", Options{Fuzzify: true, FuzzySeed: 3}).Instance
	if !fuzzy.IsFuzzy() || !isSymmetric(fuzzy) || known.ModalFingerprint(fuzzy) != known.Fingerprint(crisp) {
		t.Error("the durations are not the crisp ones, widened")
	}
	for _, job := range fuzzy.Jobs {
		for _, operation := range job.Operations {
			if p := operation.Duration; float64(p[models.High]-p[models.Modal]) > 0.15*float64(p[models.Modal])+0.5 {
				t.Errorf("%v is too wide", p)
			}
		}
	}
	if _, err := Load("ta001", Options{Fuzzify: true}); err == nil || !strings.Contains(err.Error(), "--problem jobshop") {
		t.Errorf("a flow shop: %v", err)
	}
}

func TestSetupsFillTheirPublishedRanges(t *testing.T) {
	for _, c := range []struct {
		family            string
		share             float64
		shortest, longest int64
	}{{"flowshop-setups", 0.1, 1, 9}, {"flowshop-setups", 1.25, 1, 124}, {"single-setups", 0.25, 0, 50}} {
		var times []int64
		for from, row := range mustGenerate(t, c.family, 1, map[string]float64{"jobs": 60, "setups": c.share}).Setups[0].Between {
			times = slices.Concat(times, row[:from], row[from+1:])
		}
		if slices.Min(times) != c.shortest || slices.Max(times) != c.longest {
			t.Errorf("%+v: setups from %d to %d", c, slices.Min(times), slices.Max(times))
		}
	}
	for family, values := range map[string]map[string]float64{
		"single-setups": {"jobs": 1e6}, "flexible": {"jobs": 1e6}, "flexible-flowshop": {"stages": 1e5, "machines": 1e5},
	} {
		if _, err := Generate(family, 1, values); err == nil || !strings.Contains(err.Error(), "limit") {
			t.Errorf("%s %v: %v", family, values, err)
		}
	}
}

// Taillard (1993) gives the lower bounds of his flow shops.
func TestDueDatesOfAFlowShopRestOnTaillardsBound(t *testing.T) {
	for name, want := range map[string]int64{"ta001": 1232, "ta002": 1290, "ta011": 1448} {
		if got := makespanBound(mustLoad(t, name, Options{}).Instance); got != want {
			t.Errorf("%s: %d, want %d", name, got, want)
		}
	}
}
