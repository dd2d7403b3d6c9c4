// Package reuse lets a hot path keep its buffers from one call to the next.
package reuse

import "slices"

// Resized returns a slice of that length, in the given one's memory if it fits.
// What it holds is left over from before.
func Resized[T any](slice []T, length int) []T { return slices.Grow(slice[:0], length)[:length] }
