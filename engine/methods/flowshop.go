package methods

import _ "tabuloom/models/flowshop" // registers the problem
