package document

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"strings"

	"tabuloom/internal/text/csvtext"
)

var markdownEscape = strings.NewReplacer(
	`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "<", `\<`,
	"[", `\[`, "&", `\&`, "$", `\$`, "~", `\~`, "#", `\#`,
)

func markdownTable(out *bytes.Buffer, t *Table) {
	line := func(cells []string) { fmt.Fprintf(out, "| %s |\n", strings.Join(cells, " | ")) }
	fmt.Fprintf(out, "**%s**\n\n", markdownEscape.Replace(t.Title))
	line(mapped(t.flatNames(), markdownEscape.Replace))
	for i := range t.Columns {
		out.WriteString("|---")
		if t.alignsRight(i) {
			out.WriteByte(':')
		}
	}
	out.WriteString("|\n")
	for _, row := range t.Rows {
		line(mapped(row, func(c Cell) string { return markdownEscape.Replace(c.shown) }))
	}
}

func csvTable(out *bytes.Buffer, t *Table) {
	writer := csv.NewWriter(out)
	writer.Write(mapped(t.flatNames(), csvtext.Guard))
	for _, row := range t.Rows {
		writer.Write(mapped(row, func(c Cell) string {
			if c.right && c.shown == "-" {
				return ""
			}
			return cmp.Or(c.exact, csvtext.Guard(c.shown))
		}))
	}
	writer.Flush() // a buffer does not fail
}

var latexEscape = strings.NewReplacer(
	`\`, `\textbackslash{}`, "&", `\&`, "%", `\%`, "$", `\$`, "#", `\#`, "_", `\_`, "{", `\{`, "}", `\}`,
	"~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	"[", "{[}", "*", "{*}", // at the start of a row, either would be taken as part of the \\ before it
	"±", `$\pm$`, "²", `$^2$`, "µ", `$\mu$`, "ρ", `$\rho$`,
)

// latexTable needs no package.
func latexTable(out *bytes.Buffer, t *Table) {
	line := func(cells []string) { fmt.Fprintf(out, "%s \\\\\n", strings.Join(cells, " & ")) }
	fmt.Fprintf(out, "\\begin{table}[ht]\n\\centering\n\\caption{%s}\n\\begin{tabular}{", latexEscape.Replace(t.Title))
	for i := range t.Columns {
		if t.alignsRight(i) {
			out.WriteByte('r')
		} else {
			out.WriteByte('l')
		}
	}
	out.WriteString("}\n\\hline\n")
	if spans := t.spans(); spans != nil {
		line(mapped(spans, func(s span) string {
			return fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, s.end-s.first, latexEscape.Replace(s.over))
		}))
	}
	line(mapped(t.Columns, func(c Column) string { return latexEscape.Replace(c.Name) }))
	out.WriteString("\\hline\n")
	for _, row := range t.Rows {
		line(mapped(row, func(c Cell) string { return latexEscape.Replace(c.shown) }))
	}
	out.WriteString("\\hline\n\\end{tabular}\n\\end{table}\n")
}

func mapped[T any](items []T, word func(T) string) []string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = word(item)
	}
	return words
}
