package document

import (
	"math"
	"strings"
	"testing"
)

func TestUsersTextStaysTextInEachFormat(t *testing.T) {
	var d Document
	table := d.Table("50% of a_b", "Name")
	table.Span("Mean", "ours", "theirs")
	table.Row(Words("=1|<b>\x1b"), Number(-1234.5678, 1), Number(math.NaN(), 1))
	table.Row(Words("機械"), Count(7))
	d.Say("%s & more", `\end`)
	for format, want := range map[Format]string{
		Terminal: `50% of a_b
         ----- Mean -----
Name         ours  theirs
-------  --------  ------
=1|<b>�  -1,234.6       -
機械            7

\end & more
`,
		Markdown: `**50% of a\_b**

| Name | Mean ours | Mean theirs |
|---|---:|---:|
| =1\|\<b>� | -1,234.6 | - |
| 機械 | 7 |  |

\\end \& more
`,
		CSV: `Name,Mean ours,Mean theirs
'=1|<b>�,-1234.5678,
機械,7,
`,
		LaTeX: latexMacro + `\begin{table}[!htbp]
\centering
\caption{50\% of a\_b}
\setlength{\tabcolsep}{0.4em}
\begin{tabular}{@{}lrr@{}}
\hline
\multicolumn{1}{c}{} & \multicolumn{2}{c}{Mean} \\
Name & ours & theirs \\
\hline
=1\textbar{}\textless{}b\textgreater{}{?} & -1,234.6 & - \\
\letterOr{機}{{\tiny[U+6A5F]}}\letterOr{械}{{\tiny[U+68B0]}} & 7 &  \\
\hline
\end{tabular}
\end{table}

\textbackslash{}end \& more
`,
	} {
		var got strings.Builder
		if err := d.Write(&got, format); err != nil || got.String() != want {
			t.Errorf("%s: %v\n%s\nwant\n%s", format, err, &got, want)
		}
	}
}
