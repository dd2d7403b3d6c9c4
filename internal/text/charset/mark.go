package charset

import (
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Unmarked is for files that tabuloom wrote and an editor may have saved again.
// It follows a byte-order mark and removes it, and changes nothing else.
func Unmarked(data []byte) []byte {
	if plain, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data); err == nil {
		return plain
	}
	return data
}
