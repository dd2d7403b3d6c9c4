// Package numeric reads the benchmark layouts: text files of numbers.
package numeric

import (
	"errors"
	"strings"

	"tabuloom/instances/internal/draft"
)

// Read finds the instances of a file.
func Read(source string, hints draft.Hints) (*draft.File, error) {
	var rows [][]draft.Number
	var all []draft.Number
	for line := range strings.Lines(source) {
		var row []draft.Number
		for _, word := range strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(" \t\r\n(),", r) }) {
			n, err := draft.ParseNumber(word)
			if err != nil {
				row = nil
				break
			}
			row = append(row, n)
		}
		if row != nil {
			rows, all = append(rows, row), append(all, row...)
		}
	}
	if len(rows) < 2 {
		return nil, errors.New("the file holds no instance")
	}
	whole := func(n draft.Number) int { v, _ := n.Int(); return int(v) }
	single := func(p, w, d draft.Number) draft.Job {
		return draft.Job{Weight: w, HasWeight: true, Due: d, HasDue: true, Operations: []draft.Operation{{Duration: draft.Crisp(p)}}}
	}
	d, n := &draft.Draft{Layout: "text"}, whole(all[0])
	switch {
	case len(rows[0]) == 2 && len(rows) == n+1:
		for _, row := range rows[1:] {
			var job draft.Job
			for k := 0; k+1 < len(row); k += 2 {
				job.Operations = append(job.Operations, draft.Operation{Machine: whole(row[k]), Duration: draft.Crisp(row[k+1])})
			}
			d.Jobs = append(d.Jobs, job)
		}
	case len(rows[0]) == 1 && len(rows[1]) == 1 && len(rows) >= 2*n+2:
		for j := range n {
			var job draft.Job
			for k, machine := range rows[2+j] {
				job.Operations = append(job.Operations, draft.Operation{Machine: whole(machine), Duration: draft.Triple(rows[2+n+j][3*k:])})
			}
			d.Jobs = append(d.Jobs, job)
		}
		d.Problem = "jobshop"
	case len(rows[0]) == 1 && len(rows[1]) == 3:
		for _, row := range rows[1:] {
			d.Jobs = append(d.Jobs, single(row[0], row[2], row[1]))
		}
	case len(rows[0]) == 3:
		for _, row := range rows {
			d.Jobs = append(d.Jobs, single(row[0], row[1], row[2]))
		}
	case len(all)%375 == 0:
		n = len(all) / 375
		return &draft.File{Names: make([]string, 125), Read: func(k int) (*draft.Draft, error) {
			d, block := &draft.Draft{Layout: "OR-Library blocks"}, all[3*n*k:]
			for j := range n {
				d.Jobs = append(d.Jobs, single(block[j], block[n+j], block[2*n+j]))
			}
			return d, nil
		}}, nil
	default:
		return nil, errors.New("the layout of the file is not known")
	}
	return draft.One(d), nil
}
