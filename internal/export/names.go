package export

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"tabuloom/internal/export/figure"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// Warning says that the file at path is not what its name suggests, and which of
// an instance's names it cannot show. It is empty if all is well.
func Warning(path string, in *models.Instance) string {
	if kind, _ := KindOf(path); strings.HasPrefix(kind.Ending, "-") {
		return TitleWarning(path, in)
	}
	warnings := []string{misnamed(path), fontWarning(path, in)}
	return strings.Join(slices.DeleteFunc(warnings, func(warning string) bool { return warning == "" }), "; ")
}

// TitleWarning is for a picture that names the instance, but no job or machine.
func TitleWarning(path string, in *models.Instance) string {
	return fontWarning(path, &models.Instance{Name: in.Name})
}

func fontWarning(path string, in *models.Instance) string {
	if !isRaster(path) {
		return ""
	}
	_, changed := drawableNames(in)
	if len(changed) == 0 {
		return ""
	}
	warning := fmt.Sprintf(`the font lacks "%s", drawn as "%s"`, changed[0].from, changed[0].to)
	if len(changed) > 1 {
		warning += ", and " + counted(int64(len(changed)-1), "more name")
	}
	return warning + "; an SVG keeps all names"
}

func isRaster(path string) bool {
	return slices.Contains([]string{".png", ".gif"}, strings.ToLower(filepath.Ext(path)))
}

type renaming struct{ from, to string }

// drawableNames is a copy of the instance with names that the font can draw.
// A name loses the symbols that the font lacks; if it would lose a letter, or
// become another's name, it gives way to a number.
func drawableNames(in *models.Instance) (drawable *models.Instance, changed []renaming) {
	drawable = new(*in)
	drawable.Jobs, drawable.Machines = slices.Clone(in.Jobs), slices.Clone(in.Machines)
	taken := map[string]bool{}
	for job := range in.Jobs {
		taken[in.JobLabel(job)] = true
	}
	for machine := range in.Machines {
		taken[in.MachineLabel(machine)] = true
	}
	rename := func(name *string, fallback string) {
		whole := norm.NFC.String(text.Plain(*name))
		*name = whole
		if figure.Drawable(whole) == whole {
			return
		}
		*name = withoutMissingSymbols(whole)
		if *name == "" || figure.Drawable(*name) != *name || taken[*name] {
			*name = fallback
		}
		taken[*name] = true
		changed = append(changed, renaming{whole, *name})
	}
	for job := range drawable.Jobs {
		rename(&drawable.Jobs[job].Name, "#"+strconv.Itoa(job+1))
	}
	for machine := range drawable.Machines {
		rename(&drawable.Machines[machine], "machine "+strconv.Itoa(machine+1))
	}
	rename(&drawable.Name, untitled)
	return drawable, changed
}

func withoutMissingSymbols(name string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if figure.HasGlyph(r) || unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, name))
}
