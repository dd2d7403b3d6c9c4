package presets

import (
	"maps"
	"strings"
	"testing"

	"tabuloom/engine"
)

const start = `{"format": 1, "kind": "preset", `

func TestASlipInAPresetIsNamed(t *testing.T) {
	for rest, want := range map[string]string{
		`"method": "tabu", "setings": {"tenure": "7"}}`:                  "did you mean settings?",
		`"method": "tabu", "tenure": "7"}`:                               `unknown key "tenure"`,
		`"method": "tabu", "revison": 2}`:                                "did you mean revision?",
		`"method": "tabu", "settings": {"tenure": "7"}, "settings": {}}`: "twice",
		`"method": "tabu", "settings": {"tenure": null}}`:                `"tenure" needs one value`,
		`"settings": {}}`:          "names no method",
		"\n\"method\": \"tabu\",}": "line 2",
	} {
		if _, err := parse("mine.json", []byte(start+rest)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", rest, err, want)
		}
	}
}

func TestAPresetTypedByHandIsRead(t *testing.T) {
	typed := start + `"Settings": {"tenure": 7, "aspiration": false, "start": "edd"}, "method": "tabu"}`
	wide := strings.Join(strings.Split(typed, ""), "\x00") + "\x00"
	want := engine.Settings{"tenure": "7", "aspiration": "false", "start": "edd"}
	for _, content := range []string{typed, "\ufeff" + typed, wide, "\xff\xfe" + wide} {
		if preset, err := parse("mine.json", []byte(content)); err != nil || preset.Method != "tabu" || !maps.Equal(preset.Settings, want) {
			t.Errorf("%q: got %v, %v", content, preset, err)
		}
	}
}
