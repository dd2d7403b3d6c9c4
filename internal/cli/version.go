package cli

import (
	"cmp"
	"runtime/debug"
)

// release is set by the linker when archives are built.
var release string

// version is the release's, or else the one that Go took from the repository.
func version() string {
	var built string
	if info, ok := debug.ReadBuildInfo(); ok {
		built = info.Main.Version
	}
	return cmp.Or(release, built, "(devel)")
}
