package named

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/foreign"
	"tabuloom/instances/internal/heading"
	"tabuloom/models"
)

// readTitles takes the instance's name, problem and objective. What is not understood is left over.
func (r *reader) readTitles() error {
	saysOpenShop := func(f *field) bool { return f.kind == word && foreign.SaysOpenShop(f.text) }
	if r.hints.Problem == "" && r.find(saysOpenShop, problem, label, unknown, aside) != nil {
		return foreign.OpenShop
	}
	if name := r.take(isScalar, label); name != nil {
		r.draft.Name = name.text
	}
	if f := r.find(isScalar, objective); f != nil {
		if _, err := models.ParseObjective(f.text); err == nil {
			r.draft.Objective, f.used = f.text, true
		}
	}
	if f := r.find(isScalar, problem); f != nil {
		name := strings.ReplaceAll(draft.Spaced(f.text), " ", "")
		f.used = slices.Contains(draft.BuiltIn, name)
		if f.used {
			r.draft.Problem = name
			r.hints.Problem = name
		}
	}
	return nil
}

// jobNames are the keys of the durations, or else the file's list of jobs, or else 1, 2, 3, ….
func (r *reader) jobNames() []string {
	switch {
	case r.times.isKeyed():
		return r.times.labels()
	case r.jobs != nil && isList(r.jobs):
		return r.jobs.texts()
	}
	names := make([]string, len(r.times.items))
	for j := range names {
		names[j] = strconv.Itoa(j + 1)
	}
	return names
}

func (r *reader) nameJobs() {
	for j, name := range r.jobNames() {
		if scalar(name, 0).count() != j+1 {
			r.draft.Jobs[j].Name = name
		}
	}
}

// byJob gives a field's value for each job: by the job's name, by its place, or one for all.
func (r *reader) byJob(f *field) ([]value, error) {
	n := len(r.times.items)
	switch {
	case f.isScalar():
		return slices.Repeat([]value{f.value}, n), nil
	case f.isKeyed() && r.times.isKeyed() && !r.besideTimes(f):
		at := places(r.times.labels())
		values := slices.Repeat([]value{f.otherwise}, n)
		for _, item := range f.items {
			j, found := at[item.key]
			if !found {
				return nil, item.errorf("%s names the job %s, which has no duration: correct the name, or add the job",
					draft.Quote(f.name), draft.Quote(item.key))
			}
			values[j] = item
		}
		return values, nil
	case len(f.items) != n:
		return nil, f.errorf("the list %s has %s, but there are %s: give one for each job",
			draft.Quote(f.name), draft.Counted(len(f.items), "value"), draft.Counted(n, "job"))
	}
	return f.items, nil
}

// oneOf finds the one value that a job's operations give for it, and reports whether they agree.
func oneOf(v value) (one value, agree bool) {
	agree = true
	v.eachScalar(func(s value) {
		if one.kind == nothing {
			one = s
		}
		agree = agree && (s.text == one.text || s.text == "0")
	})
	return one, agree
}

// readJobFields reads the dates and the weights.
func (r *reader) readJobFields() error {
	for _, m := range []meaning{release, due, weight, delivery} {
		f := r.take(isGiven, m)
		if f == nil {
			continue
		}
		if m == delivery && slices.ContainsFunc(r.draft.Jobs, func(job draft.Job) bool { return job.HasDue }) {
			f.used = false
			continue
		}
		values, err := r.byJob(f)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(values, func(v value) bool { _, agree := oneOf(v); return !agree }) {
			r.draft.LeaveOut("%s differs between the operations of a job, and is not used", draft.Quote(f.name))
			continue
		}
		for j, v := range values {
			v, _ = oneOf(v)
			if v.kind == nothing {
				r.draft.Note("%s is not given for every job; the others have weight 1, no due date and release 0", draft.Quote(f.name))
				continue
			}
			amount, err := v.amount(f.name)
			if err != nil {
				return err
			}
			r.setJobField(j, m, amount)
		}
		if m == weight && strings.HasPrefix(draft.Spaced(f.name), "prio") {
			r.draft.Note("read %s as weights, so that a higher number counts for more", draft.Quote(f.name))
		}
	}
	return nil
}

func (r *reader) setJobField(j int, m meaning, amount draft.Number) {
	switch job := &r.draft.Jobs[j]; m {
	case release:
		job.Release = amount
	case due:
		job.Due, job.HasDue = amount, true
	case weight:
		job.Weight, job.HasWeight = amount, true
	case delivery:
		r.draft.SetDelivery(j, amount)
	}
}

// dropSummaries leaves out last jobs such as "Total", if their work is the sum or the mean of the others'.
func (r *reader) dropSummaries() error {
	d := r.draft
	count := len(d.Jobs)
	for count > 0 && heading.Summarises(d.Jobs[count-1].Name) != "" {
		count--
	}
	if count < 2 || count == len(d.Jobs) || d.Setups != nil {
		return nil
	}
	sum := 0.0
	for _, job := range d.Jobs[:count] {
		sum += job.Work()
	}
	kept := slices.DeleteFunc(d.Jobs[count:], func(job draft.Job) bool {
		isMean := heading.Summarises(job.Name) == heading.Mean
		sumsUp := math.Abs(job.Work()-sum/float64(draft.If(isMean, count, 1))) < draft.If(isMean, 0.5, 1e-6)
		if sumsUp {
			d.Note("left out %s, which sums up the jobs before it", draft.Quote(job.Name))
		}
		return sumsUp
	})
	d.Jobs = d.Jobs[:count+len(kept)]
	return nil
}

var namesSizes = regexp.MustCompile(`(?i)^(param|size|dim)`)

// nameLeftovers names each field that the instance neither holds nor bears out.
func (r *reader) nameLeftovers() {
	sizes := r.sizes()
	bothCounts := []string{strconv.Itoa(len(r.draft.Jobs)), strconv.Itoa(len(r.draft.Machines))}
	for _, f := range r.fields {
		counts := (f.meaning == otherCount || f.meaning == steps) && (f.isScalar() || isFlat(f) && countsUp(f.texts()))
		switch {
		case f.used || !isGiven(f):
		case counts && slices.Contains(sizes, f.size()):
		case (f.meaning == jobCount || f.meaning == jobs && f.isScalar()) && f.size() == len(r.draft.Jobs):
		case (f.meaning == machineCount || f.meaning == machines && f.isScalar()) && f.size() == len(r.draft.Machines):
		case namesSizes.MatchString(f.name) && isFlat(f) && slices.Equal(f.texts(), bothCounts):
		case draft.Topic(f.name) == draft.Precedences && r.areRoutes(f):
		case f.meaning == label || f.meaning == jobs && f.name != f.origin || f.meaning == steps && !areNumbers(f.value):
			r.draft.Note("the names in %s are not used", draft.Quote(f.name))
		default:
			r.draft.SetAside(f.name, int(f.line))
		}
	}
}

// sizes lists what a further count may be of: operations and options, in a job or in all, and groups.
func (r *reader) sizes() []int {
	var longest, operations, options, groups int
	for _, job := range r.draft.Jobs {
		longest = max(longest, len(job.Operations))
		groups = max(groups, job.Group)
		operations += len(job.Operations)
		for _, operation := range job.Operations {
			options += max(len(operation.Choices), 1)
		}
	}
	return []int{longest, operations, options, groups}
}

// areRoutes reports whether precedences, each as job, machine, job, machine, are just those of the routes as they were listed.
func (r *reader) areRoutes(f *field) bool {
	var stated []string
	f.eachScalar(func(v value) { stated = append(stated, v.text) })
	chained := map[[4]string]bool{}
	for _, job := range r.times.items {
		for k := 1; k < len(job.items); k++ {
			chained[[4]string{job.key, job.items[k-1].key, job.key, job.items[k].key}] = true
		}
	}
	for ; len(stated) >= 4 && chained[[4]string(stated)]; stated = stated[4:] {
		delete(chained, [4]string(stated))
	}
	return len(stated) == 0 && len(chained) == 0
}
