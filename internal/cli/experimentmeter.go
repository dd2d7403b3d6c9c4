package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/charmbracelet/x/term"

	"tabuloom/engine/experiment"
	"tabuloom/internal/lab/report"
	"tabuloom/internal/text"
)

// planMeter shows progress: a bar on a terminal, and a line now and then in a log.
type planMeter struct {
	out   io.Writer
	file  string
	cores int
	shown time.Time
	onBar bool
}

func (m *planMeter) show(p experiment.Progress) {
	const barPause, logPause, barWidth, lineWidth = 100 * time.Millisecond, 30 * time.Second, 24, 76
	file, isFile := m.out.(*os.File)
	terminal := isFile && term.IsTerminal(file.Fd())
	left := ""
	if p.Left > 0 {
		left = ", about " + report.Span(p.Left) + " left"
	}
	if p.Last == nil {
		fmt.Fprintf(m.out, "%s, %d at a time, into %s", report.Several(p.Total, "run"), m.cores, m.file)
		if p.Done > 0 {
			fmt.Fprintf(m.out, ", which has %s of them", text.Count(int64(p.Done)))
		}
		fmt.Fprintln(m.out, left)
		m.shown = time.Now()
	}
	status := fmt.Sprintf("%s of %s runs%s", text.Count(int64(p.Done)), text.Count(int64(p.Total)), left)
	switch {
	case terminal && p.Done < p.Total && (!m.onBar || time.Since(m.shown) >= barPause) || m.onBar && p.Done == p.Total:
		bar := strings.Repeat("#", barWidth*p.Done/p.Total)
		fmt.Fprintf(m.out, "\r%-*s", lineWidth, fmt.Sprintf("[%-*s] %s", barWidth, bar, status))
		m.shown = time.Now()
		m.onBar = true
	case !terminal && time.Since(m.shown) >= logPause:
		fmt.Fprintln(m.out, status)
		m.shown = time.Now()
	}
}

func (m *planMeter) end() {
	if m.onBar {
		fmt.Fprintln(m.out)
	}
}
