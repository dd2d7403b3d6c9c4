package report

import (
	"fmt"
	"math"
	"strings"
	"time"

	"tabuloom/engine/experiment"
	"tabuloom/internal/text"
)

// Several writes a count with its noun.
func Several(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return text.Count(int64(count)) + " " + noun
}

// List joins words as a sentence does, and cuts a long list short.
func List(words []string) string {
	const most = 12
	if len(words) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(words[:most-2], ", "), len(words)-most+2)
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}

// Span writes a time as roughly as an estimate deserves.
func Span(d time.Duration) string {
	switch {
	case d < 100*time.Second:
		return Several(int(math.Ceil(d.Seconds())), "second")
	case d < 100*time.Minute:
		return Several(int(math.Round(d.Minutes())), "minute")
	case d < 72*time.Hour:
		return fmt.Sprintf("%.1f hours", d.Hours())
	}
	return fmt.Sprintf("%.1f days", d.Hours()/24)
}

// Missing says which runs were planned and are not there, naming every shard.
func Missing(gaps []experiment.Gap) []string {
	var sentences, absent []string
	for _, gap := range gaps {
		switch {
		case gap.Shard.Count == 0:
			sentences = append(sentences, fmt.Sprintf("A plan lacks %d of its %s.", gap.Missing, Several(gap.Planned, "run")))
		case gap.Missing < gap.Planned:
			sentences = append(sentences, fmt.Sprintf("Shard %s lacks %d of its %s.", gap.Shard, gap.Missing, Several(gap.Planned, "run")))
		default:
			absent = append(absent, gap.Shard.String())
		}
	}
	if absent != nil {
		sentences = append(sentences, "Missing shards: "+strings.Join(absent, ", ")+".")
	}
	return sentences
}
