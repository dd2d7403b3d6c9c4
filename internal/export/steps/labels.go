package steps

import (
	"slices"
	"strconv"
	"strings"

	"tabuloom/models"
)

// BriefLabels names the jobs in a sequence that has little room: by as few first
// letters as tell all apart, or else by number, with a # where they have other names.
func BriefLabels(in *models.Instance) []string {
	const mostLetters = 3
	labels := make([]string, len(in.Jobs))
	for letters := 1; letters <= mostLetters; letters++ {
		for job := range labels {
			labels[job] = firstLetters(in.JobLabel(job), letters)
		}
		if len(slices.Compact(slices.Sorted(slices.Values(labels)))) == len(labels) {
			return labels
		}
	}
	for job := range labels {
		labels[job] = in.JobLabel(job)
		if len([]rune(labels[job])) > mostLetters+1 {
			labels[job] = "#" + strconv.Itoa(job+1)
		}
	}
	return labels
}

// firstLetters leaves a number whole, since its beginning is another number.
func firstLetters(label string, letters int) string {
	runes := []rune(strings.ReplaceAll(label, " ", ""))
	if strings.ContainsAny(label, "0123456789") && len(runes) <= 4 {
		return string(runes)
	}
	return string(runes[:min(letters, len(runes))])
}
