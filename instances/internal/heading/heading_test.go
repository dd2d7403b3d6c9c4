package heading

import "testing"

func TestParse(t *testing.T) {
	for _, want := range []Heading{
		{Text: "Processing time (hours)", Role: Duration, Rank: Sure, Unit: Hours},
		{Text: "dueDate", Role: Due, Rank: Sure},
		{Text: "MASZYNA 3", Role: Machine, Rank: Sure, Numbered: true},
		{Text: "Nr zadania", Role: Job, Rank: Likely},
		{Text: "Peso da tarefa", Role: Weight, Rank: Guessed},
		{Text: "Setup time on the lathe", Role: Setup, Rank: Likely},
		{Text: "Setup cost", Role: Ignored, Rank: Likely},
		{Text: "Postal code"},
		{Text: "Fabricación"},
	} {
		if got := Parse(want.Text); got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

// Two languages may spell different things alike, and the reading would then depend on the order of a map.
func TestNoWordHasTwoMeanings(t *testing.T) {
	checkLists(t, foreign)
	checkLists(t, english)
	checkLists(t, statisticWords)
	checkLists(t, unitWords)
	checkLists(t, shortUnitWords)
}

func checkLists[K comparable](t *testing.T, lists map[K]string) {
	seen := map[string]K{}
	for key, list := range lists {
		for word := range index(map[K]string{key: list}) {
			if other, taken := seen[word]; taken {
				t.Errorf("%s is both %v and %v", word, other, key)
			}
			seen[word] = key
		}
	}
}
