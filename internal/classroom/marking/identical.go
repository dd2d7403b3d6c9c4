package marking

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/models"
)

type digest [sha256.Size]byte

func digestOf(problem models.Problem) digest {
	return sha256.Sum256(fmt.Appendf(nil, "%x %s", assignment.Digest(problem.Instance()), problem.Objective()))
}

// likeness sums up what decides a run, which stays if a copy is saved at another step, and what came
// of it, which stays if the copy is given a change that does nothing. No name is part of either.
func likeness(run *engine.Snapshot, net engine.Spec) []digest {
	problem := digestOf(net.Problem)
	cause := fmt.Appendln(problem[:], "cause", net.Method.Name, net.Settings, net.Seed, net.Worker, net.From)
	limits := net.Limits
	cause = fmt.Appendln(cause, limits.Steps, limits.Evaluations, limits.Time, limits.Stall)
	for _, change := range net.Changes {
		cause = fmt.Appendln(cause, change.Step, change.Kind, change.Name, change.Value, change.Sequence, change.Settings, change.Length)
		if change.Method != nil {
			cause = fmt.Appendln(cause, change.Method.Name)
		}
	}
	effect := fmt.Appendln(problem[:], "effect", run.Method.Name, run.Steps, run.Evaluations, run.Best, run.Current, run.Curve.Bests)
	for _, bucket := range run.Curve.Buckets {
		effect, _ = binary.Append(effect, binary.BigEndian, []float64{bucket.Low, bucket.High, bucket.Current})
	}
	return []digest{sha256.Sum256(cause), sha256.Sum256(effect)}
}

// pointOutIdentical tells each row which others have the same run.
func pointOutIdentical(rows []Row) {
	const mostNamed = 3
	sharing := map[digest][]int{}
	for i, row := range rows {
		for _, key := range row.likeness {
			sharing[key] = append(sharing[key], i)
		}
	}
	for i := range rows {
		row := &rows[i]
		var same []int
		for _, key := range row.likeness {
			same = append(same, sharing[key]...)
		}
		slices.Sort(same)
		for _, other := range slices.Compact(same) {
			if other != i {
				row.SameAs = append(row.SameAs, rows[other].File)
			}
		}
		if count := len(row.SameAs); count > 0 {
			words := "it is identical to the run in " + strings.Join(row.SameAs[:min(count, mostNamed)], ", ")
			if count > mostNamed {
				words += fmt.Sprintf(" and %d more", count-mostNamed)
			}
			row.Problems = append(row.Problems, words)
		}
	}
}
