package steps

import (
	"slices"
	"strconv"
	"strings"

	"tabuloom/models"
)

// BriefLabels names the jobs in a sequence that has little room: by as few first
// letters as tell all apart, or else by number, with a # where they have other names.
func BriefLabels(in *models.Instance) []string { return briefLabels(len(in.Jobs), in.JobLabel) }

// BriefMachines is BriefLabels for the machines.
func BriefMachines(in *models.Instance) []string {
	return briefLabels(len(in.Machines), in.MachineLabel)
}

func briefLabels(count int, labelOf func(int) string) []string {
	const mostLetters = 3
	labels := make([]string, count)
	for letters := 1; letters <= mostLetters; letters++ {
		for i := range labels {
			labels[i] = firstLetters(labelOf(i), letters)
		}
		if len(slices.Compact(slices.Sorted(slices.Values(labels)))) == len(labels) {
			return labels
		}
	}
	for i := range labels {
		labels[i] = labelOf(i)
		if len([]rune(labels[i])) > mostLetters+1 {
			labels[i] = "#" + strconv.Itoa(i+1)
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
