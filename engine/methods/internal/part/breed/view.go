package breed

// Shown copies as many genes as the population panel can use.
func Shown[G Gene](genes []G) []int {
	const most = 200
	shown := make([]int, min(len(genes), most))
	for i := range shown {
		shown[i] = int(genes[i])
	}
	return shown
}

// Distance is the share of places in which two members differ, from 0 to 1. Its
// mean from the best member is the diversity of a population.
func Distance[G Gene](a, b []G) float64 {
	differing := 0
	for i := range a {
		if a[i] != b[i] {
			differing++
		}
	}
	return float64(differing) / float64(len(a))
}
