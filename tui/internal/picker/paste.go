package picker

import (
	"cmp"
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/store/typed"
	"tabuloom/models"
	"tabuloom/tui/internal/dialog"
)

const pastedName = "pasted"

// Paste shows how a pasted job list is understood, and reports false if the message is none.
// A single line is not, since that is more likely a name or a path.
func Paste(host dialog.Host, msg tea.Msg, back dialog.Dialog) bool {
	key, isKey := msg.(tea.KeyMsg)
	if !isKey || !key.Paste {
		return false
	}
	// Terminals end pasted lines as the enter key does.
	content := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(key.Runes))
	trimmed := strings.TrimSpace(content)
	if len(string(key.Runes)) > dialog.MostPasted {
		host.Warn(fmt.Errorf("that is more than the %d kB that can be pasted: paste fewer jobs", dialog.MostPasted/1000))
		return true
	} else if !strings.Contains(trimmed, "\n") && !strings.HasPrefix(trimmed, "{") {
		return false
	}
	c := &candidate{key: pastedName, name: "the pasted text", pasted: content}
	c.read = c.load
	lines := fmt.Sprintf("%d lines", strings.Count(trimmed, "\n")+1)
	list := newListed("", "enter opens and keeps it", []item{{Value: c, Name: "What you pasted", Detail: lines}})
	show(host, &picker{title: "Pasted jobs", sources: []source{list}, back: back, keeps: true})
	return true
}

// keepAndOpen keeps a pasted instance among the user's own, since no file has it.
func keepAndOpen(host dialog.Host, problem models.Problem) {
	in := problem.Instance()
	in.Name = cmp.Or(in.Name, pastedName)
	_, unkept := typed.Keep(host.Disk(), problem, nil)
	notice, opened := open(host, problem, false)
	if opened && unkept != nil {
		host.Warn(fmt.Errorf("the instance is not kept for later: %w", unkept))
	} else if opened {
		host.Notice("Kept as " + in.Name + ", which i lists. " + notice)
	}
}
