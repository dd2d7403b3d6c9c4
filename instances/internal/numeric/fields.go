package numeric

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"tabuloom/instances/internal/heading"
)

// extent sums up one field.
type extent struct {
	index            int
	least, most, sum float64
}

func measure(field series, index int) extent {
	e := extent{index: index, least: math.Inf(1)}
	for i := range field.length {
		value, _ := field.at(i)
		x := value.Float()
		e.least, e.most = min(e.least, x), max(e.most, x)
		e.sum += x
	}
	return e
}

// areOfOneSize reports whether all fields are of about one size, as the times of a flow shop are.
func areOfOneSize(fields []series) bool {
	least, most := math.Inf(1), 0.0
	for i, field := range fields {
		if i > 0 || !field.countsUp() {
			e := measure(field, i)
			least, most = min(least, e.most), max(most, e.most)
		}
	}
	return most <= 2*least
}

// titled returns the fields that the text above the table lists, if it lists that many.
func (t table) titled(count int) []heading.Role {
	for _, title := range t.titles {
		_, title = cutLabel(title[:min(len(title), 200)])
		words := strings.Split(title, ",")
		if len(words) == 1 {
			words = heading.Words(title)
		}
		var roles []heading.Role
		for _, word := range words {
			if h := heading.Parse(word); isField(h) && !slices.Contains(roles, h.Role) {
				roles = append(roles, h.Role)
			}
		}
		if len(roles) == count+1 && roles[0] == heading.Job {
			roles = roles[1:]
		}
		if len(roles) == count && slices.Contains(roles, heading.Duration) {
			return roles
		}
	}
	return nil
}

// roles works out what the fields are from the title, or else from their sizes.
// If it is not sure, it gives its best guess, or nil for too many fields.
func (t table) roles(fields []series) (roles []heading.Role, sure bool) {
	if roles := t.titled(len(fields)); roles != nil {
		return roles, true
	}
	roles = make([]heading.Role, len(fields))
	var extents []extent
	for i, field := range fields {
		if i == 0 && len(fields) > 1 && field.length > 2 && field.countsUp() {
			roles[i] = heading.Job
		} else {
			extents = append(extents, measure(field, i))
		}
	}
	// Dates are sums of durations, so the fields with the largest numbers.
	slices.SortStableFunc(extents, func(a, b extent) int { return cmp.Compare(a.most, b.most) })
	switch len(extents) {
	case 1:
		roles[extents[0].index] = heading.Duration
		sure = len(fields) == 1
	case 2:
		p, d := extents[0], extents[1]
		roles[p.index] = heading.Duration
		roles[d.index] = heading.Due
		sure = d.most >= 2.5*p.most && d.most <= loosest*p.sum && p.index < d.index
	case 3:
		sure = threeRoles(extents, roles)
	case 4:
		r, d := extents[2], extents[3]
		sure = threeRoles([]extent{extents[0], extents[1], d}, roles) && r.most >= 2*extents[1].most && r.sum < d.sum
		roles[r.index] = heading.Release
	default:
		return nil, false
	}
	// With a column of job numbers, 1 2 3 … might as well be durations or weights.
	return roles, sure && (roles[0] != heading.Job || len(fields) > 3 || fields[0].length > 4)
}

// loosest is how far past the total work due dates are taken to go.
const loosest = 1.6

// threeRoles assigns duration, weight and due date to extents in order of size.
func threeRoles(extents []extent, roles []heading.Role) (sure bool) {
	small, middle, d := extents[0], extents[1], extents[2]
	p, w := small, middle
	if w.index < p.index {
		p, w = w, p
	}
	// The duration usually comes first and is the larger. If only one of the two
	// holds, the due dates must show which adds up to the total work.
	usual := p.sum >= w.sum
	swapped := !usual && d.most > loosest*p.sum && d.most <= loosest*w.sum
	if swapped {
		p, w = w, p
	}
	roles[p.index] = heading.Duration
	roles[w.index] = heading.Weight
	roles[d.index] = heading.Due
	ratio := middle.most / small.most
	standsOut := d.most >= 2*middle.most || d.most >= 1.3*middle.most && p.sum >= 2*w.sum
	// The middle field would be release dates if the small one could be the durations.
	// Against that speak the commonest order, and the tightest instances of the many
	// generators that draw durations ten times as large as weights.
	commonest := p.index < w.index && w.index < d.index && ratio < 4
	tightest := ratio >= 8 && ratio <= 12.5 && d.least == 0
	mayBeReleases := d.most <= loosest*small.sum && ratio >= 2 && !commonest && !tightest
	positive := p.least > 0 && w.least > 0
	onlyWeightsVary := p.least == p.most && w.least != w.most
	return (usual || swapped) && standsOut && !mayBeReleases && positive && !onlyWeightsVary
}

// hasPlainColumns reports whether the columns are plainly the fields of jobs.
func (t table) hasPlainColumns() bool {
	roles, sure := t.roles(t.rows.fields(true))
	p, d := slices.Index(roles, heading.Duration), slices.Index(roles, heading.Due)
	return sure && d >= 0 && measure(t.rows.column(d), d).most >= 2*measure(t.rows.column(p), p).most
}

// usualOrders lists a guess, and then the other orders that files have.
func usualOrders(guess []heading.Role) [][]heading.Role {
	if guess == nil {
		return nil
	}
	byCount := map[int]string{
		2: "p,d p,w d,p w,p r,p",
		3: "p,w,d p,d,w w,p,d r,p,d r,p,q p,r,d d,p,w w,d,p d,w,p",
		4: "p,w,d,r p,d,w,r r,p,w,d r,p,d,w p,r,d,w p,w,r,d",
	}
	lists := strings.Fields(byCount[len(guess)])
	if guess[0] == heading.Job {
		for i, list := range strings.Fields(byCount[len(guess)-1]) {
			lists = slices.Insert(lists, i, "job,"+list)
		}
	}
	orders := [][]heading.Role{guess}
	for _, list := range lists {
		if order, _ := heading.Columns(list); !slices.Equal(order, guess) {
			orders = append(orders, order)
		}
	}
	return orders
}
