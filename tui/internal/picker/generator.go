package picker

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/instances"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/menu"
	"tabuloom/tui/internal/theme"
)

// generator is the source of random instances: a form with a family, its
// parameters and a seed.
type generator struct {
	form         menu.Form
	family, seed *menu.Field
}

var seedParameter = instances.Parameter{
	Name:    "seed",
	Help:    "another seed gives another instance of the same kind",
	Max:     1e15,
	Default: 1,
	Step:    1,
}

func newGenerator() *generator {
	families := instances.Generators()
	g := &generator{family: menu.NewField("family", "", families[0].Name), seed: numberField(seedParameter)}
	for _, family := range families {
		g.family.Choices = append(g.family.Choices, family.Name)
	}
	g.layOut()
	return g
}

func numberField(p instances.Parameter) *menu.Field {
	field := menu.NewField(p.Name, p.Help+". Type it, or use ← →.", text.Full(p.Default))
	field.Step = func(typed string, direction int) string {
		value, err := strconv.ParseFloat(typed, 64)
		if err != nil || math.IsNaN(value) {
			return text.Full(p.Default)
		}
		value = min(max(value+float64(direction)*p.Step, p.Min), p.Max)
		return text.Full(math.Round(value*1e3) / 1e3)
	}
	return field
}

func (g *generator) layOut() {
	family := instances.Generators()[slices.Index(g.family.Choices, g.family.Value())]
	g.family.Help = family.Help + ". ← → choose another."
	g.form.Fields = []*menu.Field{g.family}
	for _, p := range family.Parameters {
		g.form.Fields = append(g.form.Fields, numberField(p))
	}
	g.form.Fields = append(g.form.Fields, g.seed)
}

func (*generator) title() string { return "Generate" }

func (g *generator) update(msg tea.Msg) bool {
	if g.form.Update(msg) == g.family {
		g.layOut()
	}
	return menu.Pressed(msg) == "enter"
}

func (g *generator) candidate() (*candidate, string) {
	seed, err := strconv.ParseUint(g.seed.Value(), 10, 64)
	if err != nil {
		return nil, "Give the seed as a whole number."
	}
	family := g.family.Value()
	values := map[string]float64{}
	command := "tabuloom generate " + family
	for _, field := range g.form.Fields[1 : len(g.form.Fields)-1] {
		values[field.Label], err = strconv.ParseFloat(field.Value(), 64)
		if err != nil {
			return nil, "Give " + field.Label + " as a number."
		}
		command += fmt.Sprintf(" --%s %s", field.Label, field.Value())
	}
	command += fmt.Sprintf(" --seed %d", seed)
	return &candidate{key: command, bulk: bulkOf(values), read: func() (*instances.Loaded, error) {
		in, err := instances.Generate(family, seed, values)
		return &instances.Loaded{Instance: in, Layout: "generated, as by " + command}, err
	}}, ""
}

// bulkOf goes by the parameters that give a generated instance its size.
func bulkOf(values map[string]float64) (bulk guest.Bulk) {
	product := func(names ...string) int64 {
		all := 1.0
		for _, name := range names {
			all *= max(values[name], 1)
		}
		return int64(min(all, 1e18))
	}
	bulk.Operations = product("jobs", "machines", "stages")
	if _, chosen := values["operations"]; chosen {
		bulk.Operations = max(product("jobs", "operations", "choices"), product("machines"))
	}
	if _, given := values["setups"]; given {
		bulk.Setups = product("jobs", "jobs", "machines")
	}
	return bulk
}

func (g *generator) draw(th *theme.Theme, c canvas.Canvas) { g.form.Draw(th, c) }
