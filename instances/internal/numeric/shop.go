package numeric

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/models"
)

// shop reads the rows that follow the numbers of jobs and machines.
func (r *reader) shop(h header, body block) (*draft.Draft, error) {
	if int64(h.jobs)*int64(h.machines) > 1<<30 {
		return nil, errMisfit
	}
	readings, fault := r.routed(body, h.jobs, h.machines)
	if len(readings) == 0 && errors.Is(fault, errMisfit) && len(body) == h.machines && body.width() == (r.arity+1)*h.jobs {
		readings, _ = r.routed(body, h.machines, h.jobs) // the machines were counted first
	}
	// Pairs that agree with the sizes, and visit each machine once, come before sizes that are turned round.
	isSound := func(found reading) bool { return found.evidence >= validRoutes+regularRoutes || r.hints.Layout != "" }
	if h.countsMachinesFirst(body) && !slices.ContainsFunc(readings, isSound) {
		readings, fault = r.matrices(body, h.machines, h.jobs, r.arity)
	}
	readings = append(readings, r.matrix(h, body)...)
	if len(readings) == 0 {
		return nil, fault
	}
	d, err := r.choose(readings, body[0].number, "the rows can be read in more than one way.")
	isBareGrid := len(body) == h.jobs && body.width() == h.machines && body[0].label == "" && !announcesSizes(h.line)
	if err == nil && isBareGrid && h.machines == 3 && !d.Routed && r.hints.Layout == "" && r.hints.Problem == "" && r.page.machines == 0 {
		d.Rival = headsAndTails(r.hints, h.jobs)
	}
	if err == nil && isBareGrid && h.jobs < h.machines && !d.Routed && r.hints.Layout == "" {
		// Few jobs on many machines: some files give the machines first.
		byJob, byMachine := r.hints, r.hints
		byJob.Layout, byMachine.Layout = draft.JobRows, draft.MachineRows
		return nil, &draft.Doubt{Presume: true, Choices: []draft.Choice{
			{Description: describeFlowShop(h.jobs, h.machines, true), Hints: byJob},
			{Description: describeFlowShop(h.machines, h.jobs, false), Hints: byMachine},
		}}
	}
	return d, err
}

// countsMachinesFirst reports whether the body is two matrices with a row for each of the second size, and one of them routes.
func (h header) countsMachinesFirst(body block) bool {
	areRoutes := func(rows block) bool {
		return !slices.ContainsFunc(rows, func(l line) bool { return !isOrder(l, h.jobs) })
	}
	return len(body) == 2*h.machines && body.width() == h.jobs && h.jobs != h.machines && h.jobs > 1 && h.machines > 1 &&
		(areRoutes(body[:h.machines]) || areRoutes(body[h.machines:]))
}

// headsAndTails is the rival of a flow shop on three machines: its 3 may count release date, duration and delivery time.
func headsAndTails(hints draft.Hints, jobs int) *draft.Rival {
	hints.Columns = "r,p,q"
	return &draft.Rival{
		Choice: draft.Choice{Description: "one machine, with a release date, a duration and a delivery time a row", Hints: hints},
		Taken:  describeFlowShop(jobs, 3, true),
	}
}

// matrix lists the readings of the body as the times of a flow shop.
func (r *reader) matrix(h header, body block) (readings []reading) {
	n, m := h.jobs, h.machines
	if len(body) == n && body.width() == r.arity*m+1 && body.isNumbered() {
		body = body.trimmed()
	}
	if body.count() != r.arity*n*m {
		return nil
	}
	isGrid := body.width() == r.arity*n || body.width() == r.arity*m
	for _, jobRows := range []bool{true, false} {
		width := r.arity * draft.If(jobRows, m, n)
		rows := body
		evidence := 1
		switch {
		case body.width() == width:
			evidence = 4
		case isGrid && r.hints.Layout != "":
		case isGrid:
			continue
		case body.aligned(width):
			rows = body.rewrapped(width)
			evidence = convincing
		default:
			rows = body.rewrapped(width)
		}
		if h.taillard && !jobRows || rowsAre(body) == draft.If(jobRows, heading.Job, heading.Machine) {
			evidence += 2
		}
		readings = append(readings, r.flowShop(rows, jobRows, evidence, !isGrid && !h.taillard)...)
	}
	leftToEvidence := r.hints.Layout == "" && r.hints.Problem == ""
	hasThreeColumns := len(body) == n && body.width() == 3 && m == 3
	if hasThreeColumns && n > 3 && r.arity == 1 && leftToEvidence {
		// The 3 may count a job's fields.
		t := table{rows: body, jobs: n, titles: []string{body[0].above}}
		if t.hasPlainColumns() {
			roles, _ := t.roles(body.fields(true))
			tails := []heading.Role{heading.Release, heading.Duration, heading.Delivery}
			readings = append(readings, r.singleMachine(t, true, roles, 4), r.singleMachine(t, true, tails, 4))
		}
	}
	return readings
}

// rowsAre tells from labels such as J1 or "Machine 1" what the rows stand for.
func rowsAre(b block) heading.Role {
	if h := heading.Parse(b[0].label); h.Numbered {
		return h.Role
	}
	return heading.Unknown
}

func describeFlowShop(jobs, machines int, jobRows bool) string {
	return fmt.Sprintf("a flow shop of %d jobs on %d machines, a row a %s", jobs, machines, draft.If(jobRows, "job", "machine"))
}

// flowShop is the reading of a grid as a flow shop, if the hints allow it.
func (r *reader) flowShop(rows block, jobRows bool, evidence int, assumed bool) []reading {
	hints := r.hints
	n, m := len(rows[0].values)/r.arity, len(rows)
	hints.Layout = draft.MachineRows
	if jobRows {
		hints.Layout = draft.JobRows
		n, m = m, n
	}
	if !r.allows(hints.Layout) || len(rows[0].values)%r.arity != 0 {
		return nil
	}
	if jobRows && m <= mostFields && hints.Problem == "" && r.arity == 1 {
		hints.Problem = models.FlowShop
	}
	build := func() (*draft.Draft, error) {
		if err := cmp.Or(draft.CheckSize(int64(n), int64(m), int64(n)*int64(m)), checkDurations(rows, r.arity)); err != nil {
			return nil, err
		}
		d := &draft.Draft{Jobs: make([]draft.Job, n), Machines: make([]string, m)}
		d.Layout = "matrix of times, a row a " + draft.If(jobRows, "job", "machine")
		pool := make([]draft.Operation, n*m)
		for j := range d.Jobs {
			d.Jobs[j].Operations = pool[j*m : (j+1)*m]
		}
		for a, row := range rows {
			for k := range len(row.values) / r.arity {
				j, i := k, a
				if jobRows {
					j, i = a, k
				}
				d.Jobs[j].Operations[i] = draft.Operation{Machine: i, Duration: duration(row.values[k*r.arity:], r.arity)}
			}
			if jobRows {
				d.Jobs[a].Name, d.Jobs[a].Line = row.label, row.number
			} else {
				d.Machines[a] = row.label
			}
		}
		return d, nil
	}
	return []reading{{describeFlowShop(n, m, jobRows), hints, evidence, assumed, build}}
}

func duration(values []draft.Number, arity int) draft.Triple {
	if arity == 1 {
		return draft.Crisp(values[0])
	}
	return draft.Triple(values)
}

func checkDurations(rows block, arity int) error {
	for _, row := range rows {
		for values := range slices.Chunk(row.values, arity) {
			if err := duration(values, arity).Check(); err != nil {
				return draft.At(row.number, err)
			}
		}
	}
	return nil
}

// unsizedShop reads routes and times whose numbers alone show what they are.
func (r *reader) unsizedShop(b block) (*draft.Draft, error) {
	if r.wantsSingle() {
		return nil, errMisfit
	}
	readings, fault := r.routed(b, len(b), 0)
	if len(b)%2 == 0 && len(b) > 2 {
		halves, _ := r.matrices(b, len(b)/2, b.count()/(len(b)/2)/(r.arity+1), r.arity)
		readings = append(readings, halves...)
	}
	if r.hints.Layout == "" {
		// Without sizes, only regular routes or rows of unequal length rule out a plain matrix.
		readings = slices.DeleteFunc(readings, func(c reading) bool {
			return c.evidence < regularRoutes && b.width() != 0 && r.arity == 1 && !hasMachineZero(b, c)
		})
		fault = errMisfit
	}
	if len(readings) == 0 {
		return nil, fault
	}
	for i := range readings {
		readings[i].assumed = true
	}
	return r.choose(readings, b[0].number, "the rows can be read in more than one way.")
}

// hasMachineZero reports whether pairs have zeros that, as durations, would be odd.
func hasMachineZero(b block, c reading) bool {
	zeros := 0
	for _, l := range b {
		for k, value := range l.values {
			if value == draft.Whole(0) {
				zeros += 1 - 2*len(b)*(k%2)
			}
		}
	}
	return c.hints.Layout == draft.Pairs && 2*zeros >= len(b) && b.width() >= 4
}
