package picker

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/typed"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
)

const mostEditedJobs, mostEditedOperations = 100, 1000

// editor changes a small instance's numbers, as in a spreadsheet. What is typed
// is kept among the user's instances; a file that it came from is never touched.
type editor struct {
	*sheet
	disk        disk.Disk
	back        dialog.Dialog
	original    models.Problem // nil for a new instance
	row, column int
	typing      *menu.Field    // nil unless a cell is being typed in
	problem     models.Problem // the sheet as it last made sense
	err         error
	edited      bool // since it was last kept or dropped
	warned      bool // that esc drops the edits

	cells map[[2]int]canvas.Rect // by row and column, as last drawn
}

func showEditor(host dialog.Host, problem models.Problem, back dialog.Dialog) {
	if in := problem.Instance(); len(in.Jobs) > mostEditedJobs || in.Operations() > mostEditedOperations {
		const tooLarge = "over %d jobs or %d operations: edit it in a spreadsheet (convert --to csv)"
		host.Warn(fmt.Errorf(tooLarge, mostEditedJobs, mostEditedOperations))
		return
	}
	name := problem.Instance().Name
	if !typed.Has(host.Disk(), problem) {
		name = strings.TrimSuffix(cmp.Or(name, "instance"), "-edited") + "-edited"
	}
	e := &editor{disk: host.Disk(), sheet: newSheet(problem, name), original: problem, back: back}
	e.check()
	e.edited = false
	host.Show(e)
}

func (e *editor) Title() string {
	if e.original == nil || e.name == e.from.Name {
		return "Edit " + e.name
	}
	return "Edit a copy of " + cmp.Or(e.from.Name, "the instance")
}

func (e *editor) Keys() []key.Binding {
	if e.typing != nil {
		return []key.Binding{keys.Bind("enter ↑ ↓ tab", "keep it", "enter"), keys.Brief(keys.Back, "drop it")}
	}
	return []key.Binding{
		keys.Bind("type", "a value", "0"),
		keys.Bind("↓ tab", "next", "down"),
		keys.Bind("enter", "open", "enter"),
		keys.Bind("ctrl+n", "copy job", "ctrl+n"),
		keys.Bind("ctrl+d", "delete", "ctrl+d"),
		keys.Back,
	}
}

func (e *editor) Update(host dialog.Host, msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.MouseMsg:
		for cell, area := range e.cells {
			if msg.Action == tea.MouseActionPress && msg.Button == tea.MouseButtonLeft && area.Contains(msg.X, msg.Y) {
				e.keep()
				e.row, e.column = cell[0], cell[1]
			}
		}
	case tea.KeyMsg:
		e.press(host, msg)
	}
	e.row, e.column = min(max(e.row, 0), len(e.rows)-1), min(max(e.column, 0), len(e.columns)-1)
	return nil
}

var editorMoves = map[string][2]int{
	"up": {-1, 0}, "down": {1, 0}, "left": {0, -1}, "right": {0, 1},
	"shift+tab": {0, -1}, "tab": {0, 1}, "pgup": {-10, 0}, "pgdown": {10, 0},
}

func (e *editor) press(host dialog.Host, msg tea.KeyMsg) {
	pressed := menu.Pressed(msg)
	warned := e.warned
	move, moves := editorMoves[pressed]
	e.warned = false
	if moves || pressed == "ctrl+n" || pressed == "ctrl+d" {
		e.keep()
	}
	switch {
	case pressed == "down" && e.row == len(e.rows)-1 && e.column < len(e.columns)-1:
		e.row = 0
		e.column++
	case pressed == "tab" && e.column == len(e.columns)-1 && e.row < len(e.rows)-1:
		e.row++
		e.column = 1
	case moves:
		e.row, e.column = e.row+move[0], e.column+move[1]
	case e.typing != nil && pressed == "enter":
		e.keep()
	case e.typing != nil && pressed == "esc":
		e.typing = nil
	case e.typing != nil:
		e.typing.Type(msg)
	case pressed == "esc" && e.edited && !warned:
		e.warned = true
		host.Notice("Press esc again to drop your edits, or enter to open them.")
	case pressed == "esc":
		e.edited = false
		leave(host, e.back)
	case pressed == "enter" && e.err == nil:
		e.open(host)
	case pressed == "ctrl+n" && len(e.rows) < mostEditedJobs:
		e.rows = slices.Insert(e.rows, e.row+1, slices.Clone(e.rows[e.row]))
		e.row++
		e.rows[e.row][0] = ""
		e.check()
	case pressed == "ctrl+d" && len(e.rows) > 1:
		e.rows = slices.Delete(e.rows, e.row, e.row+1)
		e.check()
	case msg.Type == tea.KeyRunes || pressed == "backspace":
		e.typing = menu.NewField("", "", e.rows[e.row][e.column])
		e.typing.Type(msg)
	}
}

// keep puts what has been typed into its cell.
func (e *editor) keep() {
	if e.typing != nil {
		e.rows[e.row][e.column] = e.typing.Value()
		e.typing = nil
		e.check()
	}
}

func (e *editor) check() {
	problem, err := e.sheet.problem()
	if err == nil {
		e.problem = problem
	}
	e.err = err
	e.edited = true
}

// open keeps the instance and puts it on the workbench. A new one waits there, to be stepped.
func (e *editor) open(host dialog.Host) {
	var unkept error
	edited := e.edited
	if edited {
		_, unkept = typed.Keep(e.disk, e.problem, e.original)
		e.edited = unkept != nil
	}
	notice, opened := open(host, e.problem, e.original == nil)
	kept := "Kept as " + e.problem.Instance().Name + ", which i lists. "
	switch {
	case !opened:
	case unkept != nil:
		host.Warn(fmt.Errorf("the instance is not kept for later (%w): press s to save it as a file", unkept))
	case e.original == nil:
		host.Notice(kept + notice + "Now m chooses the method, F takes a start order, and → makes a step.")
	case edited:
		host.Notice(kept + notice + "Press s to save it as a file.")
	}
}

// Close keeps what has been typed, as far as it made sense, if the program ends meanwhile.
func (e *editor) Close() {
	e.keep()
	if e.edited && e.problem != nil {
		_, _ = typed.Keep(e.disk, e.problem, e.original) // there is no screen left on which to say that it failed
	}
}

func (e *editor) Draw(host dialog.Host, c canvas.Canvas) {
	th := host.Theme()
	table := c.Sub(0, 0, c.W, c.H-4)
	widths := make([]int, len(e.columns))
	for i, column := range e.columns {
		widths[i] = max(canvas.Width(column.heading), 3)
		for _, row := range e.rows {
			widths[i] = max(widths[i], canvas.Width(row[i]))
		}
		widths[i] = min(widths[i], 18) + 2
	}
	// The names stay, and the other columns scroll to keep the cursor in sight.
	firstColumn := max(e.column, 1)
	used := widths[0] + widths[max(e.column, 1)] + 1
	for ; firstColumn > 1 && used+widths[firstColumn-1] <= c.W; firstColumn-- {
		used += widths[firstColumn-1]
	}
	perPage := max(table.H-1, 1)
	firstRow := e.row / perPage * perPage
	x := 0
	e.cells = map[[2]int]canvas.Rect{}
	for i, column := range e.columns {
		if i > 0 && i < firstColumn {
			continue
		}
		if x+widths[i] >= c.W {
			table.Text(c.W-1, 0, "›", th.Accent)
			break
		}
		table.Text(x+1, 0, canvas.Fit(column.heading, widths[i]-1), th.Muted)
		for j := firstRow; j < min(firstRow+perPage, len(e.rows)); j++ {
			cell := table.Sub(x, 1+j-firstRow, widths[i], 1)
			shown := e.rows[j][i]
			style := th.Text
			if shown == "" && i == 0 {
				shown, style = strconv.Itoa(j+1), th.Muted
			}
			if shown == "" {
				shown, style = "·", th.Muted
			}
			if j == e.row && i == e.column && e.typing != nil {
				shown, style = e.typing.Value(), th.Text
			}
			if j == e.row && i == e.column {
				th.Cursor(cell)
				style = style.Strong()
			}
			cell.Text(1, 0, shown, style)
			e.cells[[2]int{j, i}] = cell.Area()
		}
		x += widths[i]
	}
	below := c.Below(min(table.H, len(e.rows)+1) + 1)
	x = below.Text(0, 0, fmt.Sprintf("Job %d of %d, %s:", e.row+1, len(e.rows), e.columns[e.column].heading), th.Accent)
	if e.typing != nil {
		e.typing.Draw(th, below.Sub(x-1, 0, c.W, 1), true)
	} else {
		below.Text(x+1, 0, e.rows[e.row][e.column], th.Text.Strong())
	}
	switch {
	case e.err == errNoDurations && e.columns[e.column].field == "machine":
		below.Paragraph(1, e.columns[e.column].help+" Then ↓ for the next job, or tab for its duration.", th.Text)
	case e.err == errNoDurations:
		below.Paragraph(1, "Type a number, and ↓ for the next. From the foot of a column, ↓ goes to the head of the next.", th.Text)
	case errors.As(e.err, new(errUnfinished)):
		below.Paragraph(1, e.err.Error(), th.Text)
	case e.err != nil:
		below.Paragraph(1, e.err.Error(), th.Bad)
	default:
		below.Paragraph(1, e.columns[e.column].help, th.Muted)
	}
}
