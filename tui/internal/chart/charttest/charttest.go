// Package charttest reads a chart back from its text, as a viewer would: by its labels alone.
package charttest

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

const numeral = `\+?([0-9][0-9,.]*(?:e[-+]?[0-9]+)?)([kMGTP]?)%?`

var (
	tickPattern  = regexp.MustCompile(numeral + `┤`)
	labelPattern = regexp.MustCompile(numeral)
)

func number(digits, suffix string) float64 {
	value, _ := strconv.ParseFloat(strings.ReplaceAll(digits, ",", ""), 64)
	if suffix != "" {
		value *= math.Pow(1000, float64(strings.Index("kMGTP", suffix)+1))
	}
	return value
}

// Tick is a label of an upright axis.
type Tick struct {
	Value float64
	Row   int
}

// Ticks reads the first upright axis on each line, from the top down.
func Ticks(lines []string) (ticks []Tick) {
	for row, line := range lines {
		if match := tickPattern.FindStringSubmatch(line); match != nil {
			ticks = append(ticks, Tick{number(match[1], match[2]), row})
		}
	}
	return ticks
}

// Row is where two or more ticks say that a value lies: a whole number in the
// middle of a row. On a log axis, a tick for 0 stands apart from the rest.
func Row(ticks []Tick, value float64, log bool) float64 {
	top, bottom := ticks[0], ticks[len(ticks)-1]
	scale := func(value float64) float64 { return value }
	if log {
		if bottom.Value == 0 && value == 0 {
			return float64(bottom.Row)
		}
		if bottom.Value == 0 {
			bottom = ticks[len(ticks)-2]
		}
		scale = math.Log
	}
	share := (scale(value) - scale(top.Value)) / (scale(bottom.Value) - scale(top.Value))
	return float64(top.Row) + share*float64(bottom.Row-top.Row)
}

// Label is a number on a line, with the columns that it covers.
type Label struct {
	Value    float64
	From, To int
}

// Labels reads a horizontal axis.
func Labels(line string) (labels []Label) {
	for _, at := range labelPattern.FindAllStringSubmatchIndex(line, -1) {
		from, to := utf8.RuneCountInString(line[:at[0]]), utf8.RuneCountInString(line[:at[1]])
		labels = append(labels, Label{number(line[at[2]:at[3]], line[at[4]:at[5]]), from, to})
	}
	return labels
}
