package canvas

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

var lookAlikes = func() map[rune]byte {
	table := map[rune]byte{}
	for plain, glyphs := range map[byte]string{
		'-': "─┄┈╌╴╶−–—▀▔", '=': "━═░≡", '|': "│┃┊┆╎▏▎▍▕║", '+': "╭╮╰╯┌┐└┘┏┓┗┛├┤┬┴┼╘╛╞╡±✓",
		'#': "█▉▊▋▇▆▓■", '%': "▒", ':': "▌▐▄▅", '.': "·…▂▃∙", '_': "▁", '>': "▸▶→›»≥", '<': "◂◀←‹«≤",
		'^': "▲△↑▴", 'v': "▼▽↓▾", 'O': "●◉", 'o': "○□◇", '*': "★•◆", 'x': "×✗╳", '~': "≈",
		'\'': "‘’′", '"': "“”", '/': "╱÷", '\\': "╲", 'S': "Σ", 'D': "Δ", '!': "≠",
	} {
		for _, glyph := range glyphs {
			table[glyph] = plain
		}
	}
	return table
}()

func lookAlike(glyph rune) byte {
	if glyph < utf8.RuneSelf {
		return byte(glyph)
	}
	if plain, known := lookAlikes[glyph]; known {
		return plain
	}
	if dots := glyph - '⠀'; dots >= 0 && dots <= 0xff {
		const upper, lower = 0x1b, 0xe4
		switch {
		case dots&upper == 0:
			return '.'
		case dots&lower == 0:
			return '\''
		}
		return ':'
	}
	if bare := norm.NFD.String(string(glyph))[0]; bare < utf8.RuneSelf {
		return bare
	}
	return '?'
}

var spelling = strings.NewReplacer("≤", "<=", "≥", ">=", "≠", "!=", "←", "<-", "→", "->", "Δ", "delta", "Σ", "sum ", "…", "...",
	"∞", "infinity", "α", "alpha", "β", "beta", "λ", "lambda", "π", "pi", "ρ", "rho", "γ", "gamma", "τ", "tau",
	"·", "*", "√", "sqrt", "²", "^2")

// Spell writes out the signs of mathematics that no one ASCII character stands for.
func Spell(s string) string { return spelling.Replace(s) }
