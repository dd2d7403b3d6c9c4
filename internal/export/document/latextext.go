package document

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var latexSigns = map[rune]string{
	'\\': `\textbackslash{}`, '&': `\&`, '%': `\%`, '$': `\$`, '#': `\#`, '_': `\_`, '{': `\{`, '}': `\}`,
	'~': `\textasciitilde{}`, '^': `\textasciicircum{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'"': `\texttt{\char34}`, '`': `\textasciigrave{}`,
	// At the start of a row, either would be taken as part of the \\ before it.
	'[': "{[}", '*': "{*}",
	'–': "{--}", '—': "{---}", '…': `\dots{}`, '‘': "{`}", '’': "{'}", '“': "{``}", '”': "{''}", '\u00a0': "~",
	unicode.ReplacementChar: "{?}",
}

// latexMath has what every LaTeX can set in a formula.
var latexMath = map[rune]string{
	'±': `\pm`, '−': `-`, '×': `\times`, '·': `\cdot`, '÷': `\div`, '≤': `\le`, '≥': `\ge`, '≠': `\ne`, '≈': `\approx`,
	'∞': `\infty`, '∑': `\Sigma`, '∆': `\Delta`, '√': `\surd`, '∈': `\in`, '∅': `\emptyset`, '°': `^\circ`, '¹': `^1`, '²': `^2`, '³': `^3`,
	'←': `\leftarrow`, '→': `\rightarrow`, '↔': `\leftrightarrow`, '↑': `\uparrow`, '↓': `\downarrow`, '⇒': `\Rightarrow`,
	'★': `\star`, '•': `\bullet`, '✓': `\surd`, '✗': `\times`, 'µ': `\mu`,

	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`, 'θ': `\theta`,
	'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'ο': `o`, 'π': `\pi`, 'ρ': `\rho`,
	'ς': `\varsigma`, 'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`, 'Υ': `\Upsilon`,
	'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,
}

// latinSpellings stand in for letters that pdflatex has only with packages.
var latinSpellings = map[rune]string{
	'Α': "A", 'Β': "B", 'Ε': "E", 'Ζ': "Z", 'Η': "H", 'Ι': "I", 'Κ': "K", 'Μ': "M", 'Ν': "N", 'Ο': "O", 'Ρ': "P", 'Τ': "T", 'Χ': "X",

	'а': "a", 'б': "b", 'в': "v", 'г': "g", 'д': "d", 'е': "e", 'ж': "zh", 'з': "z", 'и': "i", 'й': "j", 'к': "k", 'л': "l",
	'м': "m", 'н': "n", 'о': "o", 'п': "p", 'р': "r", 'с': "s", 'т': "t", 'у': "u", 'ф': "f", 'х': "kh", 'ц': "ts", 'ч': "ch",
	'ш': "sh", 'щ': "shch", 'ъ': "{'}", 'ы': "y", 'ь': "{'}", 'э': "e", 'ю': "yu", 'я': "ya", 'є': "ye", 'і': "i", 'ґ': "g",

	'ð': "d", 'đ': "d", 'þ': "th", 'ħ': "h", 'ŋ': "ng", 'ŧ': "t", 'ŀ': "l",
}

// latexMacro lets one text serve every engine.
const latexMacro = `% XeLaTeX and LuaLaTeX set a letter itself, given a font that has it; pdflatex sets the stand-in.
\providecommand{\letterOr}[2]{\ifdefined\Umathcode#1\else#2\fi}
`

func withLatexMacro(latex string) string {
	if strings.Contains(latex, `\letterOr{`) {
		return latexMacro + latex
	}
	return latex
}

// latexText makes text appear as it is, with no package.
func latexText(s string) string {
	return spellLatex(s, func(r rune) string { return fmt.Sprintf(`\letterOr{%c}{%s}`, r, standIn(r)) })
}

// spellLatex writes with rare those characters that pdflatex lacks.
func spellLatex(s string, rare func(rune) string) string {
	var latex strings.Builder
	var last rune
	for _, r := range norm.NFC.String(s) {
		if r == last && strings.ContainsRune("-',", r) {
			latex.WriteString(`\kern.1em`) // or TeX would join the two into a dash or a quotation mark
		}
		last = r
		if common := commonLatex(r); common != "" {
			latex.WriteString(common)
		} else {
			latex.WriteString(rare(r))
		}
	}
	return latex.String()
}

// commonLatex is "" for a character that pdflatex lacks without packages.
func commonLatex(r rune) string {
	const lacking = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ"
	switch {
	case latexSigns[r] != "":
		return latexSigns[r]
	case latexMath[r] != "":
		return "$" + latexMath[r] + "$"
	case r < unicode.MaxASCII, strings.ContainsRune("£€¥§©¡¿", r), 'À' <= r && r <= 'ž' && !strings.ContainsRune(lacking, r):
		return string(r)
	}
	return ""
}

// standIn is a letter's Latin spelling, or the letter without its accents, or else its code.
func standIn(r rune) string {
	if spelling := spelt(r); spelling != "" {
		return spelling
	}
	return fmt.Sprintf(`{\tiny[U+%04X]}`, r)
}

func spelt(r rune) string {
	if spelling := latinSpellings[r]; spelling != "" {
		return spelling
	}
	if parts := []rune(norm.NFKD.String(string(r))); parts[0] != r && (len(parts) == 1 || unicode.Is(unicode.Mn, parts[1])) {
		if common := commonLatex(parts[0]); common != "" {
			return common
		}
		return spelt(parts[0])
	}
	if small := latinSpellings[unicode.ToLower(r)]; small != "" {
		return strings.ToUpper(small[:1]) + small[1:]
	}
	return ""
}

// latexWidth estimates how wide text is set, in digits.
func latexWidth(s string) float64 {
	var width float64
	for _, r := range s {
		switch {
		case strings.ContainsRune(" .,:;!'()[]|-fijlrst", r):
			width += 0.7
		case strings.ContainsRune("MWm%@—…", r):
			width += 1.9
		case unicode.IsUpper(r) && r < unicode.MaxASCII, strings.ContainsRune("w+=<>&#", r), latexMath[r] != "":
			width += 1.5
		case unicode.IsDigit(r) && r < unicode.MaxASCII:
			width++
		case commonLatex(r) != "":
			width += 1.05
		case spelt(r) != "":
			width += 1.3 * float64(min(len(spelt(r)), 4))
		default:
			width += 8
		}
	}
	return width
}

// wrapped breaks text into lines of at most that width, if it can at a space or a sign.
func wrapped(s string, most float64) []string {
	var lines []string
	for latexWidth(s) > most {
		var width float64
		var fits, gap int
		for i, r := range s {
			width += latexWidth(string(r))
			if i > 0 && width > most {
				break
			}
			fits = i + len(string(r))
			// A space is the better place: a comma may be that of a number or a pair.
			if r == ' ' || strings.ContainsRune(":,/_", r) && !strings.Contains(s[:i], " ") {
				gap = fits
			}
		}
		if gap > 0 {
			fits = gap
		}
		lines = append(lines, strings.TrimRight(s[:fits], " "))
		s = strings.TrimLeft(s[fits:], " ")
	}
	return append(lines, s)
}
