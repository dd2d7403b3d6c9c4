// Package order reads an order of jobs that a user gives: typed as numbers or
// names, or taken from a schedule, a result or a run that was saved.
package order

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"tabuloom/internal/text"
	"tabuloom/models"
)

// Parse reads jobs by their names or their numbers from 1, with commas or spaces
// between them. Where a sequence lists operations, as in a job shop, each job is
// given either once for each of its operations, or just once: then all of its
// operations are placed before those of the next.
func Parse(problem models.Problem, typed string) (models.Sequence, error) {
	names := newNames(problem.Instance())
	words := names.split(typed)
	byNumber := names.areNumbers(words)
	var jobs []int
	for _, word := range words {
		job, err := names.find(word, byNumber)
		if err != nil {
			return nil, err
		}
		jobs = append(jobs, job)
	}
	return complete(problem, jobs)
}

// names finds an instance's jobs by the labels under which they are shown.
type names struct {
	in      *models.Instance
	exact   map[string][]int
	anyCase map[string][]int
}

func newNames(in *models.Instance) names {
	n := names{in: in, exact: map[string][]int{}, anyCase: map[string][]int{}}
	for job := range in.Jobs {
		label := strings.TrimSpace(in.JobLabel(job))
		n.exact[label] = append(n.exact[label], job)
		lower := strings.ToLower(label)
		n.anyCase[lower] = append(n.anyCase[lower], job)
	}
	return n
}

func (n names) called(word string) []int {
	if jobs := n.exact[word]; jobs != nil {
		return jobs
	}
	return n.anyCase[strings.ToLower(word)]
}

func (n names) has(word string) bool { return n.called(word) != nil }

// split cuts at commas, and at spaces too unless they are part of a name.
func (n names) split(typed string) (words []string) {
	typed = strings.TrimSpace(typed)
	if strings.HasPrefix(typed, "[") && strings.HasSuffix(typed, "]") {
		typed = typed[1 : len(typed)-1]
	}
	parts := strings.FieldsFunc(typed, func(r rune) bool { return strings.ContainsRune(",;\t\r\n", r) })
	for _, part := range parts {
		part = strings.Trim(strings.TrimSpace(part), `"`)
		fields := strings.Fields(part)
		if n.has(part) || len(parts) > 1 && slices.ContainsFunc(fields, n.isStrange) {
			words = append(words, part)
		} else {
			words = append(words, fields...)
		}
	}
	return words
}

func (n names) isStrange(word string) bool { return !n.has(word) && !isNumber(word) }

func isNumber(word string) bool {
	return word != "" && !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsDigit(r) })
}

// areNumbers takes the words for names if it can. So where jobs are called 3, 1
// and 2, the order means what the chart shows.
func (n names) areNumbers(words []string) bool {
	return !slices.ContainsFunc(words, n.isNoNumber) && slices.ContainsFunc(words, n.isNoName)
}

func (n names) find(word string, byNumber bool) (job int, err error) {
	called := n.called(word)
	switch {
	case !n.isNoNumber(word) && (byNumber || called == nil):
		number, _ := strconv.Atoi(word)
		return number - 1, nil
	case len(called) == 1:
		return called[0], nil
	case len(called) > 1:
		return 0, fmt.Errorf("jobs %d and %d are both called %q: give the order by numbers", called[0]+1, called[1]+1, word)
	}
	return 0, n.unknown(word)
}

func (n names) isNoName(word string) bool { return len(n.called(word)) != 1 }

func (n names) isNoNumber(word string) bool {
	number, err := strconv.Atoi(word)
	return err != nil || number < 1 || number > len(n.in.Jobs)
}

func (n names) unknown(word string) error {
	labels := make([]string, len(n.in.Jobs))
	for job := range labels {
		labels[job] = n.in.JobLabel(job)
	}
	if isNumber(word) || !slices.ContainsFunc(n.in.Jobs, func(job models.Job) bool { return job.Name != "" }) {
		return fmt.Errorf("there is no job %q: the jobs count from 1 to %d", word, len(labels))
	}
	return text.Unknown("job", word, labels)
}

// complete checks that no job is missing or repeated, and turns an order of jobs
// into one of operations where that is what a sequence lists.
func complete(problem models.Problem, jobs []int) (models.Sequence, error) {
	in := problem.Instance()
	if len(jobs) == 0 {
		return nil, errors.New("the order is empty: list the jobs by their numbers or names, as in 2,1,3")
	}
	all := problem.Order()
	wanted := counts(in, all)
	given := counts(in, jobs)
	if slices.Equal(given, wanted) {
		return jobs, nil
	}
	if listsOperations(len(jobs), len(in.Jobs), len(all)) {
		return nil, miscounted(in, given, wanted)
	}
	if err := eachOnce(in, given); err != nil {
		return nil, err
	}
	var sequence models.Sequence
	for _, job := range jobs {
		sequence = append(sequence, slices.Repeat([]int{job}, wanted[job])...)
	}
	return sequence, nil
}

// listsOperations judges a list by the length to which it is nearer, since it may have a slip in it.
func listsOperations(length, jobs, operations int) bool {
	return operations > jobs && 2*length > operations+jobs
}

func counts(in *models.Instance, jobs []int) []int {
	times := make([]int, len(in.Jobs))
	for _, job := range jobs {
		times[job]++
	}
	return times
}

func miscounted(in *models.Instance, given, wanted []int) error {
	job := 0
	for given[job] == wanted[job] {
		job++
	}
	return fmt.Errorf("job %s has %d operations, and the order has %d of them: give each job once, or once for each of its operations",
		in.JobLabel(job), wanted[job], given[job])
}

func eachOnce(in *models.Instance, given []int) error {
	var repeated, missing, faults []string
	for job, times := range given {
		if times > 1 {
			repeated = append(repeated, in.JobLabel(job))
		} else if times == 0 {
			missing = append(missing, in.JobLabel(job))
		}
	}
	if repeated != nil {
		faults = append(faults, listed(repeated)+" repeated")
	}
	if missing != nil {
		faults = append(faults, listed(missing)+" missing")
	}
	if faults == nil {
		return nil
	}
	return fmt.Errorf("%s: give each of the %d jobs once", strings.Join(faults, ", and "), len(given))
}

// listed is the subject and verb of a sentence about some jobs.
func listed(labels []string) string {
	const most = 8
	switch {
	case len(labels) == 1:
		return "job " + labels[0] + " is"
	case len(labels) > most:
		return fmt.Sprintf("jobs %s and %d more are", strings.Join(labels[:most], ", "), len(labels)-most)
	}
	return "jobs " + strings.Join(labels, ", ") + " are"
}
