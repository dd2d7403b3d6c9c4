// Package title reads what a file says of its own problem, in Graham's notation or in words.
package title

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/heading"
	"tabuloom/models"
)

// OpenShop is the Problem of a title such as O2||Cmax.
const OpenShop = "openshop"

// Statement is what a title says. The zero value says nothing.
type Statement struct {
	Text      string   // as it was written; words are in lower case
	Problem   string   // a built-in one, OpenShop, or ""
	Machines  int      // or 0 if they are not counted
	Identical bool     // the parallel machines are alike
	Criterion string   // as it was written, or ""
	Objective string   // that, as models.ParseObjective reads it, or "" if it is none of ours
	Unused    []string // the constraints that no instance holds, in words
}

// Margins are the first and the last lines of a text, where a title or a footnote stands.
func Margins(source string) string {
	const mostBytes, above, below = 2000, 6, 3
	first := strings.Split(source[:min(len(source), mostBytes)], "\n")
	last := strings.Split(strings.TrimSpace(source[max(len(source)-mostBytes, 0):]), "\n")
	return strings.Join(slices.Concat(first[:min(len(first), above)], last[max(len(last)-below, 0):]), "\n")
}

var (
	threeFields = regexp.MustCompile(`(?m)(?:^|[\s(:"#])((1|[PQRFJO]|FF|HF|FJ)(\d{0,4}|[mc]) ?\| ?([^|\n]{0,40}?) ?\| ?` +
		`([\pL∑][^|\n(),;"\t]{0,30}?))\.? *(?:$|[(),;"\t])`)
	parallelMachines = regexp.MustCompile(`(?:\b(\d{1,4}|` + strings.Join(counts, "|") + `) )?\b(?:` +
		`(?:(?:identical|unrelated|uniform|parallel|identische|parallele)n? ){1,2}(?:machines?|maschinen)|` +
		`(?:maquinas|machines|macchine)(?: (?:parall?el[aei]s?|identi(?:cas|ques|che)|nao relacionadas|no relacionadas)){1,2})\b`)
	unlike         = regexp.MustCompile(`unrelated|uniform|relacionadas`)
	otherWords     = regexp.MustCompile(`shop|stage|\b(not|or|without)\b`)
	restrictedShop = regexp.MustCompile(`\b(no.?wait|no.?idle|blocking) (?:permutation )?(?:flow|job).?shop`)
)

// counts are the words for two to six.
var counts = []string{"two|dos|duas|deux|due|zwei", "three|tres|trois|tre|drei", "four|cuatro|quatro|quatre|quattro|vier",
	"five|cinco|cinq|cinque|funf", "six|seis|sei|sechs"}

var environments = map[string]string{
	"1": models.Single, "P": models.Parallel, "Q": models.Parallel, "R": models.Parallel, "F": models.FlowShop, "J": models.JobShop,
	"O": OpenShop, "FF": models.Flexible, "HF": models.Flexible, "FJ": models.Flexible,
}

var objectives = map[string]string{
	"cmax": "Cmax", "tmax": "Tmax", "emax": "Emax", "vmax": "Vmax", "sumc": "sumC", "sumwc": "sumWC", "sumf": "sumF",
	"sumt": "sumT", "sumwt": "sumWT", "sumu": "sumU", "sumv": "sumV",
}

var constraints = []struct {
	what  string
	words *regexp.Regexp
}{
	{"precedences", regexp.MustCompile(`prec|chain|tree`)},
	{"preemption", regexp.MustCompile(`pmtn|prmp`)},
	{"no waiting between machines", regexp.MustCompile(`nwt|no.?wait`)},
	{"no idle time", regexp.MustCompile(`no.?idle`)},
	{"blocking", regexp.MustCompile(`block`)},
	{"batches", regexp.MustCompile(`batch`)},
	{"breakdowns", regexp.MustCompile(`brkdwn`)},
}

var (
	plainCriterion = strings.NewReplacer("σ", "sum", "∑", "sum", "ⱼ", "", "ᵢ", "", "j", "", "i", "",
		" ", "", "_", "", "{", "", "}", "", "*", "", "·", "")
	anyCriterion = regexp.MustCompile(`^(sum|[a-z]{1,2}max)`)
)

// Find reads the statement in some lines. Two that differ are an exercise with several parts, and say nothing.
func Find(lines string) Statement {
	var found Statement
	for _, match := range threeFields.FindAllStringSubmatch(lines, -1) {
		s, ok := inNotation(match)
		switch {
		case !ok:
		case found.Text != "" && found.Text != s.Text:
			return Statement{}
		default:
			found = s
		}
	}
	if found.Text != "" {
		return found
	}
	return inProse(lines)
}

// inProse looks for the few things that words state beyond doubt.
func inProse(lines string) (s Statement) {
	lines = heading.Fold(lines)
	if match := restrictedShop.FindStringSubmatch(lines); match != nil {
		return Statement{Text: match[0], Unused: constraintsIn(match[1])}
	}
	if match := parallelMachines.FindStringSubmatch(lines); match != nil && !otherWords.MatchString(lines) {
		count, _ := strconv.Atoi(match[1])
		return Statement{Text: match[0], Problem: models.Parallel, Machines: cmp.Or(count, countOf(match[1])),
			Identical: !unlike.MatchString(match[0])}
	}
	return s
}

var aims = map[string]string{
	"makespan": "Cmax", "number of late jobs": "sumU", "number of tardy jobs": "sumU", "maximum tardiness": "Tmax",
	"total tardiness": "sumT", "total weighted tardiness": "sumWT", "total completion time": "sumC",
	"total weighted completion time": "sumWC", "total flow time": "sumF", "total late work": "sumV",
}

var minimises = regexp.MustCompile(`minimi[sz](?:e|ing) (?:the )?(` + strings.Join(slices.Sorted(maps.Keys(aims)), "|") + `)\b`)

// Aim finds words such as "minimise the makespan", and the objective that they name. Else both are "".
func Aim(lines string) (words, objective string) {
	if match := minimises.FindStringSubmatch(strings.ToLower(lines)); match != nil {
		return match[0], aims[match[1]]
	}
	return "", ""
}

// countOf is 0 for a word that is no small number.
func countOf(word string) int {
	for i, words := range counts {
		if slices.Contains(strings.Split(words, "|"), word) {
			return i + 2
		}
	}
	return 0
}

func constraintsIn(text string) (found []string) {
	for _, constraint := range constraints {
		if constraint.words.MatchString(strings.ToLower(text)) {
			found = append(found, constraint.what)
		}
	}
	return found
}

func inNotation(match []string) (s Statement, ok bool) {
	s = Statement{Text: match[1], Problem: environments[match[2]], Identical: match[2] == "P", Criterion: match[5]}
	s.Machines, _ = strconv.Atoi(match[3])
	criterion := plainCriterion.Replace(strings.ToLower(s.Criterion))
	var terms []string
	for term := range strings.SplitSeq(criterion, "+") {
		terms = append(terms, objectives[term])
	}
	if !slices.Contains(terms, "") {
		s.Objective = strings.Join(terms, "+")
	}
	s.Unused = constraintsIn(match[4])
	return s, anyCriterion.MatchString(criterion) && (match[2] != "1" || match[3] == "")
}
