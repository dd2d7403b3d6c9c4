package tui

import (
	"strings"
	"sync"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/theme"
)

// Lip Gloss is to keep every colour and ask the terminal nothing: the printer
// knows what the terminal can show.
var quietenLipGloss = sync.OnceFunc(func() {
	lipgloss.SetColorProfile(termenv.TrueColor)
	lipgloss.SetHasDarkBackground(true)
})

func themeFor(options Options) (*theme.Theme, error) {
	variable := func(name string) (value string) {
		for _, pair := range options.Environ {
			if rest, found := strings.CutPrefix(pair, name+"="); found {
				value = rest
			}
		}
		return value
	}
	depth := canvas.NoColour
	if options.Environ != nil && variable("NO_COLOR") == "" {
		switch colorprofile.Env(options.Environ) {
		case colorprofile.TrueColor:
			depth = canvas.FullColour
		case colorprofile.ANSI256:
			depth = canvas.Colours256
		case colorprofile.ANSI:
			depth = canvas.Colours16
		}
	}
	name := options.Theme
	if colours := variable("COLORFGBG"); name == "" && (strings.HasSuffix(colours, ";7") || strings.HasSuffix(colours, ";15")) {
		name = "light"
	} else if name == "" {
		name = "dark"
	}
	return theme.New(name, depth, options.ASCII)
}
