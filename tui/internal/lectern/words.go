package lectern

import "tabuloom/internal/text"

func count(n int) string { return text.Count(int64(n)) }

func students(n int) string {
	if n == 1 {
		return "1 student"
	}
	return count(n) + " students"
}
