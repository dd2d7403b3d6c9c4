package trace

import "tabuloom/models"

// Shade is a job's colour where jobs share setups: its group's hue, in one of three shades.
type Shade struct {
	Group int
	// Tone is -1, 0 or 1: darker, as it is, or paler. It tells neighbours of one group apart.
	Tone int
}

// Shades gives each job's, so that a batch shows as a stretch of one hue.
// It is nil unless there are setups, and several groups of which some have several jobs.
func Shades(in *models.Instance) []Shade {
	if len(in.Setups) == 0 {
		return nil
	}
	shades := make([]Shade, len(in.Jobs))
	members := map[int]int{}
	for job := range in.Jobs {
		group := in.GroupOf(job)
		shades[job] = Shade{group, (members[group]+1)%3 - 1}
		members[group]++
	}
	if len(members) == 1 || len(members) == len(in.Jobs) {
		return nil
	}
	return shades
}
