package timetext

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"tabuloom/instances/internal/heading"
)

// months has each month's names. They may be cut short, to three letters or more, where that leaves no doubt.
var months = sync.OnceValue(func() map[string]int {
	all := map[string]int{}
	for i, names := range []string{
		"january januar januari enero janeiro janvier gennaio stycznia ocak января январь",
		"february februar februari febrero fevereiro février febbraio lutego şubat февраля февраль",
		"march märz mrz marzo março mars maart mrt maret marca mart марта",
		"april abril avril aprile kwietnia nisan апреля апрель",
		"may mai mayo maio maggio mei maja mayıs мая май",
		"june juni junio junho juin giugno czerwca haziran июня июнь",
		"july juli julio julho juillet luglio lipca temmuz июля июль",
		"august augustus agosto août agustus sierpnia ağustos августа",
		"september septiembre setembro septembre settembre września eylül сентября сентябрь",
		"october oktober octubre outubro octobre ottobre października ekim октября октябрь",
		"november noviembre novembro novembre listopada kasım ноября ноябрь",
		"december dezember diciembre dezembro décembre dicembre desember grudnia aralık декабря декабрь",
	} {
		for name := range strings.FieldsSeq(names) {
			letters := []rune(heading.Fold(name))
			for end := 3; end <= len(letters); end++ {
				start := string(letters[:end])
				if other, taken := all[start]; taken && other != i+1 {
					all[start] = 0
				} else {
					all[start] = i + 1
				}
			}
		}
	}
	return all
})

func monthOf(folded string) int { return months()[folded] }

// weekdays may be cut short to two letters or more.
var weekdays = strings.Fields(heading.Fold(`monday tuesday wednesday thursday friday saturday sunday
	montag dienstag mittwoch donnerstag freitag samstag sonntag lunes martes miércoles jueves viernes sábado domingo
	lundi mardi mercredi jeudi vendredi samedi dimanche lunedì martedì mercoledì giovedì venerdì sabato domenica
	segunda terça quarta quinta sexta poniedziałek wtorek środa czwartek piątek sobota niedziela pn pt nd
	pazartesi salı çarşamba perşembe cuma cumartesi pazar senin selasa rabu kamis jumat sabtu minggu
	понедельник вторник среда четверг пятница суббота воскресенье пн чт пт сб вс`))

// withoutWeekday is what follows the day of the week that a date begins with, or "".
func withoutWeekday(s string) string {
	end := strings.IndexFunc(s, func(r rune) bool { return !unicode.IsLetter(r) })
	if end < 2 || !strings.ContainsRune(" ,.", rune(s[end])) {
		return ""
	}
	word := heading.Fold(s[:end])
	if !slices.ContainsFunc(weekdays, func(day string) bool { return strings.HasPrefix(day, word) }) {
		return ""
	}
	return strings.TrimLeft(s[end:], " ,.")
}

// dateFillers may stand in a date without changing it.
var dateFillers = strings.Fields("st nd rd th er of de del r г mon tue tues wed thu thur thurs fri sat sun " +
	"monday tuesday wednesday thursday friday saturday sunday")
