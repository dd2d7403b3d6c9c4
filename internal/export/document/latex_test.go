package document

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestLatexKeepsWhatTeXWouldChange(t *testing.T) {
	for plain, want := range map[string]string{
		"--method a---b": `-\kern.1em-method a-\kern.1em-\kern.1em-b`,
		"ΣwT ≤ 3":        `$\Sigma$wT $\le$ 3`,
		"Mu\u0308ller":   "Müller",
		"Цех":            `\letterOr{Ц}{Ts}\letterOr{е}{e}\letterOr{х}{kh}`,
		"ệά":             `\letterOr{ệ}{e}\letterOr{ά}{$\alpha$}`,
	} {
		if got := latexText(plain); got != want {
			t.Errorf("%s became %s, want %s", plain, got, want)
		}
	}
}

// awkward has a long table, a wide one, one of sentences, and most of the characters of Europe's scripts.
func awkward() *Document {
	d := new(Document)
	long := d.Table("Цех 機械 [1]", "Set", "Method", "Runs", "ARPD", "±95%", "MRPD", "Optima", "Seconds", "Evaluations")
	names := []string{"tabu:tenure=5:start=edd:sample=200", "[ΣwT]*", `\end{table}$^~"`, "Łódź-Þórð", "Сборочный цех", "機械工場", "--x"}
	for i := range 210 {
		figure := Number(12.345, 3)
		set := Words(fmt.Sprint("row", i, "x"))
		long.Row(set, Words(names[i%len(names)]), Count(i), figure, figure, figure, Count(i), figure, Count(1234567))
	}
	wide := d.Table("Wide", "Set")
	row := []Cell{Words("n=40")}
	for i := range 12 {
		wide.Span(fmt.Sprint("method", i, "x"), "ARPD", "MRPD", "Optima")
		row = append(row, Number(1.5, 3), Number(100, 3), Count(125))
	}
	wide.Row(row...)
	prose := d.Table("Iterations", "Step", "Sequence", "Why")
	for i := range 30 {
		prose.Row(Count(i), Words(strings.Repeat("12 ", 20)), Words(strings.Repeat("Swap 3 ↔ 4 is worse by Δ = 5, and tabu. ", 3)))
	}
	for digits := 50; digits < 100; digits += 2 { // each size of type at its fullest
		d.Table("Full", "Digits").Row(Words(strings.Repeat("8", digits)))
		d.Say("Between.")
	}
	for _, block := range [][2]rune{{' ', 0x530}, {0x1e00, 0x2200}} {
		var line []rune
		for r := block[0]; r < block[1]; r++ {
			line = append(line, r, ' ')
		}
		d.Say("%s", string(line))
	}
	return d
}

func latexOf(t *testing.T, d *Document) string {
	var latex strings.Builder
	if err := d.Write(&latex, LaTeX); err != nil {
		t.Fatal(err)
	}
	return latex.String()
}

func TestCuttingATableLosesNothing(t *testing.T) {
	latex := latexOf(t, awkward())
	for name, count := range map[string]int{"row": 210, "method": 12} {
		for i := range count {
			if word := fmt.Sprint(name, i, "x"); strings.Count(latex, word) != 1 {
				t.Errorf("%s is there %d times", word, strings.Count(latex, word))
			}
		}
	}
	for piece := range strings.SplitSeq(latex, `\end{tabular}`) {
		if lines := strings.Count(piece, "\\\\\n"); lines > 50 {
			t.Errorf("a page has %d lines", lines)
		}
	}
}

func TestLatexCompilesAndStaysOnThePage(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	spilt := regexp.MustCompile(`Float too large.*|Overfull \\hbox.*\n.*\[\]\s*\n|Overfull \\vbox.*`)
	for _, points := range []string{"10pt", "11pt", "12pt"} {
		folder := t.TempDir()
		paper := `\documentclass[` + points + `]{article}\begin{document}\listoftables` + "\n" + latexOf(t, awkward()) + `\end{document}`
		if err := os.WriteFile(filepath.Join(folder, "paper.tex"), []byte(paper), 0o600); err != nil {
			t.Fatal(err)
		}
		for range 2 { // the second reads the list of tables
			compile := exec.Command("pdflatex", "-draftmode", "-halt-on-error", "-interaction=nonstopmode", "paper.tex")
			compile.Dir = folder
			log, err := compile.CombinedOutput()
			if err != nil {
				t.Fatalf("at %s: %v\n%s", points, err, log)
			}
			if faults := spilt.FindAll(log, -1); faults != nil {
				t.Fatalf("at %s: %s", points, faults)
			}
		}
	}
}
