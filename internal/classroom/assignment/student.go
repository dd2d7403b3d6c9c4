package assignment

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"tabuloom/instances"
	"tabuloom/internal/text"
	"tabuloom/models"
)

const longestName = 60

// TidyName checks a student's name, and gives it as it is shown.
func TidyName(typed string) (string, error) {
	name := norm.NFC.String(strings.Join(strings.Fields(typed), " "))
	switch {
	case utf8.RuneCountInString(name) > longestName:
		return "", fmt.Errorf("a name has at most %d characters: give a shorter one", longestName)
	case text.Plain(name) != name || strings.ContainsRune(name, utf8.RuneError):
		return "", errors.New("the name has a character that cannot be shown: type it again")
	case NameKey(name) == "":
		return "", errors.New("a name needs a letter or a digit: give one as in Ada Lovelace")
	}
	return name, nil
}

// dottedI undoes the one change of case that depends on the language.
var dottedI = strings.NewReplacer("ı", "i", "i\u0307", "i")

// nameWords are the runs of letters and digits in a name, in one case and one Unicode form.
func nameWords(name string) []string {
	folded := norm.NFKC.String(dottedI.Replace(cases.Fold().String(norm.NFKD.String(name))))
	return strings.FieldsFunc(folded, func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number) || unicode.Is(unicode.Variation_Selector, r)
	})
}

// NameKey is the same for names that differ only in case, spacing, punctuation or Unicode form.
func NameKey(name string) string { return strings.Join(nameWords(name), "") }

// FileStem names a student's hand-in on any system.
func (r *Rules) FileStem() string {
	const titleWords = 3
	heading, _, _ := strings.Cut(r.Title, ":")
	title := nameWords(heading)
	stem := []rune(strings.Join(append(nameWords(r.Student), title[:min(len(title), titleWords)]...), "-"))
	return strings.TrimRight(string(stem[:min(len(stem), longestName)]), "-")
}

// seedOf is part of the format: if it changes, every student gets another instance.
func seedOf(student string, salt uint64) uint64 {
	sum := sha256.Sum256(fmt.Appendf(nil, "%d:%s", salt, NameKey(student)))
	return binary.BigEndian.Uint64(sum[:])
}

// generator makes an instance for each student.
type generator struct {
	family    string
	values    map[string]float64
	salt      uint64
	objective string
}

func (g *generator) instanceOf(student string) (*models.Instance, error) {
	in, err := instances.Generate(g.family, seedOf(student, g.salt), g.values)
	if err == nil {
		in.Name = g.family
	}
	return in, err
}

func (g *generator) problemOf(student string) (models.Problem, error) {
	in, err := g.instanceOf(student)
	if err != nil {
		return nil, err
	}
	return models.NewProblem(in, g.objective)
}
