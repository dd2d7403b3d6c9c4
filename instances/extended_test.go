package instances

import (
	"bytes"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tabuloom/models"
)

// showOptions writes an operation's choices as "M1:3/M2:4".
func showOptions(in *models.Instance, options []models.Operation) string {
	var words []string
	for _, o := range options {
		words = append(words, in.MachineLabel(o.Machine)+":"+models.Decimal(o.Duration[models.Modal], in.TimeScale))
	}
	return strings.Join(words, "/")
}

const (
	twoFlexibleJobs = "2 2 1 25 2 37 1 2 24\n1 2 1 45 2 65\n"
	twoFlexibleRead = "flexible | M1:25/M2:37 M2:24 | M1:45/M2:65"
	threePairs      = "3 2\n0 5 1 9\n0 8 1 3\n0 6 1 7\n"
	threeJobsRead   = "flowshop | M1:5 M2:9 | M1:8 M2:3 | M1:6 M2:7"
	threeSetups     = "0 2 4\n3 0 1\n5 2 0\n"
	cicirelloHead   = "Problem Instance: 7\nProblem Size: 2\nBegin Generator Parameters\nTau: 0.3\nEnd Generator Parameters\n" +
		"Begin Problem Specification\nProcess Times:\n81\n71\nWeights:\n4\n0\nDuedates:\n90\n120\nSetup Times:\n"
	cicirelloEnd = "End Problem Specification\n"
)

// extendedCase is a readCase with the setups that it should give, as fmt prints them.
type extendedCase struct {
	readCase
	setups string
}

var extendedCases = []extendedCase{
	{readCase{name: "fjs", file: "2 2 1.67\n" + twoFlexibleJobs, want: twoFlexibleRead, note: "-"}, "[]"},
	{readCase{name: "fjs without the mean", file: "2 2\n" + twoFlexibleJobs, want: twoFlexibleRead, note: "-"}, "[]"},
	{readCase{name: "fjs from 0", file: "2 2\n2 2 0 25 1 37 1 1 24\n1 2 0 45 1 65", want: twoFlexibleRead, note: "-"}, "[]"},
	{readCase{name: "fjs, a line an operation", file: "# two\n2,2\n2\n2,1,25,2,37\n1,2,24\n\n1\n2,1,45,2,65\n",
		want: twoFlexibleRead}, "[]"},
	{readCase{name: "fjs with a wrong mean", file: "2 2 7\n" + twoFlexibleJobs, want: twoFlexibleRead, note: "ignored the 7"}, "[]"},
	{readCase{name: "fjs without choices", file: "2 2\n2 1 1 5 1 2 7\n2 1 1 3 1 2 4\n", want: "jobshop | M1:5 M2:7 | M1:3 M2:4"}, "[]"},
	{readCase{name: "fjs or pairs", file: "2 2\n1 1 2 5\n1 1 2 7\n",
		want: "flowshop | M1:1 M2:5 | M1:1 M2:7", note: "assumed pairs"}, "[]"},
	{readCase{name: "fjs by its flag", file: "2 2\n1 1 2 5\n1 1 2 7\n", options: Options{Layout: "fjs"},
		want: "jobshop | M2:5 | M2:7"}, "[]"},
	{readCase{name: "fjs, setups by job", file: "2 2\n" + twoFlexibleJobs + "0 1\n2 0\n0 3\n4 0\n", want: twoFlexibleRead, note: "-"},
		"[{0 [] [[0 1] [2 0]]} {1 [] [[0 3] [4 0]]}]"},
	{readCase{name: "fjs, setups by operation",
		file: "2 2\n" + twoFlexibleJobs + "\n9 1000000 1\n1000000 1000000 1000000\n2 1000000 9\n9 7 3\n8 9 5\n4 4 9\n",
		want: twoFlexibleRead, note: "the longest is taken"}, "[{0 [] [[0 1] [2 9]]} {1 [] [[7 5] [4 9]]}]"},
	{readCase{name: "fjs cut short", file: "3 2\n" + twoFlexibleJobs, fault: "line 3…ends before job 3 of 3"}, ""},
	{readCase{name: "fjs with a job too many", file: "1 2\n2 2 1 25 2 37 1 2 24\n1 2 1 45 2 65\n",
		fault: "line 3…follows the last job"}, ""},
	{readCase{name: "fjs with a number too many", file: "3 2\n" + twoFlexibleJobs + "1 1 1 4 9\n", fault: "line 4…job 3…left over"}, ""},
	{readCase{name: "fjs with machine 3", file: "3 2\n" + twoFlexibleJobs + "1 1 3 4\n", fault: `line 4…"3" where a machine belongs`}, ""},
	{readCase{name: "fjs from 0 and 1", file: "3 2\n" + twoFlexibleJobs + "1 1 0 4\n", fault: "line 2…no machine 2…from 0 to 1"}, ""},
	{readCase{name: "fjs with few setups", file: "2 2\n" + twoFlexibleJobs + "0 1\n2 0\n0 3\n",
		fault: "row 2 of the setups of machine 2"}, ""},

	{readCase{name: "Cicirello", file: cicirelloHead + "-1\t0\t43\n-1\t1\t7\n0\t1\t5\n1\t0\t6\n" + cicirelloEnd,
		want: "single | 81 w4 d90 | 71 w0 d120", note: "-"}, "[{-1 [43 7] [[0 5] [6 0]]}]"},
	{readCase{name: "Cicirello, a setup missing", file: cicirelloHead + "-1 0 43\n0 1 5\n1 0 6\n" + cicirelloEnd,
		fault: "from job -1 to job 1 is missing"}, ""},
	{readCase{name: "Cicirello, a setup twice", file: cicirelloHead + "0 1 5\n0 1 6\n" + cicirelloEnd, fault: "line 18…twice"}, ""},
	{readCase{name: "Cicirello, no such job", file: cicirelloHead + "0 1 5\n2 1 6\n" + cicirelloEnd, fault: "line 18…from 0 to 1"}, ""},
	{readCase{name: "Cicirello cut short", file: cicirelloHead + "0 1 5\n1 0 6", fault: "line 18…ends before"}, ""},
	{readCase{name: "Cicirello, too large", file: strings.Replace(cicirelloHead, "Size: 2", "Size: 90000", 1), fault: "line 2…limit"}, ""},

	{readCase{name: "Naderi", file: "3\n2\n5 9\n8 3\n6 7\n" + threeSetups + "0 1 3\n2 0 4\n1 6 0\n", want: threeJobsRead, note: "-"},
		"[{0 [] [[0 2 4] [3 0 1] [5 2 0]]} {1 [] [[0 1 3] [2 0 4] [1 6 0]]}]"},
	{readCase{name: "Naderi cut short", file: "3\n2\n5 9\n8 3\n6 7\n" + threeSetups + "0 1",
		fault: "line 9…3 numbers…machine 2, not 2"}, ""},
	{readCase{name: "Ruiz", file: threePairs + "SSD\nM0\n" + threeSetups + "M1\n0 1 3\n2 0 4\n1 6 0\n", want: threeJobsRead, note: "-"},
		"[{0 [] [[0 2 4] [3 0 1] [5 2 0]]} {1 [] [[0 1 3] [2 0 4] [1 6 0]]}]"},
	{readCase{name: "Ruiz, a machine missing", file: threePairs + "SSD\nM0\n" + threeSetups, fault: `ends before "M1"`}, ""},
	{readCase{name: "Ruiz, negative", file: threePairs + "SSD\nM0\n0 -2 4\n", fault: "line 7…negative"}, ""},
	{readCase{name: "Reldue", file: threePairs + "Reldue\n-1 20 -1 1\n4 15 -1 5\n-1 -1 -1 -1\n",
		want: "flowshop | M1:5 M2:9 d20 | M1:8 M2:3 w5 d15 r4 | M1:6 M2:7", note: "-"}, "[]"},
	{readCase{name: "Reldue with earliness", file: "1 1\n0 5\nRELDUE\n-1 20 3 1\n", want: "single | 5 d20", note: "earliness"}, "[]"},
	{readCase{name: "Reldue, and more", file: "1 1\n0 5\nReldue\n-1 20 -1 1\nDDW\n3 4\n", fault: `line 5…"DDW" follows`}, ""},
	{readCase{name: "Vallada and Ruiz", file: "2 2 1\n2\n0 5 1 9\n0 -1 1 3\nSSD\nM0\n0 1\n2 0\nM1\n0 3\n4 0\n",
		want: "parallel | M1:5/M2:9 | M2:3", note: "-"}, "[{0 [] [[0 1] [2 0]]} {1 [] [[0 3] [4 0]]}]"},
	{readCase{name: "stages", file: "1 3 2\n2 1\n0 5 1 9 2 4\n", want: "flexible | M1:5/M2:9 M3:4", note: "-"}, "[]"},

	{readCase{name: "JSON, choices beside a machine", fault: `job 1…beside`,
		file: `{"format": 2, "jobs": [{"operations": [{"machine": 1, "choices": [{"machine": 1, "duration": 2}]}]}]}`}, ""},
	{readCase{name: "JSON, a field in a choice", want: "parallel | M1:2/M2:3", note: `"cost"`,
		file: `{"jobs": [{"operations": [{"choices": [{"machine": 1, "duration": 2, "cost": 1}, ` +
			`{"machine": 2, "duration": 3}]}]}]}`}, "[]"},
	{readCase{name: "JSON, a group without setups", want: "single | 2", note: `"group"`,
		file: `{"format": 1, "jobs": [{"group": "red", "operations": [{"machine": 1, "duration": 2}]}]}`}, "[]"},
	{readCase{name: "JSON, a short row", fault: "line 2…setup table 1…row 2…2 times",
		file: `{"jobs": [{"operations": [{"machine": 1, "duration": 2}]}], "setups": [` + "\n" + `{"between": [[0, 1], [2]]}]}`}, ""},
	{readCase{name: "JSON, a group without a row", fault: "3 groups",
		file: `{"jobs": [{"group": 3, "operations": [{"machine": 1, "duration": 2}]}], "setups": [{"between": [[0]]}]}`}, ""},
}

func extendedFiles() []readCase { return filesOf(slices.Concat(extendedCases, furtherSetupCases)) }

func TestLayoutsWithChoicesAndSetups(t *testing.T) { runSetupCases(t, extendedCases) }

func TestNoNumberOfASetupOrChoiceLayoutIsPassedOver(t *testing.T) {
	numbers := regexp.MustCompile(`(?m)(?:^|[ \t])(-?\d+)\b`)
	for _, c := range [][2]string{
		{"flexible", "fjs"}, {"single-setups", "cicirello"}, {"flowshop-setups", "naderi"},
		{"flowshop-setups", "ruiz"}, {"jobshop-due", "ruiz"}, {"unrelated", "ruiz"},
	} {
		values := map[string]float64{"jobs": 4, "machines": 2}
		if c[0] == "single-setups" {
			delete(values, "machines")
		}
		var file bytes.Buffer
		if err := Write(&file, mustGenerate(t, c[0], 1, values), c[1]); err != nil || strings.Contains(file.String(), "#") {
			t.Fatalf("%s: %v\n%s", c, err, &file)
		}
		text := strings.Replace(file.String(), "Problem Instance: 1\n", "", 1)
		before, err := Read(strings.NewReader(text), Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, at := range numbers.FindAllStringSubmatchIndex(text, -1) {
			n, _ := strconv.Atoi(text[at[2]:at[3]])
			changed := text[:at[2]] + strconv.Itoa(n+3) + text[at[3]:]
			after, err := Read(strings.NewReader(changed), Options{})
			if err == nil && reflect.DeepEqual(after.Instance, before.Instance) && slices.Equal(after.Notes, before.Notes) {
				t.Errorf("%s: the %d in line %d makes no difference", c, n, 1+strings.Count(text[:at[2]], "\n"))
			}
		}
	}
}

func TestFormatsRefuseWhatTheyWouldDrop(t *testing.T) {
	for _, c := range [][3]string{
		{"paint", "orlib", "setups: use --to json, csv, tsv or cicirello"},
		{"canteen", "pairs", "dates or weights: use --to json, csv, tsv or ruiz"},
		{"printers", "lists", "machines that differ"},
		{"toolroom", "taillard", "the problem flexible"},
		{"garage-fuzzy", "fjs", "fuzzy durations"},
	} {
		var file bytes.Buffer
		if err := Write(&file, teachingInstance(c[0]), c[1]); err == nil || !strings.Contains(err.Error(), c[2]) || file.Len() > 0 {
			t.Errorf("%s as %s: %v", c[0], c[1], err)
		}
	}
}

// BenchmarkReadSetups reads each layout at two sizes, to show that the time is linear.
func BenchmarkReadSetups(b *testing.B) {
	for _, c := range [][2]string{
		{"flexible", "fjs"}, {"single-setups", "cicirello"}, {"flowshop-setups", "naderi"}, {"flowshop-setups", JSON},
	} {
		for _, jobs := range []float64{100, 400} {
			in, _ := Generate(c[0], 1, map[string]float64{"jobs": jobs})
			var file bytes.Buffer
			if err := Write(&file, in, c[1]); err != nil {
				b.Fatal(err)
			}
			b.Run(fmt.Sprint(c[1], "-", jobs), func(b *testing.B) {
				b.SetBytes(int64(file.Len()))
				for b.Loop() {
					if _, err := (request{data: file.Bytes()}).read(); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
