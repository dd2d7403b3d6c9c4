package presets

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/text"
	"tabuloom/internal/text/charset"
)

var keys = []string{"format", "kind", "name", "method", "revision", "settings"}

func read(d disk.Disk, path string) (Preset, error) {
	source, err := d.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return Preset{}, fmt.Errorf("there is no preset file %s", path)
	} else if err != nil {
		return Preset{}, err
	}
	defer source.Close()
	content, err := io.ReadAll(io.LimitReader(source, mostBytes))
	if err != nil {
		return Preset{}, err
	}
	return parse(path, content)
}

func parse(path string, content []byte) (Preset, error) {
	var stored struct {
		file
		Settings map[string]json.RawMessage `json:"settings"`
	}
	decoded, _, err := charset.Decode(content, "")
	if err == nil {
		err = json.Unmarshal([]byte(decoded), &stored)
	}
	if slip, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + strings.Count(strings.TrimRight(decoded[:slip.Offset], "\n"), "\n")
		return Preset{}, fmt.Errorf("%s is not a preset (line %d: %v): one looks like %s", path, line, slip, example)
	}
	switch {
	case stored.Kind == kind && stored.Format > format:
		return Preset{}, fmt.Errorf("%s is a preset of format %d, and this tabuloom reads up to %d: install a newer one",
			path, stored.Format, format)
	case err != nil || stored.Kind != kind || stored.Format < 1:
		return Preset{}, fmt.Errorf("%s is not a preset: one looks like %s", path, example)
	}
	if err := checkKeys(decoded); err != nil {
		return Preset{}, fmt.Errorf("%s: %w", path, err)
	}
	preset := stored.Preset
	preset.Path = path
	preset.Settings, err = settingsOf(stored.Settings)
	if err != nil {
		return Preset{}, fmt.Errorf("%s: %w", path, err)
	}
	return preset, nil
}

// checkKeys refuses a key that is misspelt or repeated, as what it holds would be lost.
func checkKeys(object string) error {
	decoder := json.NewDecoder(strings.NewReader(object))
	decoder.Token() // the brace; the text is known to be a JSON object
	seen := map[string]bool{}
	for decoder.More() {
		token, _ := decoder.Token()
		key := strings.ToLower(fmt.Sprint(token))
		if !slices.Contains(keys, key) {
			return text.Unknown("key", key, keys)
		}
		if seen[key] {
			return fmt.Errorf("the key %q is there twice: keep one", key)
		}
		seen[key] = true
		decoder.Decode(new(json.RawMessage))
	}
	if !seen["method"] {
		return fmt.Errorf("it names no method: a preset looks like %s", example)
	}
	return nil
}

// settingsOf takes a number, true or false without quotes too.
func settingsOf(values map[string]json.RawMessage) (engine.Settings, error) {
	settings := engine.Settings{}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		value := string(values[name])
		switch value[0] {
		case '"':
			json.Unmarshal(values[name], &value)
		case '{', '[', 'n':
			return nil, fmt.Errorf(`the setting %q needs one value, such as "7"`, name)
		}
		settings[name] = value
	}
	return settings, nil
}
