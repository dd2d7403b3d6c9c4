package roster

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

const longestName = 32

// A name begins with a letter or a digit, so it is no formula, flag or hidden file.
var nameShape = regexp.MustCompile(`^[\pL0-9]([\pL\pM0-9._-]*[\pL\pM0-9])?$`)

// latin leaves out the phonetic letters and small capitals, many of which pass for plain ones.
var latin = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 'A', Hi: 'ž', Stride: 1}, {Lo: 'Ə', Hi: 'Ə', Stride: 1}, {Lo: 'Ơ', Hi: 'ơ', Stride: 1}, {Lo: 'Ư', Hi: 'ư', Stride: 1},
	{Lo: 'Ǎ', Hi: 'ț', Stride: 1}, {Lo: 'ə', Hi: 'ə', Stride: 1}, {Lo: 'Ḁ', Hi: 'ỹ', Stride: 1},
}}

// alphabets are those that a name may be in, each with the scripts that it mixes.
var alphabets = [][]*unicode.RangeTable{
	{latin}, {unicode.Greek}, {unicode.Cyrillic}, {unicode.Armenian}, {unicode.Georgian}, {unicode.Hebrew}, {unicode.Arabic},
	{unicode.Devanagari}, {unicode.Bengali}, {unicode.Tamil}, {unicode.Thai}, {unicode.Ethiopic},
	{unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, {R16: []unicode.Range16{{Lo: 'ー', Hi: 'ー', Stride: 1}}}},
}

// Tidy checks a typed name, and writes it in one way of those that Unicode has.
func Tidy(typed string) (string, error) {
	if len(typed) > utf8.UTFMax*longestName || utf8.RuneCountInString(norm.NFKC.String(typed)) > longestName {
		return "", fmt.Errorf("a name has at most %d characters", longestName)
	}
	name := norm.NFKC.String(typed)
	invisible := func(r rune) bool {
		return unicode.In(r, unicode.Other_Default_Ignorable_Code_Point, unicode.Variation_Selector)
	}
	if !nameShape.MatchString(name) || strings.ContainsFunc(name, invisible) {
		return "", errors.New("a name has only letters and digits, and between them . - or _, as in ada.lovelace")
	}
	holdsAll := func(scripts []*unicode.RangeTable) bool {
		return !strings.ContainsFunc(name, func(r rune) bool {
			return (r > unicode.MaxASCII || unicode.IsLetter(r)) && !unicode.In(r, scripts...)
		})
	}
	if !slices.ContainsFunc(alphabets, holdsAll) {
		return "", errors.New("a name keeps to the usual letters of one alphabet")
	}
	return name, nil
}

// lookAlikes has each letter that others pass for, small or capital, and then those.
var lookAlikes = func() *strings.Replacer {
	pairs := []string{"rn", "m", "vv", "w"}
	const groups = "aаα bвβь cс dԁ eеε hнηһ jјϳ kкκĸ l1iıіιӏ mмμ nν o0оοօ pрρ qԛ sѕ tтτ uս wԝ xхχ yуυү zζ -._"
	for group := range strings.FieldsSeq(groups) {
		for _, other := range group[1:] {
			pairs = append(pairs, string(other), group[:1])
		}
	}
	return strings.NewReplacer(pairs...)
}()

// look is the same for tidy names that differ only in case, or in letters that look alike.
func look(name string) string {
	// The second pass finds pairs, such as rn, that the first has made.
	return lookAlikes.Replace(lookAlikes.Replace(norm.NFD.String(cases.Fold().String(name))))
}

var windowsDevice = regexp.MustCompile(`^(con|prn|aux|nul|com[0-9]|lpt[0-9])(\.|$)`)

// folderOf suits every system.
func folderOf(name string) string {
	folder := strings.ToLower(name)
	if windowsDevice.MatchString(folder) {
		return "_" + folder
	}
	return folder
}
