// Package marking replays a class's run files, and says of each what it achieved and which rules it broke.
package marking

import (
	"context"
	"encoding/json"
	"errors"
	"runtime"
	"sync"
	"time"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/models"
)

// DefaultPatience is some hundred times what a usual hand-in takes.
const DefaultPatience = 20 * time.Second

// Options say how to mark.
type Options struct {
	// Assignment, if any, has the rules. Without it, a file is held to those that it carries.
	Assignment *assignment.Assignment
	// Patience is the time that one file may take. If 0, it is DefaultPatience.
	Patience time.Duration

	memory uint64 // if not 0, in the place of mostMemory
}

// Row is the mark of one file. Of a race, it has the best lane's value, and the counts of all lanes.
type Row struct {
	File    string `json:"file"`
	Student string `json:"student"`
	// Assignment is the title of the one that the file says it was made under.
	Assignment string `json:"assignment"`
	Instance   string `json:"instance"`
	Objective  string `json:"objective"`
	// Verified says that the run replays. If not, its figures are as the file claims them.
	Verified bool `json:"verified"`
	// Value is nil if the file cannot be read.
	Value *json.Number `json:"value"`
	// Gap is in percent of the Reference. Only a verified run has them, and no gap above a reference of 0.
	Gap         *float64          `json:"gap"`
	Reference   *models.Reference `json:"reference"`
	Evaluations int64             `json:"evaluations"`
	Lanes       int               `json:"lanes"`
	Methods     []string          `json:"methods"`
	// Settings are those that the run began with.
	Settings engine.Settings `json:"settings"`
	// Changes counts those of a parameter, a factor or the method, and each going on past the end.
	Changes int `json:"changes"`
	Edits   int `json:"edits"`
	// Broken has the rules that were, and SameAs the files with the same run.
	Broken []string `json:"broken"`
	SameAs []string `json:"sameAs"`
	// Problems has all that is wrong, in words.
	Problems []string `json:"problems"`

	best     models.Value
	problem  digest   // of the instance and the objective
	likeness []digest // two runs that share any of these are the same
}

func newRow(file File) Row {
	return Row{
		File: file.Path, Student: file.Student, Settings: engine.Settings{},
		Methods: []string{}, Broken: []string{}, SameAs: []string{}, Problems: []string{},
	}
}

// marker is one marking of a class.
type marker struct {
	Options
	references references
}

// Mark gives a row for each file, in their order, on all cores. It fails only if the context ends.
func Mark(ctx context.Context, files []File, options Options) ([]Row, error) {
	m := &marker{Options: options}
	rows := make([]Row, len(files))
	failures := make([]error, len(files))
	next := make(chan int)
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := range next {
				rows[i], failures[i] = m.mark(ctx, files[i])
			}
		})
	}
	for i := 0; i < len(files) && ctx.Err() == nil; i++ {
		next <- i
	}
	close(next)
	workers.Wait()
	// Memory is the whole process's, so only a second try, alone, tells which file took it.
	for i, failure := range failures {
		if errors.Is(failure, errMemory) {
			rows[i], _ = m.mark(ctx, files[i])
		}
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	m.references.judge(rows)
	pointOutIdentical(rows)
	return rows, nil
}

// mark also returns what has kept it from verifying or judging the run.
func (m *marker) mark(ctx context.Context, file File) (Row, error) {
	row := newRow(file)
	claim, err := bounded(ctx, m.Options, func(context.Context) (*handIn, error) { return m.read(file) })
	var broken error
	if err == nil {
		row = claim.row
		broken, err = bounded(ctx, m.Options, claim.replay)
	}
	if err != nil {
		row.Problems = append([]string{err.Error()}, row.Problems...)
		return row, err
	}
	row.Verified = true
	if broken != nil {
		row.Broken = append(row.Broken, broken.Error())
		row.Problems = append(row.Problems, broken.Error())
	}
	return row, m.references.find(ctx, m.Options, row.problem, claim.best.Problem)
}
