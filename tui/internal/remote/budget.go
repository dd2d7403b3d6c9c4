package remote

import "time"

// What one screen may use.
const (
	bytesPerSecond = 50_000
	shortestFrame  = time.Second / 10
	longestFrame   = time.Second
	// frameShare is the part of a core for the frames of all screens together, and
	// keyShare that for the keys of one.
	frameShare, keyShare = 0.4, 0.25
	// leastKeyCost limits even the cheapest keys, to 250 a second.
	leastKeyCost = time.Millisecond
	// credit is how far keys may go ahead of either allowance.
	credit = time.Second / 2
)

// Budget says when a screen may next be drawn, and next take a key. Answers to keys go ahead of frames.
type Budget struct {
	bytesPaid, keysPaid time.Time
	frameDue            time.Time
	frameCost           time.Duration // a running mean
}

// FrameDue is when to show what has changed by itself.
func (b *Budget) FrameDue() time.Time { return later(b.frameDue, b.bytesPaid) }

// AnswerDue is when to show what the user has changed.
func (b *Budget) AnswerDue() time.Time { return b.bytesPaid.Add(-credit) }

// KeyDue is when to take more input.
func (b *Budget) KeyDue() time.Time { return b.keysPaid.Add(-credit) }

// Drew counts a frame that took some time to make, on one of a crowd of screens.
func (b *Budget) Drew(now time.Time, took time.Duration, bytes, crowd int) {
	// A frame that was held up by other work says little about the next.
	b.frameCost += (min(took, 4*b.frameCost+time.Millisecond) - b.frameCost) / 8
	rest := time.Duration(float64(b.frameCost) * float64(crowd) / frameShare)
	b.frameDue = now.Add(min(max(rest, shortestFrame), longestFrame))
	b.bytesPaid = later(b.bytesPaid, now).Add(time.Duration(bytes) * time.Second / bytesPerSecond)
}

// Answered counts the time that a key took.
func (b *Budget) Answered(now time.Time, took time.Duration) {
	b.keysPaid = later(b.keysPaid, now).Add(time.Duration(float64(max(took, leastKeyCost)) / keyShare))
}

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}
