package reproduce

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/internal/export/document"
	"tabuloom/internal/lab/report"
	"tabuloom/internal/lab/suite"
)

// crauwelsRow is a line of Tables 1 to 3, for one number of jobs.
type crauwelsRow struct {
	table, n                           int
	algorithm, encoding, starts, limit string
	paper, ours                        crauwelsFigures
}

type crauwelsFigures struct{ arpd, mrpd, optima, seconds float64 }

func crauwelsRows() []crauwelsRow {
	var rows []crauwelsRow
	for _, words := range published("crauwels") {
		x := numbers(words)
		rows = append(rows, crauwelsRow{
			table: int(x[0]), n: int(x[1]), algorithm: words[2], encoding: words[3], starts: words[4], limit: strings.Trim(words[5], "-"),
			paper: crauwelsFigures{x[6], x[7], x[8], x[9]},
		})
	}
	return rows
}

func (r crauwelsRow) name() string {
	if r.algorithm == "AU" {
		return r.algorithm
	}
	return strings.TrimSpace(fmt.Sprintf("%s(%s,%s) %s", r.algorithm, r.encoding, r.starts, strings.ReplaceAll(r.limit, "n*n", "n²")))
}

func (r crauwelsRow) contender() experiment.Contender {
	if r.algorithm == "AU" {
		return contender(r.name(), "crauwels-au", nil)
	}
	settings := engine.Settings{"starts": r.starts}
	if r.limit != "" {
		limitOf := map[string]string{"DN": "levels", "SA": "levels", "TA": "levels", "TS": "iterations", "GA": "generations"}
		settings[limitOf[r.algorithm]] = r.limit
	}
	return contender(r.name(), strings.ToLower("crauwels-"+r.algorithm+"-"+r.encoding), settings)
}

const (
	crauwelsProblems = 125
	// crauwelsSpeedUp is about how much faster a run is here than on the paper's machine.
	crauwelsSpeedUp = 60
)

func crauwels(ctx context.Context, scale Scale) (*Study, error) {
	study := &Study{title: "Crauwels, Potts and Van Wassenhove (1998), total weighted tardiness"}
	seeds := study.howMany("seeds", scale.Seeds, 1, 1, scale)
	rows := crauwelsRows()
	counts := map[int]int{}
	for _, n := range []int{40, 50, 100} {
		if !study.admits(n, 100, scale) {
			rows = slices.DeleteFunc(rows, func(row crauwelsRow) bool { return row.n == n })
			continue
		}
		quick := map[int]int{40: 10, 50: 3, 100: 1}[n]
		var names []string
		taken := study.howMany(fmt.Sprintf("problems with %d jobs", n), scale.Instances, quick, crauwelsProblems, scale)
		for _, k := range spread(taken, crauwelsProblems) {
			names = append(names, fmt.Sprintf("wt%d:%d", n, k))
		}
		problems, err := suite.Loader{}.Load(ctx, names...)
		if err != nil {
			return nil, err
		}
		plan := experiment.Plan{Instances: problems, Seeds: firstSeeds(seeds)}
		for _, row := range rows {
			if row.n == n {
				plan.Contenders = append(plan.Contenders, row.contender())
				study.Work += duration(row.paper.seconds / crauwelsSpeedUp * float64(seeds*len(problems)))
			}
		}
		study.Plans = append(study.Plans, plan)
		counts[n] = len(problems)
	}
	study.write = func(d *document.Document, results []*experiment.Results) []claim {
		_, runs := judged(results, report.Known).Split(func(run report.Run) string { return strconv.Itoa(run.Info.Jobs) + run.Contender })
		var table *document.Table
		for i := range rows {
			row := &rows[i]
			own := runs[strconv.Itoa(row.n)+row.name()]
			row.ours = crauwelsFigures{own.ARPD().Mean, own.MRPD(), float64(own.Hits()) / float64(seeds), own.Mean(seconds)}
			if i == 0 || row.n != rows[i-1].n || row.table != rows[i-1].table {
				title := fmt.Sprintf("Table %d, %d jobs: %d problems in the paper, %d here",
					row.table, row.n, crauwelsProblems, counts[row.n])
				table = d.Table(title, "Algorithm, l")
				table.Span("Paper", "ARPD", "MRPD", "NO", "ACT")
				table.Span("Here", "ARPD", "MRPD", "NO", "ACT")
			}
			addRow(table, row.name(), row.paper.cells(0, 2), row.ours.cells(countPlaces(seeds), 4))
		}
		d.Say("ARPD and MRPD are the mean and the largest deviation in percent, "+
			"NO the number of optima, and ACT the mean time in seconds. "+
			"Here they are from the proven optima; the paper had only the best values then known "+
			"for all problems with 100 jobs and 23 of the others. %s", report.ZeroRule)
		d.Say("That rule is our own, and so is the test of a conclusion: it compares means over the rows concerned, with no margin.")
		return crauwelsClaims(rows)
	}
	return study, nil
}

func (f crauwelsFigures) cells(countPlaces, timePlaces int) []document.Cell {
	return slices.Concat(cells(2, f.arpd, f.mrpd), cells(countPlaces, f.optima), cells(timePlaces, f.seconds))
}

// crauwelsClaims holds the conclusions of the paper's sections 5.3 and 6 against
// means over the rows that each concerns.
func crauwelsClaims(rows []crauwelsRow) []claim {
	mean := func(algorithms, encodings, starts string) crauwelsFigures {
		var sum crauwelsFigures
		count := 0.0
		for _, r := range rows {
			// Table 3 has few rows with one start, so it is left out where starts are compared.
			chosen := slices.Contains(strings.Fields(algorithms), r.algorithm) && strings.Contains(encodings, r.encoding)
			startsMatch := starts == r.starts && r.table < 3 || starts == "many" && r.starts != "1"
			if chosen && startsMatch {
				sum.arpd += r.ours.arpd
				sum.mrpd += r.ours.mrpd
				sum.optima += r.ours.optima
				sum.seconds += r.ours.seconds
				count++
			}
		}
		return crauwelsFigures{sum.arpd / count, sum.mrpd / count, sum.optima / count, sum.seconds / count}
	}
	const searches = "D DN SA TA TS"
	permutations, bits := mean(searches, "P", "many"), mean(searches, "B", "many")
	tabu, genetic := mean("TS", "P", "many"), mean("GA", "B", "many")
	rival := max(mean("DN", "P", "many").optima, mean("SA", "P", "many").optima, mean("TA", "P", "many").optima)
	return []claim{
		claimBelow("Five starts beat one long run", "ARPD", mean("DN SA TA TS", "PB", "5").arpd, mean("DN SA TA TS", "PB", "1").arpd),
		claimBelow("Bits find fewer optima than permutations", "NO", bits.optima, permutations.optima),
		claimBelow("Bits have smaller worst cases", "MRPD", bits.mrpd, permutations.mrpd),
		claimBelow("DN, SA and TA find fewer optima than TS", "NO", rival, tabu.optima),
		claimBelow("TS is less erratic than SA and TA", "MRPD", tabu.mrpd, mean("SA TA", "P", "many").mrpd),
		claimBelow("GA is more robust than permutations", "MRPD", genetic.mrpd, permutations.mrpd),
		claimBelow("GA is quicker than SA, TA and TS", "ACT", mean("GA", "B", "1").seconds, mean("SA TA TS", "PB", "1").seconds),
	}
}
