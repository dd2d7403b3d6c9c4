package runfile

// HandIn says whose work a run is, and under which assignment it was made.
type HandIn struct {
	Student    string `json:"student"`
	Assignment Terms  `json:"assignment"`
}

// Terms are an assignment's words and limits.
type Terms struct {
	Title string `json:"title"`
	// Task has a blank line between its paragraphs.
	Task string `json:"task"`
	// Methods are those allowed. If there are none, all are but the exact ones.
	Methods []string `json:"methods,omitempty"`
	// Evaluations is the budget, or 0 for hands only.
	Evaluations int64 `json:"evaluations"`
	// Edits is how many schedules may be put in by hand, or −1 for any number.
	Edits int `json:"edits"`
}

// HandsOnly reports whether no method may search.
func (t Terms) HandsOnly() bool { return t.Evaluations == 0 }
