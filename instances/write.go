package instances

import (
	"bytes"
	"io"

	"tabuloom/instances/internal/jsonfile"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// JSON is the format that holds everything about an instance.
const JSON = "json"

// Formats lists what Write can write.
func Formats() []string { return []string{JSON} }

// Write writes the instance in one of the Formats.
func Write(w io.Writer, in *models.Instance, format string) error {
	if format != JSON {
		return text.Unknown("format", format, Formats())
	}
	var out bytes.Buffer
	jsonfile.Write(&out, in)
	_, err := out.WriteTo(w)
	return err
}
