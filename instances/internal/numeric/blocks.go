package numeric

import (
	"fmt"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// orLibraryCount is the number of instances in each of OR-Library's files.
const orLibraryCount = 125

// blocks reads OR-Library's layout: for each instance all durations, then all
// weights, then all due dates, and nothing that says how many.
func (r *reader) blocks(b block) (*draft.File, error) {
	roles := r.columns
	if roles == nil {
		roles = []heading.Role{heading.Duration, heading.Weight, heading.Due}
	}
	n := r.hints.Jobs
	asked := r.hints.Layout == draft.Blocks
	allowed := r.allows(draft.Blocks) || r.hints.Layout == draft.FieldRows
	if r.wantsShop() || !allowed || !asked && (r.isTable(b, len(roles)) || b[0].label != "") {
		return nil, errMisfit
	}
	values := make([]float64, 0, b.count())
	for _, l := range b {
		for _, value := range l.values {
			values = append(values, value.Float())
		}
	}
	evident := blockSize(b, values, roles)
	if n == 0 {
		n = evident
		if n == 0 && asked {
			return nil, final{fmt.Errorf("the numbers do not show how many jobs an instance has: say so with --jobs")}
		}
	} else if b.width() == n && !r.wantsSingle() && dueContrast(values, n, roles) < 1.3 {
		return nil, errMisfit // a flow shop with a row a machine
	}
	if n == 0 {
		return nil, errMisfit
	}
	each := n * len(roles)
	if rest := len(values) % each; rest != 0 {
		return nil, final{draft.Errorf(b[len(b)-1].number, "the file ends after %d of the %d numbers that instance %d needs for %d jobs: "+
			"complete it, or give the right count with --jobs",
			rest, each, len(values)/each+1, n)}
	}
	rows := b.rewrapped(n)
	count := len(values) / each
	hints := r.hints
	hints.Jobs = n
	hints.Columns = heading.List(roles)
	return &draft.File{Names: make([]string, count), Read: func(k int) (*draft.Draft, error) {
		d, err := singleJobs(rows[k*len(roles):(k+1)*len(roles)].fields(false), roles)
		if err != nil {
			return nil, err
		}
		d.Layout = "OR-Library blocks: " + hints.Columns
		if count != orLibraryCount && r.hints.Jobs == 0 {
			d.Assume(fmt.Sprintf("OR-Library's blocks of %d jobs", n), hints.FlagsBeyond(r.hints))
		}
		if evident != 0 && evident != n {
			d.Note("read blocks of %d jobs, as --jobs says, but the numbers look like blocks of %d", n, evident)
		}
		return d, nil
	}}, nil
}

// isTable reports whether the lines are as many, or as long, as those of a table with so many fields.
func (r *reader) isTable(b block, fields int) bool {
	n, width := r.hints.Jobs, b.width()
	if width == 0 {
		return false
	}
	rowPerJob := len(b) == n
	rowPerField := len(b) > 1 && len(b) <= fields && (n == 0 || n == width)
	columnPerField := n == 0 && width > 1 && (width <= 4 || width == len(r.columns))
	return rowPerJob || rowPerField || columnPerField
}

// blockSize finds the number of jobs at which the due dates stand out most from
// the rest, or 0 if they do at none. Sizes that end a line are tried even if the
// file does not divide by them, so that one that was cut short is noticed.
func blockSize(b block, values []float64, roles []heading.Role) int {
	const mostLines = 64
	var sizes []int
	for i := 1; i <= min(mostLines, len(b)); i++ {
		if n := b[:i].count(); n > 4 && 2*n*len(roles) <= len(values) && b[:min(i*len(roles), len(b))].aligned(n) {
			sizes = append(sizes, n)
		}
	}
	for count := 1; len(values)%len(roles) == 0 && count <= orLibraryCount; count++ {
		n := len(values) / len(roles) / count
		divides := n > 4 && n*count*len(roles) == len(values)
		if divides && (b.width() <= 1 || len(b) == 1 || b.aligned(n) || count == orLibraryCount) {
			sizes = append(sizes, n)
		}
	}
	best, most := 0, 1.5
	for _, n := range sizes {
		if contrast := dueContrast(values, n, roles); contrast > most {
			best, most = n, contrast
		}
	}
	return best
}

// dueContrast is how many times the largest due date is the largest other number,
// were the blocks of n jobs. It is 0 if the weights would outweigh the durations.
func dueContrast(values []float64, n int, roles []heading.Role) float64 {
	most := map[heading.Role]float64{}
	for k := range len(values) / n {
		role := roles[k%len(roles)]
		most[role] = max(most[role], slices.Max(values[k*n:(k+1)*n]))
	}
	if most[heading.Duration] == 0 || most[heading.Weight] > 1.25*most[heading.Duration] {
		return 0
	}
	return most[heading.Due] / max(most[heading.Duration], most[heading.Weight])
}
