// Package builtin registers the families that come with tabuloom.
package builtin

import (
	"slices"

	"tabuloom/models"
)

// Register gives way to a user's family of the same name, whose package may
// have been initialised first.
func Register(family models.Family) {
	if !slices.Contains(models.FamilyNames(), family.Name) {
		models.Register(family)
	}
}
