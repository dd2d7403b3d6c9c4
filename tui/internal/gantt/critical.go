package gantt

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"tabuloom/tui/internal/canvas"
)

// findCritical marks the critical path of the scenario, or under uncertainty of all three.
func (d *drawing) findCritical() {
	for component, path := range d.plan.CriticalPaths() {
		if d.Scenario != Uncertain && component != d.component {
			continue
		}
		if d.critical == nil && len(path) > 0 {
			d.critical = map[int]bool{}
		}
		for _, slot := range path {
			d.critical[slot] = true
		}
	}
}

// explainCritical says how critical bars differ from the rest. While a job is
// selected, the vivid bars are that job's.
func (d *drawing) explainCritical() {
	switch {
	case len(d.critical) == 0:
	case d.plain():
		d.explain("▓▓", d.Theme.Text, "critical")
	case d.Selected != nil:
		d.explain("underlined", canvas.Style{Fg: d.Theme.Text.Fg, Underline: true}, "critical")
	default:
		d.explain("vivid", d.Theme.Badge(d.Theme.Job(0)), "critical")
	}
}

// block is a longest stretch of the critical path on one machine.
type block struct {
	machine, operations int
	left, right         int // cells
}

func (d *drawing) criticalBlocks() (blocks []block) {
	path := d.plan.CriticalPaths()[d.component]
	for first := 0; first < len(path); {
		machine := d.plan.Schedule[path[first]].Machine
		end := first + 1
		for end < len(path) && d.plan.Schedule[path[end]].Machine == machine {
			end++
		}
		from, _ := d.span(min(path[first], path[end-1]))
		_, to := d.span(max(path[first], path[end-1]))
		left, right := bar{from: from, to: to}.cells(d.bars.W)
		blocks = append(blocks, block{machine, end - first, left, right})
		first = end
	}
	return blocks
}

const blocksLabel = "blocks"

// hasLineForBlocks reports whether the machines can spare a line and look no worse.
func (d *drawing) hasLineForBlocks() bool {
	machines, lines := len(d.in.Machines), d.c.H
	if d.plan.relaxation != nil && slices.Contains(d.plan.relaxation.Open, true) { // which has no critical path yet
		return false
	}
	return d.traits.HasBlocks() && !d.Brief && lines > 3 && lines != (machines+1)/2 && lines != machines && lines != 2*machines+1
}

// blocksRow lays the blocks end to end, each named by its machine. They follow
// each other without a gap, so one line holds them however small the chart is.
func (d *drawing) blocksRow(line canvas.Canvas) {
	line.Sub(0, 0, d.gutter-1, 1).Text(0, 0, blocksLabel, d.Theme.Warn)
	line = line.Sub(d.gutter, 0, d.bars.W, 1)
	blocks := d.criticalBlocks()
	crowded := !d.Window.Zoomed() && 3*len(blocks) > line.W
	for _, b := range blocks {
		if crowded && b.right-b.left < 4 {
			line.Sub(b.left, 0, b.right-b.left, 1).Fill('·', d.Theme.Warn) // brackets this short would be a comb
			continue
		}
		name := d.in.MachineLabel(b.machine)
		short := ansi.Truncate(name, max(b.right-b.left-2, 1), "")
		if d.sharedByMachines(short, b.machine) {
			short = name
		}
		d.bracket(line, b, name, short)
	}
}

// sharedByMachines reports whether another machine's name begins so.
func (d *drawing) sharedByMachines(beginning string, machine int) bool {
	for other := range d.in.Machines {
		if other != machine && strings.HasPrefix(d.in.MachineLabel(other), beginning) {
			return true
		}
	}
	return false
}

// blocksUnder brackets, on the line under a machine, its blocks of several operations.
// One that would cross the arc of the move is left out whole.
func (d *drawing) blocksUnder(line canvas.Canvas, machine int) {
	for _, b := range d.criticalBlocks() {
		if b.machine == machine && b.operations > 1 && line.Blank(b.left, 0, b.right-b.left) {
			d.bracket(line, b, fmt.Sprintf("block of %d", b.operations), "block")
		}
	}
}

// bracket spans a block, and bears the first of the labels that fits between its corners.
func (d *drawing) bracket(line canvas.Canvas, b block, labels ...string) {
	style := d.Theme.Warn
	c := line.Sub(b.left, 0, b.right-b.left, 1)
	c.Fill('─', style)
	c.Set(0, 0, '└', style)
	c.Set(c.W-1, 0, '┘', style)
	if c.W == 1 {
		c.Set(0, 0, '┴', style)
	}
	d.explain("└┘", style, "critical block")
	for _, label := range labels {
		if size := canvas.Width(label); size <= c.W-2 {
			c.Text((c.W-size+1)/2, 0, label, style.Strong())
			return
		}
	}
}
