package steps

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/text"
)

// Figure is one thing of a method's state.
type Figure struct {
	Name, Text string
	// Minor marks what merely counts the method's progress.
	Minor bool
	// IsNumber says that Text is Number, rounded.
	IsNumber bool
	Number   float64
}

// TabuList is the name of that figure.
const TabuList = "tabu list"

// iteration is the label of the fact by which a method counts its iterations.
const iteration = "iteration"

// stateReader spares a method that cools the asking: its gauge is its state, and
// its view is a plan of the future that takes longer to work out than many steps.
type stateReader struct {
	cools   *engine.Definition
	cooling engine.View
}

func (r *stateReader) view(step *engine.Retraced) *engine.View {
	if step.Method == r.cools {
		return &r.cooling
	}
	view := step.View()
	if view.Cooling == nil || view.Tabu != nil || view.Population != nil {
		return &view
	}
	r.cools = step.Method
	r.cooling = engine.View{Cooling: &engine.Cooling{}}
	return &r.cooling
}

// stateOf goes by what the method declares and shows, so it serves any method.
func stateOf(step *engine.Retraced, view *engine.View) []Figure {
	var state []Figure
	add := func(figure Figure) {
		figure.Name = text.Plain(figure.Name)
		figure.Text = text.Plain(figure.Text)
		if at := slices.IndexFunc(state, func(f Figure) bool { return f.Name == figure.Name }); at >= 0 {
			state[at] = figure
		} else {
			state = append(state, figure)
		}
	}
	if view.Tabu != nil {
		add(Figure{Name: TabuList, Text: tabuText(view.Tabu)})
	}
	// A gauge is also 0 before it is first set, and in a method that keeps no population this time.
	isSet := step.Gauge != 0 || view.Population != nil || view.Cooling != nil && step.Step.Kind.Verdict != engine.NoVerdict
	if step.Method.Gauge != "" && isSet {
		add(numberFigure(step.Method.Gauge, step.Gauge))
	}
	for i, number := range []float64{step.Step.A, step.Step.B, step.Step.C} {
		if name := step.Step.Kind.Columns[i]; name != "" {
			add(numberFigure(name, number))
		}
	}
	if view.Population != nil {
		add(Figure{Name: "generation", Text: strconv.Itoa(view.Population.Generation), Minor: true})
	}
	for _, fact := range view.Facts {
		if fact.Label == iteration {
			fact.Text, _, _ = strings.Cut(fact.Text, " of ")
		}
		add(Figure{Name: fact.Label, Text: fact.Text, Minor: true})
	}
	return state
}

func tabuText(list *engine.TabuList) string {
	entries := make([]string, len(list.Entries))
	separator := " "
	for i, entry := range list.Entries {
		entries[i] = cmp.Or(entry.Brief, entry.Label)
		if strings.Contains(entries[i], " ") {
			separator = "; "
		}
	}
	return strings.Join(entries, separator)
}

// numberFigure gives chances the same three places, so that they compare at a glance.
func numberFigure(name string, number float64) Figure {
	shown := text.Rounded(number)
	switch size := math.Abs(number); {
	case name == "chance" || name == "draw":
		shown = strconv.FormatFloat(number, 'f', 3, 64)
	case size > 0 && size < 0.001:
		shown = strconv.FormatFloat(number, 'e', 0, 64)
	case size > 0 && size < 1:
		shown = strconv.FormatFloat(number, 'f', 3, 64)
	}
	return Figure{Name: name, Text: shown, IsNumber: true, Number: number}
}

// StateNames lists the figures that any of the rows has, the minor ones last.
func StateNames(rows []Row) (names []string, major int) {
	for _, minor := range []bool{false, true} {
		major = len(names)
		for i := range rows {
			for _, figure := range rows[i].State {
				if figure.Minor == minor && !slices.Contains(names, figure.Name) {
					names = append(names, figure.Name)
				}
			}
		}
	}
	return names, major
}

// Figure is the row's figure of that name, or the zero one.
func (row *Row) Figure(name string) Figure { return figureNamed(row.State, name) }

func figureNamed(state []Figure, name string) Figure {
	for _, figure := range state {
		if figure.Name == name {
			return figure
		}
	}
	return Figure{}
}
