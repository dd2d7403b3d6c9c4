package extended

import (
	"math"

	"tabuloom/instances/internal/draft"
	"tabuloom/models"
)

// flexible reads the .fjs layout. A job is its count of operations, and for each of
// them a count of machines and that many pairs of machine and time. Setups may follow.
func (r *reader) flexible() error {
	h, ok := r.header()
	if !ok {
		return ErrMisfit
	}
	if r.hints.Layout == "" {
		if err := r.recogniseFlexible(h); err != nil {
			return err
		}
	}
	if err := h.check(1); err != nil {
		return err
	}
	d := r.draft
	d.Layout = "a row a job, with the machines that each operation may take"
	var size flexibleSize
	for j := range h.jobs {
		job, err := r.flexibleJob(h, j, &size)
		if err != nil {
			return err
		}
		d.Jobs = append(d.Jobs, job)
	}
	if err := r.numberMachines(h.machines); err != nil {
		return err
	}
	if size.choices == size.operations {
		d.Problem = models.JobShop
	}
	r.checkMean(h, size)
	return r.flexibleSetups(h, size.operations)
}

// flexibleSize counts what has been read.
type flexibleSize struct{ operations, choices, mostChoices int }

// flexibleJob reads a job, which may go on for several lines but ends with one.
func (r *reader) flexibleJob(h header, j int, size *flexibleSize) (job draft.Job, err error) {
	l, ok := r.next()
	if !ok {
		return job, draft.Errorf(l.number, "the file ends before job %d of %d: add what is missing, or download it again", j+1, h.jobs)
	}
	job.Line = l.number
	// After a fault, the counts are 0 and the loops end.
	take := func() string {
		if l.text == "" {
			l, ok = r.next()
			if !ok && err == nil {
				err = draft.Errorf(job.Line, "the file ends within job %d: add what is missing, or mend its counts", j+1)
			}
		}
		return l.take()
	}
	whole := func(what string, least, most int) int {
		word := take()
		if n := count(word); err == nil && n >= least && n <= most {
			return n
		} else if err == nil {
			err = draft.Errorf(job.Line, "job %d has %s where %s belongs, from %d to %d: mend the number, or a count before it",
				j+1, draft.Quote(word), what, least, most)
		}
		return 0
	}
	for k := whole("its count of operations", 1, draft.MostOperations); k > 0 && err == nil; k-- {
		var choices []draft.Operation
		for i := whole("a count of machines", 1, h.machines); i > 0 && err == nil; i-- {
			choice := draft.Operation{Machine: whole("a machine", 0, h.machines)}
			if word := take(); err == nil {
				choice.Duration[0], err = r.value(word, l.number)
			}
			choice.Duration = draft.Crisp(choice.Duration[0])
			choices = append(choices, choice)
		}
		job.Operations = append(job.Operations, draft.Operation{Choices: choices})
		*size = flexibleSize{size.operations + 1, size.choices + len(choices), max(size.mostChoices, len(choices))}
		if err == nil {
			err = draft.At(job.Line, draft.CheckSize(0, 0, int64(size.choices)))
		}
	}
	if err == nil && l.text != "" {
		err = draft.Errorf(job.Line, "job %d has %s left over after its %s: mend its counts, or remove them",
			j+1, draft.Counted(l.width(), "number"), draft.Counted(len(job.Operations), "operation"))
	}
	return job, err
}

// recogniseFlexible tries the first jobs. Counts that fit their lines so often are no
// accident, but those of a small file may be, if its rows also make a plainer shop.
func (r *reader) recogniseFlexible(h header) error {
	const sample, noAccident = 12, 8
	tried := min(h.jobs, sample)
	trial := reader{lines: r.lines, hints: r.hints, draft: new(draft.Draft)}
	var whole, fitting flexibleSize
	fitsWhole, fittingRows, plainRows := true, 0, 0
	for j := 0; j < tried && fitsWhole; j++ {
		_, err := trial.flexibleJob(h, j, &whole)
		fitsWhole = err == nil
	}
	if l, more := trial.peek(); fitsWhole && tried == h.jobs && more {
		fitsWhole = l.width() == h.jobs || l.width() == whole.operations // setups
	}
	ahead := r.lines
	for j := range tried {
		l, _ := ahead.next()
		trial.lines = lines{rest: l.text, decimal: r.decimal}
		with := fitting
		if _, err := trial.flexibleJob(h, j, &with); err == nil {
			fitting = with
			fittingRows++
		}
		if isPlainRow(l, h) {
			plainRows++
		}
	}
	hasMean := h.third != "" && count(h.third) < 0
	isSure := fitsWhole && whole.choices >= noAccident && whole.choices > whole.operations
	switch {
	case isSure || fitsWhole && (hasMean || plainRows < tried):
		return nil
	case !fitsWhole && 2*fittingRows >= tried && plainRows < tried && (fitting.operations > fittingRows || fitting.choices >= noAccident):
		return nil // so that the fault is named
	case !fitsWhole || r.hints.Columns != "" || r.hints.Jobs != 0:
		return ErrMisfit
	case r.hints.Problem != "":
		return draft.If(r.hints.Problem == models.Flexible || r.hints.Problem == models.Parallel, nil, ErrMisfit)
	}
	doubt := &draft.Doubt{Question: "the rows can be read in more than one way.", Presume: true}
	for _, reading := range [][2]string{
		{draft.Pairs, "pairs of machine and time"}, {draft.JobRows, "a row of times a job"}, {draft.FJS, "a choice of machines"},
	} {
		hints := r.hints
		hints.Layout = reading[0]
		doubt.Choices = append(doubt.Choices, draft.Choice{Description: reading[1], Hints: hints})
	}
	return doubt
}

// isPlainRow reports whether the line could be a time for each machine, or pairs of machine and time.
func isPlainRow(l line, h header) bool {
	width := l.width()
	if width == h.machines || width%2 == 1 {
		return width == h.machines
	}
	for l.text != "" {
		if machine := count(l.take()); machine < 0 || machine > h.machines {
			return false
		}
		l.take()
	}
	return true
}

// checkMean looks at the third size, which files give as the mean count of choices, often rounded, or as the highest.
func (r *reader) checkMean(h header, size flexibleSize) {
	stated, err := draft.ParseWritten(h.third, draft.Comma)
	if point, isPoint := draft.ParseNumber(h.third); isPoint == nil {
		stated, err = point, nil
	}
	mean := float64(size.choices) / float64(size.operations)
	if err == nil && math.Abs(stated.Float()-mean) >= 1 && stated != draft.Whole(int64(size.mostChoices)) {
		r.draft.Note("ignored the %s after the sizes: an operation has %.2f machines to choose from on average", h.third, mean)
	}
}
