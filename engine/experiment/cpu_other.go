//go:build !unix

package experiment

import "time"

// cpuTime is not measured here: Windows counts it in ticks longer than most runs.
func cpuTime() time.Duration { return 0 }
