package racing

import (
	"os"
	"strconv"
)

func knob(n string, d int) int {
	if v, e := strconv.Atoi(os.Getenv(n)); e == nil {
		return v
	}
	return d
}
