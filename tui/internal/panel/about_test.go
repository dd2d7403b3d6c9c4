package panel

import "testing"

func TestEveryPanelIsExplained(t *testing.T) {
	for _, name := range Names() {
		if explanations[name] == nil {
			t.Errorf("the panel %s has no entry in explanations", name)
		}
	}
}
