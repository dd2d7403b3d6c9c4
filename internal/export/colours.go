package export

import (
	"image/color"

	"tabuloom/internal/export/figure"
	"tabuloom/internal/export/trace"
	"tabuloom/models"
)

// jobColours gives each job one colour, which no job next to it on a machine
// has. A job keeps that of its number unless an earlier neighbour has taken it.
// Only one with as many neighbours as there are colours can run out.
func jobColours(in *models.Instance, schedule models.Schedule) []color.RGBA {
	if shades := trace.Shades(in); shades != nil {
		return groupColours(shades)
	}
	earlier := make([][]int, len(in.Jobs)) // each job's neighbours of a lower number
	last := map[int]int{}                  // the job, by machine
	for _, slot := range schedule {
		if before, found := last[slot.Machine]; found && before != slot.Job {
			low, high := min(before, slot.Job), max(before, slot.Job)
			earlier[high] = append(earlier[high], low)
		}
		last[slot.Machine] = slot.Job
	}
	const strong = figure.Fills / 2
	chosen := make([]int, len(in.Jobs))
	colours := make([]color.RGBA, len(in.Jobs))
	for job := range in.Jobs {
		var taken [figure.Fills]bool
		for _, neighbour := range earlier[job] {
			taken[chosen[neighbour]] = true
		}
		for try := range figure.Fills {
			chosen[job] = try/strong*strong + (job+try)%strong
			if !taken[chosen[job]] {
				break
			}
		}
		colours[job] = figure.Fill(chosen[job])
	}
	return colours
}

// groupColours gives the jobs of a group three strengths of one colour.
func groupColours(shades []trace.Shade) []color.RGBA {
	colours := make([]color.RGBA, len(shades))
	for job, shade := range shades {
		colours[job] = figure.Tint(figure.Fill(shade.Group%(figure.Fills/2)), 0.75-0.25*float64(shade.Tone))
	}
	return colours
}
