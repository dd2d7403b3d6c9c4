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

func mapped[T any](items []T, word func(T) string) []string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = word(item)
	}
	return words
}
