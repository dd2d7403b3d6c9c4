package instances

import (
	"embed"
	"strings"

	"tabuloom/instances/internal/jsonfile"
	"tabuloom/instances/internal/taillard"
	"tabuloom/models"
)

//go:embed builtin/*.json
var builtInFiles embed.FS

// teaching lists the small built-in instances, the simplest problem first.
var teaching = []struct{ name, about string }{
	{"joinery", "a joiner's nine orders, each with a fine for every day late; descent mostly gets stuck"},
	{"workshop", "weighted tardiness, with several local optima"},
	{"orders", "weighted tardiness, too large to solve by eye"},
	{"deliveries", "release dates; flow time and earliness"},
	{"bakery", "three criteria that conflict"},
	{"print-shop", "every job takes the same route"},
	{"hills", "small enough for its whole landscape to be drawn"},
	{"garage", "every job takes its own route"},
	{"garage-fuzzy", "the garage, with durations that tend to overrun"},
	{"paint", "nine batches in three colours; going to a lighter colour means cleaning the mixer"},
	{"canteen", "eight dishes take one route, and each is wanted at its own time"},
	{"repairs", "a repair shop's six customers, each with a promised time"},
	{"presses", "three equal presses share eight runs; longest first is not the best"},
	{"printers", "three unlike printers, each quick at other parts"},
	{"laundry", "every load takes a washer, a dryer, and the one iron"},
	{"toolroom", "a choice of machines, and a change of tools between steel and brass"},
	{"crauwels-example", "the example of Crauwels, Potts and Van Wassenhove (1998)"},
	{"gonzalez-example", "the fuzzy example of González Rodríguez et al. (2009)"},
}

// builtIn makes the built-in instance of that name, or returns nil.
func builtIn(name string) *Loaded {
	name = strings.ToLower(name)
	in := taillard.Named(name)
	layout := "built in, from Taillard's seeds"
	if in == nil {
		in = teachingInstance(name)
		layout = "built in"
	}
	if in == nil {
		return nil
	}
	return &Loaded{Instance: in, Layout: layout, Count: 1, Index: 1, Names: []string{name}}
}

func teachingInstance(name string) *models.Instance {
	data, err := builtInFiles.ReadFile("builtin/" + name + ".json")
	if err != nil {
		return nil
	}
	d, err := jsonfile.Read(string(data))
	if err != nil {
		panic(err)
	}
	in, err := d.Instance()
	if err != nil {
		panic(err)
	}
	return in
}
