package picker

import (
	"errors"
	"strconv"
	"strings"

	"tabuloom/instances"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// clockTexts lets a sheet hold times as its instance's file wrote them, such as 1:30 or a date.
type clockTexts struct {
	in      *models.Instance
	numbers map[string]string // what each text stands for, in the instance's unit
}

// writer gives a time in one of the instance's forms, or as a number where that form would round it to another's text.
func (c clockTexts) writer(form func(int64) string) func(int64) string {
	return func(t int64) string {
		written, number := form(t), models.Decimal(t, c.in.TimeScale)
		if other, taken := c.numbers[written]; taken && other != number {
			return number
		}
		c.numbers[written] = number
		return written
	}
}

// number turns a text into the number that it stands for. One that is no time stays as it is.
func (c clockTexts) number(typed string) string {
	clock := c.in.Clock
	if number, known := c.numbers[typed]; known {
		return number
	} else if clock.Unit == "" || typed == "" || plainNumber.MatchString(typed) {
		return typed
	}
	// The reader of tables knows every spelling, and a due date may be a length as well as a date.
	options := instances.Options{Dates: "day-first"}
	if strings.HasPrefix(clock.Dates, "mm") {
		options.Dates = "month-first"
	}
	loaded, err := instances.Read(strings.NewReader("p\td\n1s\t"+typed), options)
	if undated, ok := errors.AsType[*instances.UndatedError](err); ok && clock.Start != "" {
		loaded, err = undated.On(clock.Start)
	}
	if err != nil || !loaded.Instance.Jobs[0].HasDue || loaded.Instance.Clock.Seconds() != 1 {
		return typed
	}
	seconds := float64(loaded.Instance.Jobs[0].Due) / float64(loaded.Instance.TimeScale)
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(seconds/float64(clock.Seconds()), 'f', 6, 64), 64)
	c.numbers[typed] = text.Full(rounded)
	return c.numbers[typed]
}
