package sheet

import (
	"regexp"
	"slices"
	"strings"
)

// bareListLine is a job's name, its machines and its times, as in "2  2,1,3  p22=8, p12=3, p32=5".
var bareListLine = regexp.MustCompile(`^\s*([^\s,]+)\s+(\w+(?:, ?\w+)+)\s+((?:\w+ ?= ?)?[\d.]+(?:, ?(?:\w+ ?= ?)?[\d.]+)+)\s*$`)

// WithListHeadings gives a textbook's table the headings that were left behind when it was copied.
// It takes every line to have one time for each machine of a route, and some route to be of three:
// lists of two could be numbers with a decimal comma.
func WithListHeadings(source string) (table string, found bool) {
	var headed strings.Builder
	headed.WriteString("job\tmachine sequence\tprocessing times\n")
	for line := range strings.Lines(strings.TrimSpace(source)) {
		cells := bareListLine.FindStringSubmatch(line)
		if cells == nil {
			return "", false
		}
		route := itemsIn(cells[2])
		slices.Sort(route)
		if len(route) != len(itemsIn(cells[3])) || len(slices.Compact(route)) != len(route) {
			return "", false
		}
		found = found || len(route) > 2
		headed.WriteString(strings.Join(cells[1:], "\t") + "\n")
	}
	return headed.String(), found
}
