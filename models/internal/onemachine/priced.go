package onemachine

import (
	"cmp"
	"math"

	"tabuloom/models"
)

// pricedTardiness bounds weighted tardiness by putting a price on machine time
// (Fisher, 1976). Each job runs when it likes and pays for that time. As no
// schedule uses more than all the time, what the jobs pay in all, less the price
// of all the time, is a bound whatever the prices. Good ones are sought on a
// sample of the jobs.
func pricedTardiness(jobs []Job, weight func(job int) int64) int64 {
	bound, _ := payForTime(jobs, weight)
	return int64(math.Ceil(max(bound, 0)))
}

// PricedOrder is the order in which the jobs would like to start at those prices.
func PricedOrder(jobs []Job, weight func(job int) int64) models.Sequence {
	_, paying := payForTime(jobs, weight)
	return Ordered(len(jobs), func(a, b int) int {
		if order := cmp.Compare(paying[a].start, paying[b].start); order != 0 {
			return order
		}
		return CompareRatios(&jobs[a], &jobs[b], weight(a), weight(b))
	})
}

func payForTime(jobs []Job, weight func(job int) int64) (bound float64, all []payingJob) {
	const sampleSize, rounds = 256, 50
	all = make([]payingJob, len(jobs))
	var work, lastRelease, weights float64
	for j, job := range jobs {
		all[j] = payingJob{
			work:    float64(job.Work),
			release: float64(job.Release),
			due:     float64(job.Due),
			weight:  float64(weight(j)),
		}
		work += all[j].work
		lastRelease = max(lastRelease, all[j].release)
		weights += all[j].weight
	}
	if work == 0 {
		return 0, all
	}
	sample := sampleOf(all, sampleSize, work)
	prices := tariff{period: (lastRelease + work) / periods}
	best, bestBound := prices, 0.0
	var paces, excess [periods]float64
	for range rounds {
		bound, use := prices.settle(sample)
		if bound > bestBound {
			best, bestBound = prices, bound
		}
		// A surcharge rises while the jobs want more time than there is up to its
		// period's end, the faster the longer that lasts.
		over := 0.0
		for k := range periods {
			over += use[k] - prices.period
			if paces[k] == 0 {
				paces[k] = weights / periods / 8
			} else if over*excess[k] < 0 {
				paces[k] *= 0.6
			} else if prices.surcharge[k] > 0 {
				paces[k] *= 1.2
			}
			prices.surcharge[k] = max(prices.surcharge[k]+math.Copysign(paces[k], over), 0)
			excess[k] = over
		}
	}
	bound, _ = best.settle(all)
	return bound, all
}

type payingJob struct{ work, release, due, weight, start float64 }

// sampleOf takes evenly spaced jobs, and enlarges them to the same total work.
func sampleOf(all []payingJob, size int, work float64) (sample []payingJob) {
	stride := (len(all) + size - 1) / size
	taken := 0.0
	for j := 0; j < len(all); j += stride {
		sample = append(sample, all[j])
		taken += all[j].work
	}
	for j := range sample {
		sample[j].work *= work / max(taken, 1)
		sample[j].weight *= work / max(taken, 1)
	}
	return sample
}

const periods = 32

// tariff is a price of time that falls from period to period: each has a
// surcharge on itself and all before it.
type tariff struct {
	period    float64
	surcharge [periods]float64
}

// settle gives each job its start. It returns the bound, and how much of each period the jobs would use.
func (t *tariff) settle(jobs []payingJob) (bound float64, use [periods]float64) {
	var price, before [periods + 1]float64 // of a unit of time, and of all earlier periods
	for k := periods - 1; k >= 0; k-- {
		price[k] = price[k+1] + t.surcharge[k]
	}
	for k := range periods {
		before[k+1] = before[k] + float64(price[k]*t.period)
	}
	horizon := float64(periods * t.period)
	perUnit := 1 / t.period
	upTo := func(time float64) float64 {
		k := min(int(time*perUnit), periods)
		return before[k] + float64(price[k]*(time-float64(float64(k)*t.period)))
	}
	var magnitude float64
	for j, job := range jobs {
		cost := func(start float64) float64 {
			return float64(job.weight*max(start+job.work-job.due, 0)) + upTo(start+job.work) - upTo(start)
		}
		// A job waits as long as that is free, and after that only for a lower price.
		last := max(horizon-job.work, job.release)
		start := min(max(job.due-job.work, job.release), last)
		least := cost(start)
		for k := int(start*perUnit) + 1; k <= periods; k++ {
			other := min(float64(k)*t.period, last)
			if job.weight*(other+job.work-job.due) >= least {
				break // its tardiness alone costs more from here on
			}
			if paid := cost(other); paid < least {
				start, least = other, paid
			}
		}
		jobs[j].start = start
		bound += least
		magnitude = magnitude + float64(job.weight*horizon) + least + before[periods]
		for k := int(start * perUnit); k < periods && float64(k)*t.period < start+job.work; k++ {
			use[k] += min(start+job.work, float64(k+1)*t.period) - max(start, float64(k)*t.period)
		}
	}
	// The margin is far more than rounding can have added.
	return bound - before[periods] - float64(1e-12*(magnitude+float64(float64(len(jobs))*bound))), use
}
