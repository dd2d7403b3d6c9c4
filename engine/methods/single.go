package methods

import _ "tabuloom/models/single" // registers the one-machine problem
