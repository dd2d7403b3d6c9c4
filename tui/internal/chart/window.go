package chart

// Window is the part of an axis that is shown, by the shares cut off at its two
// ends. The zero Window shows all.
type Window struct{ before, after float64 }

func (w Window) size() float64 { return 1 - w.before - w.after }

// Zoomed reports whether anything is cut off.
func (w Window) Zoomed() bool { return w.size() < 1 }

// Of is the range that the window shows of an axis from 0 to end.
func (w Window) Of(end float64) (low, high float64) { return w.before * end, (1 - w.after) * end }

// Zoom magnifies by a factor. What lies a share of the way across stays in place.
func (w Window) Zoom(factor, at float64) Window {
	const smallest = 1e-6
	size := min(max(w.size()/factor, smallest), 1)
	return windowAt(w.before+at*(w.size()-size), size)
}

// Pan moves the window by a share of its own width.
func (w Window) Pan(share float64) Window { return windowAt(w.before+share*w.size(), w.size()) }

// Showing is the window, moved if need be to hold that share of the whole axis.
func (w Window) Showing(share float64) Window {
	if share >= w.before && share <= 1-w.after {
		return w
	}
	return windowAt(share-w.size()/2, w.size())
}

func windowAt(start, size float64) Window {
	if size > 0.999 {
		return Window{}
	}
	start = min(max(start, 0), 1-size)
	return Window{start, 1 - size - start}
}
