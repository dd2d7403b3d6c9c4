package numeric

import (
	"errors"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/models"
)

// isSetupMatrix reports whether the rows are a square with zeros on its diagonal, and not routes that happen to be.
func isSetupMatrix(rows block) bool {
	const leastJobs = 3
	if len(rows) < leastJobs || rows.width() != len(rows) {
		return false
	}
	areRoutes := true
	for i, row := range rows {
		if row.values[i] != draft.Whole(0) {
			return false
		}
		areRoutes = areRoutes && isOrder(row, len(rows)-1)
	}
	return !areRoutes
}

// cutSetups takes from the end of the lines the matrices that have no title, or that of setups or of a machine.
func cutSetups(b block) (rest block, matrices []block) {
	n := len(b[len(b)-1].values)
	for len(b) > n && isSetupMatrix(b[len(b)-n:]) {
		matrix := b[len(b)-n:]
		title := matrix[0].above
		hasOtherTitle := title != "" && draft.Topic(title) != draft.SetupTimes && heading.Parse(title).Role != heading.Machine
		mayBeRoutes := draft.Topic(title) == "" && longest(matrix) < float64(n) && len(b[len(b)-n-1].values) == n
		if hasOtherTitle || mayBeRoutes && matrices == nil {
			break
		}
		b, matrices = b[:len(b)-n], append(matrices, matrix)
	}
	slices.Reverse(matrices)
	return b, matrices
}

// withSetups reads any layout that is followed by a matrix of setups, for all machines or for each.
func (r *reader) withSetups(p page) (*draft.File, error) {
	var matrices []block
	p.lines, matrices = cutSetups(p.lines)
	if matrices == nil || r.arity > 1 {
		return nil, errMisfit
	}
	file, err := r.readLayouts(p)
	if _, isDoubt := errors.AsType[*draft.Doubt](err); isDoubt {
		return nil, err
	} else if err != nil || len(file.Names) > 1 {
		return nil, errMisfit
	}
	d, err := file.Read(0)
	first, n := matrices[0][0], len(matrices[0])
	if err != nil || len(d.Jobs) != n || d.Setups != nil || len(matrices) > 1 && len(matrices) != len(d.Machines) {
		return nil, errMisfit
	}
	for machine, matrix := range matrices {
		table := draft.SetupTable{Machine: draft.If(len(matrices) == 1, models.AnyMachine, machine)}
		for _, row := range matrix {
			table.Between = append(table.Between, row.values)
		}
		d.Setups = append(d.Setups, table)
	}
	d.Note("took the numbers from line %d on for setup times, from the row's job to the column's", first.number)
	d.Layout += ", then setups"
	return draft.One(d), checkSetups(matrices)
}

func checkSetups(matrices []block) error {
	for _, row := range slices.Concat(matrices...) {
		if measure(block{row}.row(0), 0).least < 0 {
			return final{draft.Errorf(row.number, "a setup time is negative: use 0 or more")}
		}
	}
	return nil
}
