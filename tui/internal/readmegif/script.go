package main

import (
	"cmp"
	"fmt"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
	"tabuloom/tui"
)

// shot is a screen, and for how long it is shown.
type shot struct {
	screen     *screen
	hundredths int
}

// scene is one workbench, and what is done on it. The run moves by steps and
// never by the clock, so the film is the same on any computer.
type scene struct {
	instance string
	methods  []string
	settings engine.Settings
	act      func(*crew)
}

var script = []scene{
	{"joinery", []string{"anneal"}, engine.Settings{"temperature": "60", "length": "20", "cooling": "0.9"}, func(c *crew) {
		c.GoTo(40)
		c.run("Simulated annealing, one decision at a time", 44, 4, 70)
		c.run("It cools, and settles", 800, 20, 12)
		c.Press("enter")
		c.hold("Any parameter can change mid-run: reheat", 70)
		c.Type("30")
		c.hold("Any parameter can change mid-run: reheat", 70)
		c.Press("enter")
		c.run("Any parameter can change mid-run: reheat", 1500, 18, 12)
		c.hold("Any parameter can change mid-run: reheat", 100)
	}},
	{"joinery", []string{"anneal"}, engine.Settings{"temperature": "15", "cooling": "0.85"}, func(c *crew) {
		c.GoTo(1)
		c.Press("V", "z")
		c.run("The real landscape: every valley a local optimum", 700, 24, 22)
		c.hold("The real landscape: every valley a local optimum", 100)
	}},
	{"workshop", []string{"tabu"}, engine.Settings{"tenure": "5"}, func(c *crew) {
		c.GoTo(4)
		c.run("Tabu search, with its list", 16, 12, 40)
	}},
	{"garage", []string{"tabu"}, nil, func(c *crew) {
		c.GoTo(1)
		c.run("A job shop, with its critical path", 13, 12, 40)
	}},
	{"orders", []string{"anneal", "tabu", "genetic"}, nil, func(c *crew) {
		c.GoTo(200)
		c.run("Three methods race by equal evaluations", 8000, 20, 20)
		c.hold("Three methods race by equal evaluations", 200)
	}},
}

// crew films a workbench.
type crew struct {
	*tui.Driver
	shots []shot
}

func shoot() ([]shot, error) {
	var c crew
	for _, s := range script {
		specs, err := s.specs()
		if err == nil {
			environ := []string{"TERM=xterm-256color", "COLORTERM=truecolor"}
			c.Driver, err = tui.NewDriver(tui.Options{Runs: specs, Paused: true, Environ: environ}, columns, rows-1)
		}
		if err == nil {
			c.Reference()
			s.act(&c)
			err = c.Close()
		}
		if err != nil {
			return nil, fmt.Errorf("the scene on %s: %w", s.instance, err)
		}
	}
	return c.shots, nil
}

func (s scene) specs() ([]engine.Spec, error) {
	loaded, err := instances.Load(s.instance, instances.Options{})
	if err != nil {
		return nil, err
	}
	problem, err := models.NewProblem(loaded.Instance, "")
	specs := make([]engine.Spec, len(s.methods))
	for i, name := range s.methods {
		method, unknown := methods.Find(name)
		specs[i] = engine.Spec{Problem: problem, Method: method, Settings: s.settings, Seed: 1}
		err = cmp.Or(err, unknown)
	}
	return specs, err
}

// hold takes a shot, with a caption under the screen.
func (c *crew) hold(caption string, hundredths int) {
	const blackOnYellow = "\x1b[0;1;38;2;16;18;22;48;2;242;213;92m"
	line := fmt.Sprintf("%*s", (columns+len(caption))/2, caption)
	c.shots = append(c.shots, shot{read(fmt.Sprintf("%s\n%s%-*s", c.Screen(), blackOnYellow, columns, line)), hundredths})
}

// run goes to a step in some shots.
func (c *crew) run(caption string, to, shots int64, hundredths int) {
	for from, k := c.Snapshot().Steps, int64(1); k <= shots; k++ {
		c.GoTo(from + (to-from)*k/shots)
		c.hold(caption, hundredths)
	}
}
