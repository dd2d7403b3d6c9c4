package models

import (
	"math/big"
	"strconv"
	"strings"
)

// Time is a triangular fuzzy time: its lowest, most likely and highest value,
// indexed by Low, Modal and High. In a crisp time all three are equal.
type Time [3]int64

// The components of a Time.
const (
	Low = iota
	Modal
	High
)

// Crisp returns the time that is t for certain.
func Crisp(t int64) Time { return Time{t, t, t} }

// IsCrisp reports whether t is certain.
func (t Time) IsCrisp() bool { return t[Low] == t[High] }

// Plus is the fuzzy sum.
func (t Time) Plus(u Time) Time { return Time{t[0] + u[0], t[1] + u[1], t[2] + u[2]} }

// Max is the fuzzy maximum, taken component by component (Fortemps, 1997).
func (t Time) Max(u Time) Time { return Time{max(t[0], u[0]), max(t[1], u[1]), max(t[2], u[2])} }

// Expected4 is four times the expected value, which is a whole number.
func (t Time) Expected4() int64 { return t[Low] + 2*t[Modal] + t[High] }

// Decimal writes scaled/scale exactly. The scale is a power of ten, or four
// times one.
func Decimal(scaled, scale int64) string {
	if scaled%scale == 0 {
		return strconv.FormatInt(scaled/scale, 10)
	}
	const places = 20 // more than any int64 scale needs
	return strings.TrimRight(big.NewRat(scaled, scale).FloatString(places), "0")
}
