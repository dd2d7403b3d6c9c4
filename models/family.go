package models

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tabuloom/internal/text"
)

// Family describes a kind of problem, such as the flow shop. The screen, the
// methods and the exports go by this description, and never by the name.
type Family struct {
	Name string
	// Like names the family whose instance files this one reads, and from which
	// it takes every field that it leaves empty.
	Like string
	// Objective is the one used when neither the user nor the instance names one.
	Objective func(*Instance) string
	// New makes the problem, or says why it does not take the objective.
	New func(*Instance, Objective) (Problem, error)

	// Title is what a person calls the problem, and Objectives lists the criteria
	// that it takes, each on its own; none listed means any sum of them. Both
	// speak of what New makes, so they are inherited only along with New.
	Title      string
	Objectives []Criterion

	// Routes says how jobs may pass through the machines.
	Routes Routes
	// Validate reports anything else that makes an instance meaningless.
	Validate func(*Instance) error
	// Lists says what an entry of a sequence stands for.
	Lists Listing
	// Moves are kinds from RegisterMove that it offers besides the usual ones.
	// Unless the problem from New offers them itself, they are evaluated from scratch.
	Moves []MoveKind
}

// Listing says what a sequence lists.
type Listing uint8

// The listings. A family that neither gives nor inherits one lists jobs.
const (
	ListsJobs       Listing = iota + 1 // each job once, for all its operations
	ListsOperations                    // each job once for each of its operations
)

// Takes reports whether the objective is among the family's Objectives.
func (f Family) Takes(objective Objective) bool {
	return len(f.Objectives) == 0 || slices.ContainsFunc(f.Objectives, objective.Is)
}

// registered has the families as they were given, and families the same with
// what each inherits.
var registered, families []Family

// Register adds a family, in place of any other of its name. Call it before any
// problem is made: from init, or at the start of main. The built-in ones
// register when their package is imported, and never replace yours.
func Register(family Family) {
	if at := indexOfFamily(registered, family.Name); at >= 0 {
		registered[at] = family
	} else {
		registered = append(registered, family)
	}
	// A family may be registered before the one that it is Like.
	families = make([]Family, len(registered))
	for i, given := range registered {
		families[i] = given.withAncestors().withDefaults()
	}
}

func indexOfFamily(list []Family, name string) int {
	for i := range list {
		if list[i].Name == name {
			return i
		}
	}
	return -1
}

func (f Family) withAncestors() Family {
	like := f.Like
	for range registered { // a longer line of ancestors goes round in a circle
		at := indexOfFamily(registered, like)
		if at < 0 {
			break
		}
		f = f.inheriting(registered[at])
		like = registered[at].Like
	}
	return f
}

func (f Family) inheriting(parent Family) Family {
	if f.New == nil {
		f.New = parent.New
		f.Title = cmp.Or(f.Title, parent.Title)
		if f.Objectives == nil {
			f.Objectives = parent.Objectives
		}
	}
	if f.Objective == nil {
		f.Objective = parent.Objective
	}
	if f.Validate == nil {
		f.Validate = parent.Validate
	}
	if f.Moves == nil {
		f.Moves = parent.Moves
	}
	f.Routes = cmp.Or(f.Routes, parent.Routes)
	f.Lists = cmp.Or(f.Lists, parent.Lists)
	return f
}

// withDefaults fills in what is still empty, and makes New keep to Objectives and Moves.
func (f Family) withDefaults() Family {
	f.Title = cmp.Or(f.Title, f.Name)
	f.Routes = cmp.Or(f.Routes, OwnRoutes)
	f.Lists = cmp.Or(f.Lists, ListsJobs)
	if f.Objective == nil {
		f.Objective = func(*Instance) string { return Cmax.String() }
	}
	given := f
	f.New = given.newProblem
	return f
}

func (f Family) newProblem(in *Instance, objective Objective) (Problem, error) {
	if f.New == nil {
		return nil, fmt.Errorf("the problem %s cannot be made: give its Family a New, or make it Like a registered one", f.Name)
	}
	if !f.Takes(objective) {
		names := make([]string, len(f.Objectives))
		for i, criterion := range f.Objectives {
			names[i] = criterion.String()
		}
		return nil, fmt.Errorf("a %s does not take the objective %s: use %s", f.Title, objective, strings.Join(names, " or "))
	}
	problem, err := f.New(in, objective)
	if err != nil {
		return nil, err
	}
	if in.HasSetups() && !leavesRoomForSetups(problem) {
		return nil, fmt.Errorf("the schedules of a %s leave no room for setups: take them out of the instance, "+
			"or let the New of its Family wait for Instance.Setup", f.Title)
	}
	return withMoves(problem, f.Moves), nil
}

// FamilyNames lists the registered families.
func FamilyNames() []string {
	names := make([]string, len(families))
	for i, family := range families {
		names[i] = family.Name
	}
	return names
}

// FindFamily returns the registered family of that name, with what it inherits.
func FindFamily(name string) (Family, error) {
	at := indexOfFamily(families, name)
	if at < 0 {
		return Family{}, text.Unknown("problem", name, FamilyNames())
	}
	return families[at], nil
}

// Family is the instance's family, with what it inherits.
func (in *Instance) Family() Family {
	if at := indexOfFamily(families, in.Problem); at >= 0 {
		return families[at]
	}
	family := unimported[in.Problem]
	family.Name = in.Problem
	return family.withDefaults()
}

// unimported keeps Validate and Earliest right in a program that imports this
// package alone. A test holds it equal to what these families declare.
var unimported = map[string]Family{
	Single:   {Routes: OneMachine},
	FlowShop: {Routes: SameRoute},
	JobShop:  {Lists: ListsOperations},
	Parallel: {Routes: ChoiceOfMachines},
	Flexible: {Routes: ChoiceOfMachines, Lists: ListsOperations},
}

// NewProblem validates the instance and makes its problem. An empty objective
// stands for the instance's own, or else its family's.
func NewProblem(in *Instance, objective string) (Problem, error) {
	family, err := FindFamily(in.Problem)
	if err != nil {
		return nil, err
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	parsed, err := ParseObjective(cmp.Or(objective, in.Objective, family.Objective(in)))
	if err != nil {
		return nil, err
	}
	return family.New(in, parsed)
}
