package trace

import (
	"tabuloom/internal/text"
	"tabuloom/models"
)

// HasClock reports whether the user writes times other than as bare numbers.
func HasClock(in *models.Instance) bool { return in.Clock != models.Clock{} }

// Time writes a length of time as the user does: 1,200, 1:30 or 2h.
func Time(in *models.Instance, t int64) string {
	if HasClock(in) {
		return in.Length(t)
	}
	return text.Grouped(models.Decimal(t, in.TimeScale))
}

// Moment writes a point in time as the user does, which may be as a date.
func Moment(in *models.Instance, t int64) string {
	if HasClock(in) {
		return in.Moment(t)
	}
	return Time(in, t)
}

// FuzzyTime is Time for a length that may have three values.
func FuzzyTime(in *models.Instance, t models.Time) string {
	if t.IsCrisp() {
		return Time(in, t[models.Modal])
	}
	return text.Fuzzy(in.Length(t[models.Low]), in.Length(t[models.Modal]), in.Length(t[models.High]))
}

// FuzzyMoment is Moment for a time that may have three values.
func FuzzyMoment(in *models.Instance, t models.Time) string {
	if t.IsCrisp() {
		return Moment(in, t[models.Modal])
	}
	return text.Fuzzy(in.Moment(t[models.Low]), in.Moment(t[models.Modal]), in.Moment(t[models.High]))
}

// ValueUnit is what follows a value of the objective, such as " minutes". It is "" for bare numbers, and where jobs are counted.
func ValueUnit(problem models.Problem) string {
	if !HasClock(problem.Instance()) || Counts(problem.Objective(), models.SumU) {
		return ""
	}
	return " " + problem.Instance().Clock.Unit
}
