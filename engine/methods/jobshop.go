package methods

import _ "tabuloom/models/jobshop" // registers the job shop
