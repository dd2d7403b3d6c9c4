package text

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Grouped puts commas between the thousands of a decimal number.
func Grouped(decimal string) string {
	first := len(decimal) - len(strings.TrimPrefix(decimal, "-"))
	end := strings.IndexByte(decimal, '.')
	if end < 0 {
		end = len(decimal)
	}
	for at := end - 3; at > first; at -= 3 {
		decimal = decimal[:at] + "," + decimal[at:]
	}
	return decimal
}

// Fuzzy writes a time from its three decimal values, or as one if they are the
// same. Commas part the three, so their thousands are not grouped.
func Fuzzy(low, modal, high string) string {
	if low == high {
		return Grouped(modal)
	}
	return "(" + low + ", " + modal + ", " + high + ")"
}

// Count writes a whole number with its thousands grouped.
func Count(n int64) string { return Grouped(strconv.FormatInt(n, 10)) }

// Full writes x with all its digits and no exponent.
func Full(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// Rounded writes x with about three significant digits, and never fewer than
// its whole part has.
func Rounded(x float64) string {
	if size := math.Abs(x); size >= 100 && size < 1e15 {
		return Count(int64(math.Round(x)))
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}

// SignedPercent writes a percentage to so many places, but never a small one as 0.
func SignedPercent(percent float64, places int) string {
	if percent != 0 && math.Abs(percent) < math.Pow10(-places)/2 {
		return fmt.Sprintf("%+.1g%%", percent)
	}
	return fmt.Sprintf("%+.*f%%", places, percent)
}
