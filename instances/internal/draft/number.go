package draft

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"tabuloom/models"
)

const (
	mostPlaces = 9
	// A float64, and so a spreadsheet, holds 15 digits; more are the noise of
	// binary arithmetic, as in 0.30000000000000004.
	floatDigits = 15
)

// Number is an exact decimal, without zeros at the end of its fraction, so that
// equal numbers compare equal.
type Number struct {
	digits  int64
	places  int8
	rounded bool // it was written with more than mostPlaces
}

// Whole is the number n.
func Whole(n int64) Number { return Number{digits: n} }

// Int returns the number if it is whole.
func (n Number) Int() (int64, bool) { return n.digits, n.places == 0 }

// Float is the nearest float64.
func (n Number) Float() float64 { return float64(n.digits) / math.Pow10(int(n.places)) }

func (n Number) String() string { return models.Decimal(n.digits, int64(math.Pow10(int(n.places)))) }

// Times multiplies by a positive factor.
func (n Number) Times(factor int64) (Number, error) {
	if max(n.digits, -n.digits) > math.MaxInt64/10/factor {
		return n, errTooLarge
	}
	n.digits *= factor
	return n.trimmed(), nil
}

// Plus is the sum of two numbers that are not negative.
func (n Number) Plus(m Number) (Number, error) {
	var s scaler
	s.admit(n, m)
	sum := Number{s.scale(n) + s.scale(m), s.places, s.rounds}
	if s.overflowed || sum.digits < 0 {
		return n, errTooLarge
	}
	return sum.trimmed(), nil
}

func (n Number) trimmed() Number {
	for ; n.places > 0 && n.digits%10 == 0; n.places-- {
		n.digits /= 10
	}
	return n
}

// roundedTo keeps at most that many decimal places; a half goes away from zero.
func (n Number) roundedTo(places int8) Number {
	if n.places <= places {
		return n
	}
	unit := int64(math.Pow10(int(n.places - places)))
	n.digits = (n.digits + If(n.digits < 0, -unit, unit)/2) / unit
	n.places = places
	return n.trimmed()
}

// ErrNotNumber marks text that is no number at all, as against one that is too large.
var ErrNotNumber = errors.New("is not a number")

// ParseNumber reads a decimal with a point, and perhaps a sign and an exponent.
// Its errors continue a sentence that starts with the text.
func ParseNumber(s string) (Number, error) {
	if n, ok := parseDigits(s); ok {
		return Whole(n), nil
	}
	mantissa, negative := strings.CutPrefix(s, "-")
	if !negative {
		mantissa = strings.TrimPrefix(s, "+")
	}
	exponent := int64(0)
	if at := strings.IndexAny(mantissa, "eE"); at >= 0 {
		var err error
		exponent, err = strconv.ParseInt(mantissa[at+1:], 10, 16)
		if err != nil {
			return Number{}, ErrNotNumber
		}
		mantissa = mantissa[:at]
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	if whole+fraction == "" || !IsDigits(whole+fraction) {
		return Number{}, ErrNotNumber
	}
	n, err := shifted(whole+fraction, len(fraction)-int(exponent))
	if errors.Is(err, errTooFine) {
		x, _ := strconv.ParseFloat(s, 64)
		if len(strings.Trim(whole+fraction, "0")) > floatDigits {
			return ParseNumber(strconv.FormatFloat(x, 'e', floatDigits-1, 64))
		}
		n, err = ParseNumber(strconv.FormatFloat(x, 'f', mostPlaces, 64))
		n.rounded = true
		return n, err
	}
	if negative {
		n.digits = -n.digits
	}
	return n, err
}

// IsDigits reports whether s holds nothing but the digits 0 to 9.
func IsDigits(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r < '0' || r > '9' })
}

// parseDigits is the quick way for the short whole numbers that fill most files.
func parseDigits(s string) (n int64, ok bool) {
	if s == "" || len(s) > 18 {
		return 0, false
	}
	for i := range len(s) {
		digit := s[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = 10*n + int64(digit)
	}
	return n, true
}

var (
	errTooFine  = errors.New("has too many decimal places")
	errTooLarge = errors.New("has more than 18 digits: use a coarser unit")
)

// shifted is the number with these digits, the last places of them its fraction.
func shifted(digits string, places int) (Number, error) {
	trimmed := strings.TrimRight(digits, "0")
	places -= len(digits) - len(trimmed)
	trimmed = strings.TrimLeft(trimmed, "0")
	switch {
	case trimmed == "":
		return Number{}, nil
	case places > mostPlaces:
		return Number{}, errTooFine
	case len(trimmed)-min(places, 0) > 18:
		return Number{}, errTooLarge
	}
	n, _ := parseDigits(trimmed)
	for ; places < 0; places++ {
		n *= 10
	}
	return Number{digits: n, places: int8(places)}, nil
}
