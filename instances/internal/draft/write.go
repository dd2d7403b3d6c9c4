package draft

import "bytes"

// WriteRow writes count words on a line.
func WriteRow(out *bytes.Buffer, count int, word func(i int) string) {
	for i := range count {
		if i > 0 {
			out.WriteByte(' ')
		}
		out.WriteString(word(i))
	}
	out.WriteByte('\n')
}
