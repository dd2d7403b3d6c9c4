package engine

import "time"

// CheckpointSoon makes the run take a checkpoint before its next iteration.
func (r *Run) CheckpointSoon() { r.history.worked = time.Hour }

// Checkpoints counts those that it holds.
func (r *Run) Checkpoints() int { return len(r.history.checkpoints) }
