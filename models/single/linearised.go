package single

import (
	"math"
	"slices"

	"tabuloom/internal/onemachine"
)

// linearisedTardiness bounds weighted tardiness as Potts and Van Wassenhove
// (1985) do: for any prices 0 ≤ u ≤ w it is at least Σ u·(C − d), which Smith's
// rule minimises. Any prices give a valid bound; these are raised for jobs that
// the rule leaves late and lowered for the others, for a few milliseconds.
func linearisedTardiness(jobs []onemachine.Job, weights []int64) (bound int64) {
	span, start := float64(totalWork(jobs)), firstRelease(jobs)
	var dates, allWeights float64
	for j := range jobs {
		if jobs[j].Due != onemachine.Never {
			dates = max(dates, math.Abs(float64(jobs[j].Due)))
			allWeights += float64(weights[j])
		}
	}
	// Prices are whole multiples of 1/grain, as fine as the sums have room for.
	grain := int64(max(1, min(1024, (1<<59)/((span+dates+float64(start))*allWeights+1))))
	shares, prices := slices.Repeat([]float64{1}, len(jobs)), make([]int64, len(jobs))
	for round := range max(1, min(200, 20000/len(jobs))) {
		for j := range jobs {
			if most := weights[j] * grain; jobs[j].Due != onemachine.Never {
				prices[j] = min(int64(shares[j]*float64(most)), most)
			}
		}
		t, sum, pace := start, int64(0), 4/(span+1)/math.Sqrt(float64(round+1))
		for _, j := range swptOrder(jobs, func(j int) int64 { return prices[j] }) {
			t += jobs[j].Work
			sum += prices[j] * (t - jobs[j].Due)
			shares[j] = max(0, min(1, shares[j]+float64(pace*float64(t-jobs[j].Due))))
		}
		bound = max(bound, (sum+grain-1)/grain)
	}
	return bound
}
