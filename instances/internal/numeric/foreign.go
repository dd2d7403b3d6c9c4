package numeric

import (
	"fmt"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/foreign"
)

// otherProblem names the problem whose files have this shape, unless the user has said what the file is.
func (r *reader) otherProblem(b block) error {
	if r.hints.Problem != "" || r.hints.Layout != "" || r.hints.Jobs != 0 || r.columns != nil || len(b) < 2 {
		return nil
	}
	for _, shape := range []struct {
		problem foreign.Problem
		fits    func(block) bool
	}{
		{foreign.CommonDueDate, hasPenaltyRows}, {foreign.Salesman, isDistanceMatrix}, {foreign.Assignment, isTwoSquares},
		{foreign.Project, hasSuccessorRows}, {foreign.Knapsack, hasItemRows}, {foreign.BinPacking, hasItemSizes},
	} {
		if shape.fits(b) {
			return fmt.Errorf("%w. If the file is something else, say how to read it with --columns or --layout", shape.problem)
		}
	}
	return nil
}

func largest(b block, column int) float64 { return measure(b.column(column), 0).most }

// countedParts cuts a file that counts its instances, and then each one's rows. It gives nil for another file.
func countedParts(b block) (parts []block) {
	if len(b[0].values) != 1 {
		return nil
	}
	for rest := b[1:]; len(rest) > 0; {
		n := sizeOf(rest[0])
		if len(rest[0].values) != 1 || n == 0 || n >= len(rest) || rest[1:n+1].width() < 2 {
			return nil
		}
		parts, rest = append(parts, rest[:n+1]), rest[n+1:]
	}
	return draft.If(len(parts) == sizeOf(b[0]), parts, nil)
}

// hasPenaltyRows knows Biskup and Feldmann's files: each job is a duration and two penalties, none large enough for a due date.
func hasPenaltyRows(b block) bool {
	parts := countedParts(b)
	for _, part := range parts {
		rows := part[1:]
		if len(rows) < 5 || rows.width() != 3 || max(largest(rows, 1), largest(rows, 2)) > 2*largest(rows, 0) {
			return false
		}
	}
	return parts != nil
}

// isSymmetric reports whether the first n×n values are a symmetric matrix with zeros on its diagonal.
func isSymmetric(values []draft.Number, n int) bool {
	for i := range n {
		for k := range i + 1 {
			if values[i*n+k] != values[k*n+i] || values[i*n+i] != draft.Whole(0) {
				return false
			}
		}
	}
	return true
}

// leastSquare is the least size at which a symmetric matrix is no chance.
const leastSquare = 4

// isDistanceMatrix knows a square, with or without its size, by its diagonal.
func isDistanceMatrix(b block) bool {
	if len(b[0].values) == 1 && sizeOf(b[0]) == len(b)-1 {
		b = b[1:]
	}
	if len(b) < leastSquare || b.width() != len(b) {
		return false
	}
	// A city is at no distance from itself, or at one that stands for infinity.
	own, farthest := b[0].values[0], 0.0
	for i, row := range b {
		for k, distance := range row.values {
			if k != i {
				farthest = max(farthest, distance.Float())
			} else if distance != own {
				return false
			}
		}
	}
	return farthest > 0 && (own == draft.Whole(0) || own.Float() > 5*farthest)
}

// isTwoSquares knows QAPLIB's files: a size, and a matrix each of flows and of distances.
func isTwoSquares(b block) bool {
	n := sizeOf(b[0])
	if len(b[0].values) != 1 || n < leastSquare || b[1:].count() != 2*n*n {
		return false
	}
	values := b[1:].values()
	return isSymmetric(values, n) || isSymmetric(values[n*n:], n)
}

// hasSuccessorRows knows Patterson's files: capacities, then for each activity its duration, needs, and counted successors.
func hasSuccessorRows(b block) bool {
	resources := len(b[1].values)
	if len(b[0].values) != 2 || size(b[0].values[1]) != resources || sizeOf(b[0]) != len(b)-2 {
		return false
	}
	for _, l := range b[2:] {
		if len(l.values) < resources+2 || l.values[resources+1] != draft.Whole(int64(len(l.values)-resources-2)) {
			return false
		}
	}
	return true
}

// hasItemRows knows a count and a capacity, then a value and a weight an item. The capacity holds some items, and not all.
func hasItemRows(b block) bool {
	n := sizeOf(b[0])
	if n < 4 || len(b) != n+1 && !(len(b) == n+2 && len(b[n+1].values) == n) || b[:n+1].width() != 2 {
		return false
	}
	items, capacity := b[1:n+1], b[0].values[1].Float()
	first, second := measure(items.column(0), 0), measure(items.column(1), 1)
	couldBeDueDates := second.most >= 2.5*first.most && capacity < 2*second.most
	return capacity > second.most && capacity < max(first.sum, second.sum) && !couldBeDueDates
}

// hasItemSizes knows a count and a capacity, then a size an item. The capacity is too large to count machines.
func hasItemSizes(b block) bool {
	const mostMachines = 50
	items, capacity := durationsAfterSizes(b)
	if capacity < mostMachines {
		return false
	}
	sizes := measure(items.rewrapped(1).column(0), 0)
	return sizes.most <= float64(capacity) && sizes.sum > 2*float64(capacity)
}
