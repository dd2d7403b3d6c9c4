package tui

import (
	"fmt"
	"time"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/classroom/lesson"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/keys"
)

// following is a student's view of the teacher's screen. Their own runs wait behind it, paused.
type following struct {
	sight   *sight // nil unless they follow
	changed <-chan struct{}
	mirror  mirror
	pressed time.Time // a key, last
	sent    bool      // whether the teacher has sent anything meanwhile
}

const refusal = "Your keys have to wait while you follow the teacher. Your own work is kept."

// noticeTime is how long a notice stays that a follower has no key to clear.
const noticeTime = 5 * time.Second

// lookUp takes the teacher's newest sight.
func (v *visit) lookUp() {
	m, f := v.model, &v.following
	latest, changed := m.guest.Teacher.Latest()
	was := f.sight
	f.sight, _ = latest.(*sight)
	f.changed = changed
	switch {
	case was == nil && f.sight != nil:
		f.sent = false
		v.act(func() {
			m.notice.clear()
			m.pauseIfLive()
		})
	case was != nil && f.sight == nil:
		f.mirror = mirror{}
		v.act(func() {
			if !f.sent {
				m.notice.say("You are no longer following the teacher. Your own work is as you left it.")
			}
		})
	case was != nil && time.Since(f.pressed) > noticeTime:
		m.notice.clear()
	}
	v.window.outdate(0)
}

// followerPresses deals with a follower's input, and reports false of what is still their workbench's.
func (v *visit) followerPresses(msg tea.Msg) bool {
	m, f := v.model, &v.following
	if f.sight == nil {
		return false
	}
	f.pressed = time.Now()
	switch msg := msg.(type) {
	case tea.KeyMsg:
		for _, one := range singly(msg) {
			v.act(func() { v.followerKey(one) })
		}
	case tea.MouseMsg:
		if msg.Action == tea.MouseActionPress {
			v.act(func() { m.notice.say(refusal) })
		}
	default:
		return false
	}
	return true
}

func (v *visit) followerKey(msg tea.KeyMsg) {
	m, page := v.model, v.following.sight.page
	m.notice.clear()
	choice, answers := page.Choice(msg.String())
	switch {
	case answers:
		if !v.keeper.answer(page.Place(), choice, page.Choices()) {
			m.notice.say("Your first answer is the one that counts.")
		}
	case key.Matches(msg, keys.Quit):
		m.commands.add(tea.Quit)
	case key.Matches(msg, keys.Theme):
		m.screen.theme = m.screen.theme.Next()
	case key.Matches(msg, keys.Enter) && page != nil && v.following.mirror.onlooker.Turn():
	case page.Asks() && v.ownAnswer() < 0:
		m.notice.say("While you follow the teacher you can only answer the question: press " + page.Letters() + ".")
	default:
		m.notice.say(refusal)
	}
}

// ownAnswer is the follower's choice on the teacher's page, or -1.
func (v *visit) ownAnswer() int {
	page := v.following.sight.page
	place := page.Place()
	if answer, given := v.keeper.progress.Answers[place.Lesson][place.Page]; given && answer >= 0 && answer < page.Choices() {
		return answer
	}
	return -1
}

// draw shows the student's own workbench, or the teacher's.
func (v *visit) draw(c canvas.Canvas) {
	m, f := v.model, &v.following
	if f.sight == nil || m.screen.tooSmall() {
		m.draw(c)
		return
	}
	th := m.screen.theme
	f.mirror.onlooker.Follows, f.mirror.onlooker.Answers = true, v.keeper.progress.Answers
	f.mirror.draw(&m.screen, c, f.sight)
	if m.notice.text != "" {
		m.notice.draw(th, c)
		return
	}
	words, style := "Your own work is kept.", th.Muted
	if f.sight.page.Asks() && v.ownAnswer() < 0 {
		words, style = "Answer the question: press "+f.sight.page.Letters()+".", th.Accent.Strong()
	} else if f.sight.page.Asks() {
		words = fmt.Sprintf("You have answered (%c).", lesson.Letter(v.ownAnswer()))
	}
	x := c.Text(0, c.H-1, " FOLLOWING THE TEACHER ", th.Badge(th.Accent.Fg))
	c.Text(x+1, c.H-1, words, style)
}
