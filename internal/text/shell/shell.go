// Package shell writes text for a POSIX shell to read: quoted words, and the job
// array that spreads an experiment over a Slurm cluster.
package shell

import (
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"
	"time"
)

var harmless = regexp.MustCompile(`^[A-Za-z0-9_./:=,+@-]+$`)

// Quote makes the shell see each word as it is.
func Quote(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = word
		if !harmless.MatchString(word) {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

// UsualMostShards is the largest array that Slurm takes under its default MaxArraySize of 1001.
const UsualMostShards = 1000

// JobArray is a command to be run once for each shard.
type JobArray struct {
	Folder  string
	Command []string
	// A shard's results go to Stem-I-of-N.jsonl.
	Stem          string
	Shards, Cores int
	// Time is how long a shard is expected to take, or 0 if that is not known.
	Time time.Duration
}

// Write writes the script for sbatch. No text of the user's goes into a comment
// or a directive, where quotes would not hold it.
func (j JobArray) Write(w io.Writer) error {
	limit := "# Add a line such as \"#SBATCH --time=2:00:00\" if the default limit is too short."
	if j.Time > 0 {
		const margin, startMinutes = 1.25, 2
		limit = fmt.Sprintf("#SBATCH --time=%.0f", math.Ceil(margin*j.Time.Minutes())+startMinutes)
	}
	_, err := fmt.Fprintf(w, `#!/bin/sh
#SBATCH --job-name=tabuloom
#SBATCH --array=1-%[1]d
#SBATCH --cpus-per-task=%[2]d
#SBATCH --requeue
%[3]s
# Submit this with sbatch. Submitted again, it does only the runs that are missing.
set -eu
cd %[4]s
exec %[5]s \
  --workers %[2]d --shard "$SLURM_ARRAY_TASK_ID/%[1]d" --out=%[6]s"-$SLURM_ARRAY_TASK_ID-of-%[1]d.jsonl"
`, j.Shards, j.Cores, limit, Quote(j.Folder), Quote(j.Command...), Quote(j.Stem))
	return err
}
