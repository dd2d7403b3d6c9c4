package charset

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// codePages are tried in this order, and the first of equals is taken.
var codePages = []string{"windows-1252", "windows-1250", "windows-1251", "euc-kr", "gbk", "shift_jis", "big5", "macintosh", "ibm850"}

// guess takes the code page in which the words look most like words.
func guess(data []byte) (text, name string) {
	sample := foreignLines(data)
	valid, stray := 0, 0
	for _, r := range string(sample) {
		if r == utf8.RuneError {
			stray++
		} else if r >= utf8.RuneSelf {
			valid++
		}
	}
	name, least := "", 0
	for _, page := range codePages {
		from, _ := find(page)
		if odd := oddness(decode(from, sample), page, sample); name == "" || odd < least {
			name, least = page, odd
		}
	}
	if valid >= stray && oddness(decodeMixed(sample), "", nil) <= least {
		return decodeMixed(data), "UTF-8 with stray windows-1252 letters"
	}
	from, _ := find(name)
	return decode(from, data), name
}

// foreignLines returns the first few lines that are not ASCII.
func foreignLines(data []byte) (sample []byte) {
	const enough = 8192
	for line := range bytes.Lines(data) {
		if at := bytes.IndexFunc(line, func(r rune) bool { return r >= utf8.RuneSelf }); at >= 0 {
			line = line[max(at-1, 0):]
			sample = append(sample, line[:min(len(line), enough)]...)
			if len(sample) >= enough {
				break
			}
		}
	}
	return sample
}

// decodeMixed reads UTF-8 into which an older program wrote single bytes.
func decodeMixed(data []byte) string {
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}

// oddness counts what real words seldom have: symbols and rare letters, scripts
// or cases that change inside a word, and Latin words made of accents alone.
func oddness(text, page string, raw []byte) int {
	odd := rareCharacters(page, raw)
	before, previous := ' ', ' '
	for _, r := range text {
		switch {
		case r < utf8.RuneSelf || strings.ContainsRune("\u00a0–—‘’“”„€°№、。（）", r):
		case r == utf8.RuneError || !unicode.IsGraphic(r):
			odd += 8
		case r >= '가' && r <= '힣':
			odd += hangulOddness(r)
		case !unicode.IsLetter(r) || r >= 0xff61 && r <= 0xff9f: // or half-width katakana
			odd += 3
		case previous >= utf8.RuneSelf && script(r) == unicode.Latin && script(previous) == unicode.Latin:
			odd++
			if before >= utf8.RuneSelf {
				odd += 2
			}
		case strings.ContainsRune("ðþýÐÞÝÿŸƒˆºªђѓєѕіїјљњћќўџЂЃЄЅІЇЈЉЊЋЌЎЏҐґ", r):
			odd++
		}
		if max(r, previous) >= utf8.RuneSelf && unicode.IsLetter(r) && unicode.IsLetter(previous) &&
			(script(r) != script(previous) || unicode.IsLower(previous) && unicode.IsUpper(r)) {
			odd += 3
		}
		if previous == ' ' && unicode.Is(unicode.Han, r) && unicode.Is(unicode.Han, before) {
			odd += 8 // Korean has spaces, and Chinese has not
		}
		before, previous = previous, r
	}
	return odd
}

// hangulOddness tells Korean from Chinese text read as Korean, which is valid too,
// but has as many syllables with rare sounds as with common ones.
func hangulOddness(r rune) int {
	for _, letter := range norm.NFD.String(string(r)) {
		if strings.ContainsRune("ᄁᄄᄈᄊ쨔ᅤᅨᅫᅯᅰᅴᆩᆪᆬᆭᆮᆰᆱᆲᆳᆴᆵᆶᆹᆺᆻᆽᆾᆿᇀᇁᇂ", letter) {
			return 3
		}
	}
	return -1
}

func script(r rune) *unicode.RangeTable {
	for _, table := range []*unicode.RangeTable{unicode.Latin, unicode.Cyrillic, unicode.Greek, unicode.Hangul} {
		if unicode.Is(table, r) {
			return table
		}
	}
	return nil // Chinese characters and kana, which do mix
}

// everyday is the range of first bytes that a two-byte code page gives to the
// characters in everyday use, and the least second byte that they have.
var everyday = map[string][3]byte{
	"euc-kr": {0xb0, 0xc8, 0xa1}, "gbk": {0xb0, 0xd7, 0xa1}, "shift_jis": {0x81, 0x98, 0x40}, "big5": {0xa4, 0xc6, 0x40},
}

func rareCharacters(page string, raw []byte) (rare int) {
	limits, ok := everyday[page]
	for i := 0; ok && i+1 < len(raw); i++ {
		if raw[i] >= utf8.RuneSelf {
			if raw[i] < limits[0] || raw[i] > limits[1] || raw[i+1] < limits[2] {
				rare += 2
			}
			i++
		}
	}
	return rare
}
