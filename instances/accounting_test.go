package instances

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// sample is the numbers of a random shop, with a date and a weight for each job, and a matrix of setups.
type sample struct {
	n, m                  int
	times, routes, setups [][]int
	due, weight           []int
}

func newSample(random *rand.Rand) sample {
	s := sample{n: 4 + random.IntN(3), m: 3}
	draw := func(count, least, span int) (numbers []int) {
		for range count {
			numbers = append(numbers, least+random.IntN(span))
		}
		return numbers
	}
	for range s.n {
		s.times = append(s.times, draw(s.m, 11, 30))
		s.routes = append(s.routes, random.Perm(s.m))
		s.setups = append(s.setups, draw(s.n, 1, 9))
	}
	s.due, s.weight = draw(s.n, 100, 60), draw(s.n, 1, 5)
	return s
}

func joined(numbers []int, separator string) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", separator)
}

// each writes a piece for every job, with the separator between them.
func (s sample) each(separator string, piece func(j int) string) string {
	pieces := make([]string, s.n)
	for j := range pieces {
		pieces[j] = piece(j)
	}
	return strings.Join(pieces, separator)
}

func (s sample) matrix(rows [][]int, inRow, betweenRows string) string {
	return s.each(betweenRows, func(j int) string { return joined(rows[j], inRow) })
}

func (s sample) pairs(j int, format, separator string) string {
	var pairs []string
	for k, machine := range s.routes[j] {
		pairs = append(pairs, fmt.Sprintf(format, machine, s.times[j][k]))
	}
	return strings.Join(pairs, separator)
}

// files writes the sample in the layouts that are only read.
func (s sample) files() []string {
	f := fmt.Sprintf
	sizes := f("%d %d\n", s.n, s.m)
	first := func(j int) string { return strconv.Itoa(s.times[j][0]) }
	due, weight := joined(s.due, ", "), joined(s.weight, ", ")
	pairRows := s.each("\n", func(j int) string { return s.pairs(j, "%d %d", " ") }) + "\n"
	return []string{
		f("%d %d 777\n", s.n, s.m) + pairRows,
		"limit: 40\n" + sizes + pairRows + "Transport\n" + s.matrix(s.setups, " ", "\n"),
		sizes + s.each("\n", func(j int) string { return f("%d %s", j+1, joined(s.times[j], " ")) }),
		sizes + s.each("\n", func(j int) string { return joined(s.routes[j], " ") + "\n" + joined(s.times[j], " ") }),
		sizes + s.each("\n", func(j int) string { return f("%d\n%s", s.m, s.pairs(j, "%d %d", "\n")) }),
		sizes + s.each("\n", func(j int) string { return f("%d\n%d\n%s", j, s.due[j], joined(s.times[j], " ")) }),
		f("%d 2\n", s.n) + s.each(" ", first),
		f("jobs: %d\nmachines: 2\n", s.n) + s.each("\n", func(j int) string { return f("%s %d %d", first(j), s.weight[j], s.due[j]) }),
		f("%d\nTimes\n%s\nDue dates\n%s\nSetups\n%s\n", s.n, s.each(" ", first), joined(s.due, " "), s.matrix(s.setups, " ", "\n")),
		f("n = %d; m = 2;\np = [%s];\nd = [%s];\nw = [%s];\ns = [|%s|];",
			s.n, s.each(", ", first), due, weight, s.matrix(s.setups, ",", "|")),
		f("n_jobs = %d; n_machines = %d; n_tasks = %d;\nmachine = array2d(1..%d, T, [%s]);\nduration = [[%s]];",
			s.n, s.m, s.m, s.n, s.matrix(s.routes, ",", ","), s.matrix(s.times, ",", "],[")),
		f("nbMchs = %d;\nOps = [[%s]];", s.m, s.each("],\n[", func(j int) string { return s.pairs(j, "<%d,%d>", ",") })),
		f("set JOBS := %s;\nparam: p d :=\n%s;", s.each(" ", func(j int) string { return strconv.Itoa(j + 1) }),
			s.each("\n", func(j int) string { return f("%d %s %d", j+1, first(j), s.due[j]) })),
		f("param p: 1 2 3 :=\n%s;", s.each("\n", func(j int) string { return f("%d %s", j+1, joined(s.times[j], " ")) })),
		f(`{"duration_matrix": [[%s]], "machines_matrix": [[%s]]}`, s.matrix(s.times, ",", "],["), s.matrix(s.routes, ",", "],[")),
		"[" + s.each(",", func(j int) string {
			return f(`{"id": %d, "due": %d, "size": 3, "tasks": [%s]}`, j, s.due[j], s.pairs(j, `{"machine": %d, "time": %d}`, ","))
		}) + "]",
		"job\tsequence\ttimes\tweight\n" + s.each("\n", func(j int) string {
			return f("%d\t%s\t%s\t%d", j+1, joined(s.routes[j], "-"), joined(s.times[j], ", "), s.weight[j])
		}),
		s.each("\n", func(j int) string { return f("Job %d\nduration: %s\ndue: %d", j+1, first(j), s.due[j]) }),
		s.each("\n", func(j int) string { return f("Job %d: %s due %d", j+1, s.pairs(j, "M%d(%d)", " "), s.due[j]) }),
		sizes + s.each("\n", func(j int) string { return s.pairs(j, f("%d %%d %%d", j), "\n") }),
		sizes + s.each("\n", func(j int) string { return f("%s %d", s.pairs(j, "%d %d", " "), s.due[j]) }),
		sizes + pairRows + "Due dates\n" + due + "\nWeights\n" + weight,
		"[[" + s.each("], [", func(j int) string { return s.pairs(j, "(%d, %d)", ", ") }) + "]]",
		"Shop: Job\n" + s.each("\n", func(j int) string {
			return f("Job: J%d\nRelease: 0\nDue: %d\nWeight: %d\n%s", j, s.due[j], s.weight[j], s.pairs(j, "Oper: W%d;%d;A", "\n"))
		}),
	}
}

// written is what the files of a sample become in every format that can hold them.
func written(t *testing.T, files []string) (all []string) {
	seen := map[string]bool{}
	for _, file := range files {
		loaded, err := Read(strings.NewReader(file), Options{})
		if err != nil {
			t.Fatalf("%v\n%s", err, file)
		}
		for _, format := range Formats() {
			var out bytes.Buffer
			kind := fmt.Sprint(format, loaded.Instance.Problem, loaded.Instance.HasSetups())
			if !KeepsNames(format) && !seen[kind] && Write(&out, loaded.Instance, format) == nil {
				seen[kind] = true
				all = append(all, out.String())
			}
		}
	}
	return all
}

var (
	wholeNumber = regexp.MustCompile(`\b\d+\b`)
	leavesOut   = regexp.MustCompile(`ignored|not used|the title speaks`)
)

func TestEveryNumberOfAFileCounts(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 1))
	for range 2 {
		files := newSample(random).files()
		for _, file := range slices.Concat(files, written(t, files)) {
			checkEveryNumber(t, file, 1+random.IntN(3))
		}
	}
}

// checkEveryNumber wants each changed number to give another instance, an error, or a note that names what is left out.
// A note that the file had before counts only for the numbers in the line or under the name that it gives.
func checkEveryNumber(t *testing.T, file string, change int) {
	before, err := Read(strings.NewReader(file), Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, file)
	}
	for _, at := range wholeNumber.FindAllStringIndex(file, -1) {
		number, _ := strconv.Atoi(file[at[0]:at[1]])
		changed := file[:at[0]] + strconv.Itoa(number+change) + file[at[1]:]
		after, err := Read(strings.NewReader(changed), Options{})
		if err != nil || !reflect.DeepEqual(after.Instance, before.Instance) {
			continue
		}
		if strings.HasSuffix(file[:at[0]], "Problem Instance: ") {
			continue // a name, and no datum
		}
		name := lastName.FindStringSubmatch(file[:at[0]])
		names := func(note string) bool {
			return leavesOut.MatchString(note) &&
				(!slices.Contains(before.Notes, note) || name != nil && strings.Contains(note, `"`+name[1]))
		}
		if !slices.ContainsFunc(after.Notes, names) {
			t.Errorf("the %d after %q makes no difference, with the notes %q, in\n%s",
				number, file[max(at[0]-20, 0):at[0]], after.Notes, file)
			return
		}
	}
}

var lastName = regexp.MustCompile(`(\pL+)\PL*$`)

// A reader that is not linear takes more than ten times as much for ten times the jobs.
func BenchmarkLoading(b *testing.B) {
	for _, n := range []int{2_000, 20_000} {
		s := sample{n: n, m: 3, due: slices.Repeat([]int{900}, n), weight: slices.Repeat([]int{5}, n)}
		s.times, s.routes = slices.Repeat([][]int{{11, 27, 19}}, n), slices.Repeat([][]int{{2, 0, 1}}, n)
		s.setups = make([][]int, n)
		for i, file := range s.files() {
			b.Run(fmt.Sprintf("layout=%d/jobs=%d", i+1, n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if _, err := Read(strings.NewReader(file), Options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
