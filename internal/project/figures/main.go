// Figures measures the README's table again. Run it at the top of the repository, on a
// quiet machine, with the public data under $TABULOOM_DATA or fetched:
//
//	go run ./internal/project/figures [NAME...]
package main

import (
	"fmt"
	"log"
	"os"
	"slices"
	"time"

	"tabuloom/internal/text"
)

// figure is a row of the table.
type figure struct {
	name    string
	measure func() (string, error)
}

var (
	flowShops = []string{"ta031", "ta051", "ta071", "ta081", "ta101", "ta111"}
	jobShops  = []string{"ft10", "la21", "la29", "la38", "la40", "abz7", "ta01"}

	figures = []figure{
		{"flowtime", work{instances: flowShops, seeds: 3, limit: time.Second}.gaps},
		{"baseline", againstBaseline},
		{"tardiness", work{instances: numbered("wt40", "wt50", "wt100"), seeds: 3, limit: time.Second, untilBest: true}.gaps},
		{"jobshop-1s", work{instances: jobShops, seeds: 5, limit: time.Second}.gaps},
		{"jobshop-10s", work{instances: jobShops, seeds: 3, limit: 10 * time.Second}.gaps},
		{"watching", watchedRate},
	}
)

func main() {
	log.SetFlags(0)
	var names []string
	for _, f := range figures {
		names = append(names, f.name)
	}
	wanted := os.Args[1:]
	for _, name := range wanted {
		if !slices.Contains(names, name) {
			log.Fatal(text.Unknown("figure", name, names))
		}
	}
	for _, f := range figures {
		if len(wanted) > 0 && !slices.Contains(wanted, f.name) {
			continue
		}
		measured, err := f.measure()
		if err != nil {
			log.Fatalf("%s: %v", f.name, err)
		}
		fmt.Printf("%-12s %s\n", f.name, measured)
	}
}

// numbered lists the instances of OR-Library's files.
func numbered(files ...string) (names []string) {
	const inEach = 125
	for _, file := range files {
		for number := 1; number <= inEach; number++ {
			names = append(names, fmt.Sprintf("%s:%d", file, number))
		}
	}
	return names
}
