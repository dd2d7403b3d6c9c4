package ability

import (
	"errors"
	"fmt"
	"io"
	"testing"
)

func TestOtherProblemIsUnsupportedButSaysOnlyItsOwnWords(t *testing.T) {
	err := fmt.Errorf("beam: %w", OtherProblem("it needs a flow shop"))
	if !errors.Is(err, errors.ErrUnsupported) || errors.Is(err, io.EOF) || err.Error() != "beam: it needs a flow shop" {
		t.Errorf("%q is unsupported: %v", err, errors.Is(err, errors.ErrUnsupported))
	}
}
