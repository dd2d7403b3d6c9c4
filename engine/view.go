package engine

import "tabuloom/models"

// View is what a method shows of its insides. Each part that is set gets a panel.
type View struct {
	Cooling    *Cooling
	Tabu       *TabuList
	Population *Population
	Bits       *Bits
	Insertion  *Insertion
	Pheromone  *Pheromone
	Relaxation *Relaxation
	Bars       *Bars
	// Facts are figures of the moment, such as "level" and "3 of 40".
	Facts []Fact
}

// Fact is a labelled figure.
type Fact struct{ Label, Text string }

// Cooling is the future of a temperature or threshold. Its past is the Gauge.
type Cooling struct {
	// Plan runs from the present to the end of the schedule, by steps.
	Plan []Point
}

// TabuList is a tabu search's memory.
type TabuList struct {
	Tenure int
	// Heading says what the entries may not do, as in "may not move". It may be empty.
	Heading string
	// Entries come newest first.
	Entries []TabuEntry
	// Rulings are the last moves that ran into the list, newest first.
	Rulings []TabuRuling
}

// TabuEntry forbids something for some iterations more.
type TabuEntry struct {
	Label     string // what is forbidden, as in "job 7"
	Brief     string // the same for a table, as in "7"; if empty, the Label serves
	Remaining int
	// Aspiration is the value that a move must beat to be let through.
	Aspiration models.Value
}

// TabuRuling is a tabu move that was blocked, or let through by aspiration.
type TabuRuling struct {
	Move    models.Move
	Value   models.Value
	Allowed bool
	// Step is the one that tried the move, or 0 if that is not known.
	Step int64
}

// Population is the members of a population method. Its diversity is the Gauge.
type Population struct {
	Generation int
	Members    []Member
	// Operator names how the last child was made, as in "HMX crossover".
	Operator string
	// Parents and Child are the last ones: their first 200 genes at most. The
	// genes are entries of a sequence, or 0 and 1 if Binary.
	Parents [][]int
	Child   []int
	Binary  bool
}

// Member is one of a population.
type Member struct {
	Value  models.Value
	Age    int
	Parent bool // of the last child
}

// Bits is the string that the current schedule was decoded from.
type Bits struct {
	Jobs  []int // the job of each bit
	Early []bool
}

// Insertion is a job being tried at every position.
type Insertion struct {
	// Lifted are the jobs that are out of the sequence, in the order they go back.
	Lifted []int
	// Values[i] is the value with Job at position First+i. It is empty between scans.
	Job    int
	First  int
	Values []models.Value
	Chosen int // a position
	// Places has, where there is a choice of machines, the place that each of the
	// Values is for, machine by machine. First is then 0, and Chosen an index.
	Places []Place
}

// Place is a position in the order of one machine.
type Place struct{ Machine, Position int }

// Pheromone is how strongly each job is drawn to each place in the sequence.
type Pheromone struct {
	// Jobs has the job of each row. There are as many places as rows.
	Jobs []int
	// Cells[row][place] is from 0 to 1. A large matrix is shrunk evenly to a
	// smaller square, in which a cell has the most of those that it stands for.
	Cells [][]float64
}

// Relaxation is a schedule in which some machines have no order yet, so that
// their operations may overlap. The Gantt chart shows it in place of Partial.
type Relaxation struct {
	Schedule models.Schedule // nil before the first, and once every machine has its order
	Open     []bool          // by machine
}

// Bars is a chart for whatever has no panel of its own.
type Bars struct {
	Title string
	Bars  []Bar
	// Help, if any, explains the chart to a beginner.
	Help string
	// Outside is how many of the last bars are out of the running. They are drawn faint.
	Outside int
}

// Bar is one of them. Text, if any, is shown in place of the number.
type Bar struct {
	Label  string
	Value  float64
	Text   string
	Marked bool
}
