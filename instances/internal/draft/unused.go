package draft

import (
	"regexp"
	"strings"
	"unicode"
)

// Spaced writes a name as words in lower case: "nbJobs_2" becomes "nb jobs 2".
func Spaced(name string) string {
	const longest = 80
	var spaced strings.Builder
	previous := ' '
	for _, r := range name[:min(len(name), longest)] {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		}
		if unicode.IsDigit(r) != unicode.IsDigit(previous) || unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.Join(strings.Fields(spaced.String()), " ")
}

// Some of the things that files give and instances do not hold.
const (
	Precedences = "precedences"
	Earliness   = "penalties for earliness"
	Resources   = "resources or capacities"
	SetupTimes  = "setup times"
	Eligibility = "which machines a job may use"
)

var topics = []struct {
	what  string
	words *regexp.Regexp
}{
	{Precedences, regexp.MustCompile(`\b(preced|predec|success|prereq|depend(s|enc))|` +
		`^(prec|pred|succ?|edge|arc)s?\b|^(after|before|task ?order)$`)},
	{"setup costs", regexp.MustCompile(`(set ?up|changeover) costs?`)},
	{SetupTimes, regexp.MustCompile(`set ?up|changeover|^(sdst|ssd|s ?ij)$`)},
	{Earliness, regexp.MustCompile(`\bearl(y|iness)\b`)},
	{"transport times", regexp.MustCompile(`\b(transport|travel|transfer)`)},
	{"waiting times", regexp.MustCompile(`\b(lags?|delays?|wait|waiting)\b`)},
	{"times when machines are not available",
		regexp.MustCompile(`\b(maintenance|breakdown|downtime|unavailab|breaks?\b|shifts?\b|calendar)`)},
	{"speeds of machines", regexp.MustCompile(`\bspeeds?\b`)},
	{Eligibility, regexp.MustCompile(`\b(eligib|capable|compatib)`)},
	{"batches or buffers", regexp.MustCompile(`\b(batch|buffer)`)},
	{Resources, regexp.MustCompile(`\b(capacit|demands?\b|workers?\b|operators?\b|resource (use|usage|req|need))|^(r?cap|rc|rr|rreq)$`)},
}

// Topic says in the user's terms what data of that name are, if they are of a kind that instances do not hold.
func Topic(name string) string {
	spaced := Spaced(name)
	for _, topic := range topics {
		if topic.words.MatchString(spaced) {
			return topic.what
		}
	}
	return ""
}

var remarks = regexp.MustCompile(`\b(comments?|remarks?|descriptions?|notes?|meta|metadata|authors?|source|reference|` +
	`version|schema|created|colou?rs?|rgb|units?$|seeds?|desv|deviation|` +
	`opt|optimum|optimal|best|bks|bounds?|lb|ub|makespan|cmax|solution|result|horizon|big ?m|(end|max) time)\b`)

// IsRemark reports whether data of that name tell about an instance, and are no part of its problem.
func IsRemark(name string) bool { return remarks.MatchString(Spaced(name)) }

// SetAside names data of the file that the instance does not hold. The line may be 0.
func (d *Draft) SetAside(name string, line int) {
	const mostNotes = 12
	where := Quote(name)
	if line > 0 {
		where += " in line " + Whole(int64(line)).String()
	}
	switch topic := Topic(name); {
	case len(d.Notes) >= mostNotes:
		d.Partial = d.Partial || !IsRemark(name)
		d.Note("more of the file is not used")
	case topic != "":
		d.LeaveOut("the file gives %s (%s), which are not used", topic, where)
	case IsRemark(name):
		d.Note("ignored %s, which is no part of the problem", where)
	default:
		d.LeaveOut("ignored %s, which may be part of the problem", where)
	}
}
