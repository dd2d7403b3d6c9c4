package tui

import (
	"context"
	"flag"
	"runtime"
	"testing"
	"time"

	"tabuloom/engine"
	"tabuloom/instances"
)

var (
	runFor   = flag.Duration("run-for", time.Minute, "how long BenchmarkStepBack runs first")
	watchFor = flag.Duration("watch-for", 10*time.Minute, "how long BenchmarkMemory runs")
	watchAt  = flag.Float64("watch-at", engine.Unlimited, "the steps a second in BenchmarkMemory")
)

// eachSize runs a benchmark on a teaching instance, and on the largest of two kinds.
func eachSize(b *testing.B, benchmark func(*testing.B, engine.Spec)) {
	b.Run("workshop", func(b *testing.B) { benchmark(b, specsOf(b, problemNamed(b, "workshop"), "anneal")[0]) })
	b.Run("ta111", func(b *testing.B) { benchmark(b, specsOf(b, problemNamed(b, "ta111"), "iterated-greedy")[0]) })
	b.Run("23000-jobs", func(b *testing.B) {
		in, err := instances.Generate("al-zuwaini", 1, map[string]float64{"jobs": 23000})
		if err != nil {
			b.Fatal(err)
		}
		benchmark(b, specsOf(b, problemOf(b, in, ""), "anneal")[0])
	})
}

// endless keeps a method from stopping by its own rule.
func endless(spec engine.Spec) engine.Spec {
	spec.Limits.Steps = 1 << 50
	return spec
}

func watch(b *testing.B, spec engine.Spec, paused bool) *Driver {
	d := drive(b, Options{Runs: []engine.Spec{spec}, Paused: paused, Speed: engine.Unlimited, Environ: colourTerminal}, 120, 36)
	d.Reference()
	return d
}

func watchOn(d *Driver, span time.Duration) {
	for end := time.Now().Add(span); time.Now().Before(end) && d.Err() == nil; {
		frame := d.Frame()
		d.Until(func() bool { return d.Frame() != frame })
	}
}

// BenchmarkFrame takes in a frame with a new schedule and a full curve, and draws it at 120×36.
func BenchmarkFrame(b *testing.B) {
	eachSize(b, func(b *testing.B, spec engine.Spec) {
		d := watch(b, spec, true)
		d.GoTo(900)
		frames := []*engine.Frame{d.Frame()}
		d.GoTo(1000)
		frames = append(frames, d.Frame())
		b.ReportAllocs()
		for i := 0; b.Loop(); i++ {
			d.model.runs.frame = frames[i%2]
			d.model.settle()
			d.model.View()
		}
	})
}

// BenchmarkKey is the time from a key to the screen that shows its effect. It
// reports the slowest too.
func BenchmarkKey(b *testing.B) {
	eachSize(b, func(b *testing.B, spec engine.Spec) {
		d := watch(b, endless(spec), false)
		watchOn(d, time.Second)
		presses := []string{"]", "[", "space", "right", "left", "e", "]", "u", "esc", "v", "down", "esc", "space"}
		slowest := time.Duration(0)
		times := make([]time.Duration, len(presses))
		for i := 0; b.Loop(); i++ {
			began := time.Now()
			d.Press(presses[i%len(presses)])
			times[i%len(presses)] = max(times[i%len(presses)], time.Since(began).Round(time.Millisecond))
			slowest = max(slowest, time.Since(began))
		}
		b.Logf("the slowest of each of %q: %v", presses, times)
		b.ReportMetric(float64(slowest.Microseconds())/1000, "slowest-ms")
	})
}

// BenchmarkWatchedRate compares the steps of a run that is drawn with those of
// the same run without a screen.
func BenchmarkWatchedRate(b *testing.B) {
	const span = time.Second // short turns, since a machine's speed drifts
	eachSize(b, func(b *testing.B, spec engine.Spec) {
		var watched, headless time.Duration
		for b.Loop() {
			d := watch(b, endless(spec), true)
			began := time.Now()
			d.Press("space")
			watchOn(d, span)
			d.Press("space")
			watched += time.Since(began)

			ctx, cancel := context.WithTimeout(context.Background(), time.Since(began))
			end, err := engine.Solve(ctx, endless(spec))
			cancel()
			if err != nil {
				b.Fatal(err)
			}
			headless += time.Duration(float64(end.Elapsed) * float64(d.Snapshot().Steps) / float64(end.Steps))
		}
		b.ReportMetric(100*float64(headless)/float64(watched), "%-of-headless")
	})
}

// BenchmarkStepBack steps back after a long run at unlimited speed.
func BenchmarkStepBack(b *testing.B) {
	eachSize(b, func(b *testing.B, spec engine.Spec) {
		d := watch(b, endless(spec), false)
		watchOn(d, *runFor)
		d.Press("space")
		var slowest time.Duration
		for b.Loop() {
			began := time.Now()
			d.Press("left")
			slowest = max(slowest, time.Since(began))
		}
		b.ReportMetric(float64(slowest.Microseconds())/1000, "slowest-ms")
	})
}

// BenchmarkMemory reports the most memory that the process held in the second
// fifth of a long watched run, and in the last.
func BenchmarkMemory(b *testing.B) {
	eachSize(b, func(b *testing.B, spec engine.Spec) {
		const samples = 100
		var held [5]uint64
		for b.Loop() {
			d := watch(b, endless(spec), false)
			d.model.pace.fix(*watchAt)
			for sample := range samples {
				watchOn(d, *watchFor/samples)
				var memory runtime.MemStats
				runtime.ReadMemStats(&memory)
				fifth := sample * len(held) / samples
				held[fifth] = max(held[fifth], memory.Sys-memory.HeapReleased)
			}
		}
		b.ReportMetric(float64(held[1])/1e6, "early-MB")
		b.ReportMetric(float64(held[4])/1e6, "late-MB")
	})
}
