package racing

// Edge is a parameter whose winning value lies at an end of the range that was searched, though it allows more.
type Edge struct {
	Name    string
	Highest bool
	// Wider has the ends of a range that goes further.
	Wider [2]float64
}

// Edge looks for one among the changes that mattered. It is nil if there is none.
func (c Chronicle) Edge(v *Verdict) *Edge {
	const near = 0.03
	for _, effect := range v.Effects {
		for i, param := range c.Tuned {
			if param.Name != effect.Name || len(param.Options) > 0 || !effect.Matters() {
				continue
			}
			low, high := 2*param.Low-param.High, 2*param.High-param.Low
			if param.Logarithmic() {
				low, high = param.Low/10, param.High*10
			}
			switch position := c.Last().Entrants[0].Positions[i]; {
			case position <= near && param.Min < param.Low:
				return &Edge{param.Name, false, [2]float64{max(low, param.Min), param.High}}
			case position >= 1-near && param.Max > param.High:
				return &Edge{param.Name, true, [2]float64{param.Low, min(high, param.Max)}}
			}
		}
	}
	return nil
}
