package extended

import (
	"fmt"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/models"
)

// setupMatrices reads a matrix for each machine. If labelled, they stand under SSD, and each under its M0, M1, ….
func (r *reader) setupMatrices(h header, labelled bool) error {
	d := r.draft
	if err := draft.CheckSetups(int64(h.jobs) * int64(h.jobs) * int64(h.machines)); err != nil {
		return draft.At(h.line, err)
	}
	first := 0
	if labelled {
		r.next()
		l, _ := r.peek()
		first = draft.If(l.label() == "m1", 1, 0)
	}
	for m := range h.machines {
		if labelled {
			if err := r.expect(fmt.Sprint("M", first+m)); err != nil {
				return err
			}
		}
		between, err := r.matrix(h.jobs, m)
		if err != nil {
			return err
		}
		d.Setups = append(d.Setups, draft.SetupTable{Machine: m, Between: between})
	}
	d.Layout += ", a matrix of setups a machine"
	if d.Objective == "" {
		d.Objective = models.Cmax.String()
	}
	return nil
}

// matrix reads a machine's setups. On the diagonal, -1 is no setup.
func (r *reader) matrix(size, machine int) (rows [][]draft.Number, err error) {
	for a := range size {
		row, err := r.row(size, func() string { return fmt.Sprintf("row %d of the setups of machine %d", a+1, machine+1) })
		if err != nil {
			return nil, err
		}
		if row[a] == none {
			row[a] = draft.Number{}
		}
		if at := slices.IndexFunc(row, isNegative); at >= 0 {
			return nil, negativeSetup(r.number, row[at])
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// noteDiagonal is for files that put a machine's first setup there.
func (r *reader) noteDiagonal() {
	for _, table := range r.draft.Setups {
		for j, row := range table.Between {
			if row[j] != (draft.Number{}) {
				r.draft.Note("a setup from a job to itself counts only between two of its operations, and not before a machine's first job")
				return
			}
		}
	}
}
