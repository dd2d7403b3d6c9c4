package methods

import "tabuloom/internal/testkit/runtest"

var traced = runtest.Trace
