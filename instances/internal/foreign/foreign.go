// Package foreign tells the files of problems that tabuloom does not solve, so that they are named and not misread.
package foreign

import (
	"regexp"
	"strings"
)

// Problem is the error for a valid file of another problem.
type Problem string

// The problems that more than one reader can tell.
const (
	Salesman      Problem = "a travelling salesman problem (TSP)"
	Routing       Problem = "a vehicle routing problem (VRP)"
	Project       Problem = "a project with precedences and limited resources (RCPSP)"
	Assignment    Problem = "a quadratic assignment problem (QAP)"
	Knapsack      Problem = "a knapsack problem"
	BinPacking    Problem = "a bin packing problem"
	CommonDueDate Problem = "a common due date problem, with penalties for earliness and tardiness"
	OpenShop      Problem = "an open shop, where a job visits its machines in any order"
)

func (p Problem) Error() string {
	remedy := "it schedules jobs on one machine, on parallel machines, and in flow and job shops"
	if p == OpenShop {
		remedy = "--problem jobshop or --problem flowshop holds each job to the order in the file"
	}
	return "the file looks like " + string(p) + ", which tabuloom does not solve: " + remedy
}

// signatures are the keywords of standard formats; a file must have all of one entry. The first that fits counts.
var signatures = []struct {
	problem Problem
	lines   []*regexp.Regexp
}{
	{Routing, lines(`TYPE\s*:\s*\w*VRP|DEMAND_SECTION`)},
	{Routing, lines(`VEHICLE`, `CUST NO`)},
	{"a sequential ordering problem (TSPLIB's SOP)", lines(`TYPE\s*:\s*SOP\b`)},
	{"a Hamiltonian cycle problem (TSPLIB's HCP)", lines(`TYPE\s*:\s*HCP\b`)},
	{Salesman, lines(`TYPE\s*:\s*(A?TSP|TOUR)\b|(NODE_COORD|EDGE_WEIGHT)_SECTION`)},
	{Project, lines(`PRECEDENCE RELATIONS|RESOURCEAVAILABILITIES|jobs\s+\(incl\. supersource`)},
	{Project, lines(`0\s+1(\s+\d+)+(\s+\[-?\d+\])+\s*$`)},
	{CommonDueDate, lines(`.*common due.?date`, `.*\b(earliness|alpha)`)},
	{"an assembly line balancing problem (SALBP)", lines(`<number of tasks>`, `<task times>`)},
	{"a linear or integer program (MPS)", lines(`ROWS\s*$`, `N\s+\S+\s*$`)},
	{"a linear or integer program (LP)", lines(`(min|max)(imi[sz]e|imum)?\s*$`, `(subject to|such that|s\.?t\.?)\s*$`)},
	{"a satisfiability problem (DIMACS CNF)", lines(`p\s+w?cnf\s+\d`)},
	{"a graph problem (DIMACS)", lines(`p\s+(edges?|col|sp|max|min)\s+\d+\s+\d`)},
	{Knapsack, lines(`knapPI_\d`)},
}

func lines(starts ...string) (patterns []*regexp.Regexp) {
	for _, start := range starts {
		patterns = append(patterns, regexp.MustCompile(`(?im)^[ \t]*(`+start+`)`))
	}
	return patterns
}

// head is as much of a file as its keywords are looked for in.
func head(source string) string { return source[:min(len(source), 4096)] }

// numberedPoints matches a start of coordinates, as in a file of TSPLIB that has lost its header.
var numberedPoints = regexp.MustCompile(`^\s*1(\s+[-+\d.e]+){2}\s*\n\s*2(\s+[-+\d.e]+){2}\s*\n`)

// ByKeywords names the problem of a standard format, or returns nil.
func ByKeywords(source string) error {
	endsAsTSPLIB := strings.HasSuffix(strings.TrimSpace(source), "\nEOF")
	source = head(source)
	for _, signature := range signatures {
		fits := true
		for _, line := range signature.lines {
			fits = fits && line.MatchString(source)
		}
		if fits {
			return signature.problem
		}
	}
	if endsAsTSPLIB && numberedPoints.MatchString(source) {
		return Salesman
	}
	return nil
}

var (
	openShop  = regexp.MustCompile(`(?i)\bopen[ _-]?shop`)
	otherShop = regexp.MustCompile(`(?i)(job|flow)[ _-]?shop`)
)

// SaysOpenShop reports whether a file speaks of an open shop and of no other, or has the title of Taillard's open shops.
func SaysOpenShop(source string) bool {
	source = head(source)
	return openShop.MatchString(source) && !otherShop.MatchString(source) ||
		strings.Contains(source, "number of jobs, number of machines, time seed, machine seed")
}
