// Package priority has the indexes by which dispatching rules choose the next
// job, for every kind of shop. The job with the least index goes first. No index is NaN.
//
// A rule that is added to a released problem has to be OnRequest, or saved runs take other steps.
package priority

import (
	"math"

	"tabuloom/internal/ability/portable"
	"tabuloom/models"
)

// Candidate is what a rule knows of a job that waits for a machine.
type Candidate struct {
	Job      *models.Job // for its release date, due date and weight
	Now      int64
	Duration int64 // of the work that is to start now
	WorkLeft int64 // that work, and all of the job's after it
	Setup    int64 // what the machine needs first
}

// Index ranks a candidate.
type Index func(Candidate) float64

// Shortest is SPT.
func Shortest(c Candidate) float64 { return float64(c.Duration) }

// Longest is LPT.
func Longest(c Candidate) float64 { return -float64(c.Duration) }

// FirstReleased is first come, first served.
func FirstReleased(c Candidate) float64 { return float64(c.Job.Release) }

// ShortestSetup is SST.
func ShortestSetup(c Candidate) float64 { return float64(c.Setup) }

// WeightedShortest is WSPT: duration over weight. A job without weight goes last.
func WeightedShortest(c Candidate) float64 {
	if c.Job.Weight == 0 {
		return math.Inf(1)
	}
	return float64(c.Duration) / float64(c.Job.Weight)
}

// EarliestDue is EDD. Here and below, a job without a due date goes last.
func EarliestDue(c Candidate) float64 {
	if !c.Job.HasDue {
		return math.Inf(1)
	}
	return float64(c.Job.Due)
}

// LeastSlack is how long the job could still wait and be on time.
func LeastSlack(c Candidate) float64 { return EarliestDue(c) - float64(c.Now+c.WorkLeft) }

// CriticalRatio is the time until the due date over the work left. No work counts as one tick.
func CriticalRatio(c Candidate) float64 {
	return (EarliestDue(c) - float64(c.Now)) / float64(max(c.WorkLeft, 1))
}

// ApparentCost is the apparent tardiness cost, (w/p)·exp(−slack/SlackScale), and
// with setups that times exp(−setup/SetupScale). Its indexes are minus the
// logarithms, which do not underflow. Both scales are positive.
type ApparentCost struct{ SlackScale, SetupScale float64 }

// ATC is the index of Vepsalainen and Morton (1987). No duration counts as half a tick.
func (a ApparentCost) ATC(c Candidate) float64 {
	if c.Job.Weight == 0 {
		return math.Inf(1)
	}
	return portable.Log(max(float64(c.Duration), 0.5)/float64(c.Job.Weight)) + max(LeastSlack(c), 0)/a.SlackScale
}

// ATCS is the index of Lee, Bhaskaran and Pinedo (1997).
func (a ApparentCost) ATCS(c Candidate) float64 { return a.ATC(c) + float64(c.Setup)/a.SetupScale }
