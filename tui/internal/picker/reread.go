package picker

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/instances"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/menu"
	"tabuloom/tui/internal/theme"
)

// reread is the source that reads a file again with the flags that its notes name, for those who have no command line.
type reread struct {
	file  *candidate
	named []string
	field *menu.Field
}

func (p *picker) askFlags(host dialog.Host, c *candidate) {
	if _, isThere := p.sources[p.at].(reread); isThere {
		return
	}
	if !c.canBeReread() {
		host.Warn(errors.New("only a file of jobs or pasted text can be read in another way"))
		return
	}
	show(host, &picker{title: "Read it otherwise", sources: []source{newReread(c)}, back: p, keeps: p.keeps, adopt: p.adopt})
}

func (c *candidate) canBeReread() bool { return c.pasted != "" || c.whole && c.homework == nil }

var flagInText = regexp.MustCompile(`--(problem|layout|jobs|machines|columns|decimal|encoding|today|dates)\b(?: ([\w,:-]*[\w-]))?`)

// namedFlags lists the flags that a ready candidate's notes or error speak of, each with a value to start from.
func (c *candidate) namedFlags() (flags []string) {
	if !c.canBeReread() || c.doubt() != nil || c.undated() != nil {
		return nil
	}
	said := fmt.Sprint(c.err)
	if c.err == nil {
		said = strings.Join(c.loaded.Notes, "\n")
	}
	examples := map[string]string{"columns": "job,p,d,w", "today": time.Now().Format(time.DateOnly), "machines": "2"}
	for _, match := range flagInText.FindAllStringSubmatch(said, -1) {
		flag := match[0]
		if !takes(flag) { // the next word is the sentence's
			flag = strings.TrimSpace("--" + match[1] + " " + examples[match[1]])
		}
		if !slices.Contains(flags, flag) {
			flags = append(flags, flag)
		}
	}
	return flags
}

// takes reports whether a flag has a value that makes sense for some file.
func takes(flag string) bool {
	options, err := withFlags(instances.Options{}, flag)
	_, withIt := instances.Read(strings.NewReader(""), options)
	_, without := instances.Read(strings.NewReader(""), instances.Options{})
	return err == nil && fmt.Sprint(withIt) == fmt.Sprint(without)
}

// withFlags sets the options that flags such as "--problem parallel" stand for.
func withFlags(o instances.Options, flags string) (instances.Options, error) {
	texts := map[string]*string{
		"--problem": &o.Problem, "--layout": &o.Layout, "--columns": &o.Columns, "--decimal": &o.Decimal,
		"--encoding": &o.Encoding, "--today": &o.Today, "--dates": &o.Dates,
	}
	counts := map[string]*int{"--jobs": &o.Jobs, "--machines": &o.Machines}
	for pair := range slices.Chunk(strings.Fields(strings.ReplaceAll(flags, "=", " ")), 2) {
		switch flag := pair[0]; {
		case texts[flag] == nil && counts[flag] == nil:
			return o, text.Unknown("flag", flag, append(slices.Sorted(maps.Keys(texts)), slices.Sorted(maps.Keys(counts))...))
		case len(pair) == 1:
			return o, fmt.Errorf("type a value after %s", flag)
		case texts[flag] != nil:
			*texts[flag] = pair[1]
		default:
			count, err := strconv.Atoi(pair[1])
			if err != nil {
				return o, fmt.Errorf("type a whole number after %s", flag)
			}
			*counts[flag] = count
		}
	}
	return o, nil
}

func newReread(file *candidate) reread {
	r := reread{file, file.namedFlags(), menu.NewField("", "", "")}
	if len(r.named) > 0 {
		r.field.Set(r.named[0])
	}
	return r
}

func (reread) title() string { return "" }

func (r reread) update(msg tea.Msg) bool {
	pressed := menu.Pressed(msg)
	if step := map[string]int{"up": -1, "down": 1}[pressed]; step != 0 && len(r.named) > 0 {
		r.field.Set(r.named[(slices.Index(r.named, r.field.Value())+step+2*len(r.named))%len(r.named)])
	} else if typed, isKey := msg.(tea.KeyMsg); isKey && pressed != "enter" {
		r.field.Type(typed)
	}
	return pressed == "enter"
}

func (r reread) candidate() (*candidate, string) {
	options, err := withFlags(r.file.options, r.field.Value())
	if err != nil {
		return nil, err.Error()
	}
	c := &candidate{key: r.field.Value(), name: r.file.name, options: options, whole: r.file.whole, pasted: r.file.pasted}
	c.bulk = r.file.bulk
	c.read = c.load
	return c, ""
}

func (r reread) draw(th *theme.Theme, c canvas.Canvas) {
	r.field.Draw(th, c.Row(0), true)
	advice := c.Sub(2, 0, c.W, c.H)
	y := advice.Paragraph(2, "Type flags as on the command line, such as --problem parallel or --columns job,p,d.", th.Text) + 1
	if len(r.named) > 1 {
		y = advice.Paragraph(y, "↑ and ↓ go through those that the notes name.", th.Text) + 1
	}
	advice.Paragraph(y, "In --columns, p is a duration, d a due date, w a weight, r a release date, and - a column to leave out.", th.Muted)
}
