package challenge

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"tabuloom/internal/store/result"
	"tabuloom/internal/text/csvtext"
	"tabuloom/models"
)

// Board is a challenge at one moment. It never changes.
type Board struct {
	Plan
	// Number counts the challenges of the class folder, from 1.
	Number  int
	Problem models.Problem
	// Reference is what gaps are measured from: the class's best, once that beats what was known.
	Reference *models.Reference
	Left      time.Duration
	Over      bool
	// Rows have the best first.
	Rows []Row
	// Folder has each student's best run, and Results is the path of the CSV file.
	Folder, Results string
	// Trouble is why the files are behind, if they are.
	Trouble error
}

// Row is a student on the board.
type Row struct {
	Name, Alias string
	// Rank is shared by those with the same value for the same effort. It is 0 without a Score.
	Rank  int
	Score *Score
	Tried int
}

func (r *Referee) boardOf(c *challenge) *Board {
	left := c.left(r.now())
	b := &Board{
		Plan: c.Plan, Number: c.number, Problem: c.problem, Reference: c.reference, Left: left, Over: c.over,
		Folder: r.folder.runs(c.number), Results: r.folder.results(c.number), Trouble: r.trouble,
	}
	for _, e := range c.entries {
		b.Rows = append(b.Rows, Row{Name: e.Rules.Student, Alias: e.Alias, Score: e.score, Tried: e.tried})
	}
	slices.SortFunc(b.Rows, func(x, y Row) int { return cmp.Or(compare(x.Score, y.Score), cmp.Compare(b.Shown(x), b.Shown(y))) })
	for i, row := range b.Scored() {
		b.Rows[i].Rank = i + 1
		if i > 0 && compare(b.Rows[i-1].Score, row.Score) == 0 {
			b.Rows[i].Rank = b.Rows[i-1].Rank
		}
	}
	if leaders := b.Scored(); len(leaders) > 0 && b.Reference.Gap(b.Problem, leaders[0].Score.Value) < 0 {
		b.Reference = new(models.NewReference(b.Problem, leaders[0].Score.Value, models.BestKnown, "the best of the class"))
	}
	return b
}

// Scored are the rows that have a score.
func (b *Board) Scored() []Row {
	if none := slices.IndexFunc(b.Rows, func(row Row) bool { return row.Score == nil }); none >= 0 {
		return b.Rows[:none]
	}
	return b.Rows
}

// Shown is what the room may know a student by.
func (b *Board) Shown(row Row) string {
	if b.Hidden {
		return row.Alias
	}
	return row.Name
}

// Gap is in percent of the reference. There is none above a reference of 0.
func (b *Board) Gap(score *Score) (percent float64, known bool) {
	above := b.Reference.Gap(b.Problem, score.Value)
	if above == 0 || b.Reference.Value <= 0 {
		return 0, above == 0
	}
	return 100 * above / b.Reference.Value, true
}

// writeCSV is for the teacher, so it has the names even if they are hidden.
func (b *Board) writeCSV(w io.Writer) error {
	table := [][]string{{"rank", "student", "alias", "value", "gap_percent", "found_at", "evaluations", "edits", "methods", "tries"}}
	for _, row := range b.Rows {
		var rank, value, gap, foundAt, evaluations, edits, methods string
		if s := row.Score; s != nil {
			rank = strconv.Itoa(row.Rank)
			value = string(result.Decimal(s.Value, b.Problem.Scale()))
			foundAt = strconv.FormatInt(s.FoundAt, 10)
			evaluations = strconv.FormatInt(s.evaluations, 10)
			edits = strconv.Itoa(s.edits)
			methods = csvtext.Guard(strings.Join(s.Methods, " "))
			if percent, known := b.Gap(s); known {
				gap = strconv.FormatFloat(percent, 'f', 3, 64)
			}
		}
		name, tried := csvtext.Guard(row.Name), strconv.Itoa(row.Tried)
		table = append(table, []string{rank, name, row.Alias, value, gap, foundAt, evaluations, edits, methods, tried})
	}
	return csvtext.Write(w, table, ',')
}
