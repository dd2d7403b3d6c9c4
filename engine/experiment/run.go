package experiment

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"sync"

	"tabuloom/engine"
	"tabuloom/engine/experiment/internal/journal"
	"tabuloom/internal/reuse/turn"
)

// Options say how a plan is carried out. None changes the result of a run that
// is limited by steps or evaluations.
type Options struct {
	// File gets each run as it finishes. Runs that it already has are not done
	// again. Without one, the results are only returned.
	File  string
	Shard Shard
	// Known has runs that are not to be done again either. They are not added to the File.
	Known []Result
	// Workers is how many runs go at once. The default is one for each core.
	Workers int
	// KeepSequences keeps every run's best sequence.
	KeepSequences bool
	// Watch is called before the first run and after each, on Run's goroutine.
	Watch func(Progress)
}

// ErrAborted is matched by the error of a plan that was sound, but ended early:
// the context ended, the disk filled or a method failed. Finished runs are kept.
var ErrAborted = errors.New("the experiment stopped early")

// Run carries the plan out, and returns its runs: those just done and those that
// the file had. The file may hold other plans too, if they agree on what each
// name means.
func (p Plan) Run(ctx context.Context, options Options) (*Results, error) {
	if err := cmp.Or(options.Shard.check(), p.Check()); err != nil {
		return nil, err
	}
	e := execution{plan: p, options: options, header: p.header(options.Shard), results: newResults()}
	if e.options.Workers < 1 {
		e.options.Workers = turn.Cores(ctx)
	}
	if options.File != "" {
		file, err := journal.Open(options.File, kind, e.results.addLine)
		if err != nil {
			return nil, err
		}
		e.file = file
		defer e.file.Close()
	}
	isNew, err := e.results.addHeader(e.header)
	if err != nil {
		return nil, fmt.Errorf("%s has results of another experiment, and with them %w: "+
			"write to another file, or delete this one", options.File, err)
	}
	for _, run := range options.Known {
		e.results.addRun(run)
	}
	if isNew {
		err = store(&e, e.header)
	}
	if err == nil {
		err = e.runPending(ctx)
	}
	if err == nil && e.file != nil {
		err = e.file.Sync()
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrAborted, err)
	}
	return e.results.of(e.header), nil
}

type execution struct {
	plan    Plan
	options Options
	header  header
	results *Results
	file    *journal.File
}

func store[Line header | Result](e *execution, record Line) error {
	if e.file == nil {
		return nil
	}
	line, err := json.Marshal(record)
	if err != nil {
		return err
	}
	return e.file.Append(line)
}

type outcome struct {
	task   task
	result Result
	err    error
}

func (e *execution) runPending(ctx context.Context) error {
	var pending []task
	var progress Progress
	for t, shard := range tasks(len(e.plan.Instances), len(e.plan.Contenders), len(e.plan.Seeds), e.options.Shard.Count) {
		if shard == max(e.options.Shard.Index, 1) {
			progress.Total++
			if !e.results.done[e.header.key(t)] {
				pending = append(pending, t)
			}
		}
	}
	progress.Done = progress.Total - len(pending)
	forecast := e.newForecast(pending)
	watch := func() {
		progress.Left = forecast.left()
		if e.options.Watch != nil {
			e.options.Watch(progress)
		}
	}
	watch()

	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	writable := true
	for o := range e.start(ctx, pending) {
		if o.err == nil && writable {
			o.err = store(e, o.result)
			writable = o.err == nil
		}
		if o.err != nil || !writable {
			stop(o.err)
			continue
		}
		e.results.addRun(o.result)
		forecast.finish(o.task, o.result.Seconds)
		progress.Done++
		progress.Last = &o.result
		watch()
	}
	if progress.Done < progress.Total {
		return context.Cause(ctx)
	}
	return nil
}

// start does the tasks on the workers. The channel closes when all have ended.
func (e *execution) start(ctx context.Context, pending []task) <-chan outcome {
	queue := make(chan task, len(pending))
	for _, t := range pending {
		queue <- t
	}
	close(queue)
	outcomes := make(chan outcome)
	var workers sync.WaitGroup
	for range min(e.options.Workers, len(pending)) {
		workers.Go(func() {
			for t := range queue {
				result, err := e.solve(ctx, t)
				outcomes <- outcome{t, result, err}
				if err != nil {
					return
				}
			}
		})
	}
	go func() {
		workers.Wait()
		close(outcomes)
	}()
	return outcomes
}

func (e *execution) solve(ctx context.Context, t task) (_ Result, err error) {
	defer turn.Survive(&err)
	in := e.plan.Instances[t.instance]
	contender := e.plan.Contenders[t.contender]
	seed := e.plan.Seeds[t.seed]
	spec, err := contender.Spec(in, seed)
	if err != nil {
		return Result{}, err
	}
	began := cpuTime()
	end, err := engine.Solve(ctx, spec)
	switch {
	case err != nil:
		return Result{}, fmt.Errorf("%s on %s with seed %d: %w", contender.Name, in.Name, seed, err)
	case end.Stopped == engine.StopInterrupted:
		return Result{}, context.Cause(ctx)
	}
	result := newResult(in, contender.Name, end, e.options.KeepSequences)
	if e.options.Workers == 1 {
		result.CPUSeconds = (cpuTime() - began).Seconds()
	}
	return result, nil
}
