package landscape

// Scale is an upright axis from the best value, at 0, to the highest, at 1. Most
// schedules lie far above every valley, so the part over the Knee may be squeezed.
type Scale struct {
	Low, Knee, High float64
	// Ground is the share of the axis below the knee.
	Ground float64
}

func newScale(low, knee, high, ground float64) Scale {
	if knee-low < ground*(high-low) {
		return Scale{Low: low, Knee: knee, High: high, Ground: ground}
	}
	if high == low {
		high++
	}
	return Scale{Low: low, Knee: high, High: high, Ground: 1}
}

// Squeezed reports whether the axis has a knee.
func (s Scale) Squeezed() bool { return s.Knee < s.High }

// Share is how far up the axis a value lies. One above the top is at the top.
func (s Scale) Share(value float64) float64 {
	value = min(value, s.High)
	if value <= s.Knee {
		return s.Ground * (value - s.Low) / (s.Knee - s.Low)
	}
	return s.Ground + (1-s.Ground)*(value-s.Knee)/(s.High-s.Knee)
}
