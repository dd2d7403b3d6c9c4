package text

import "testing"

func TestPlainDisarmsEscapes(t *testing.T) {
	if got, want := Plain("a\x1b[2J\tb\u202e工\xff"), "a\uFFFD[2J b\uFFFD工\uFFFD"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNearest(t *testing.T) {
	names := []string{"anneal", "tabu", "temperature", "serve", "solve"}
	for word, want := range map[string]string{
		"aneal":     "anneal",
		"annealing": "anneal",
		"slove":     "solve",
		"TABOO":     "tabu",
		"temp":      "temperature",
		"genetic":   "",
		"":          "",
	} {
		if got := Nearest(word, names); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", word, got, want)
		}
	}
}

func TestNumbers(t *testing.T) {
	for _, c := range [][2]string{
		{Grouped("-123456.7891"), "-123,456.7891"}, {Count(999), "999"}, {Count(1000000), "1,000,000"},
		{Fuzzy("1191", "1267", "1343.5"), "(1191, 1267, 1343.5)"}, {Fuzzy("1200", "1200", "1200"), "1,200"},
		{Rounded(41.23), "41.2"}, {Rounded(12345.6), "12,346"}, {Rounded(0.00123456), "0.00123"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}
