package panel

import "testing"

func TestEveryPanelIsExplained(t *testing.T) {
	if len(explanations) != len(Names()) {
		t.Errorf("%d panels have %d explanations", len(Names()), len(explanations))
	}
	for _, name := range Names() {
		if explanations[name] == nil {
			t.Errorf("the panel %s has no entry in explanations", name)
		}
	}
}
