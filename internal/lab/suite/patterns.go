package suite

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances"
)

const mostInRange = 1_000_000

// expand lists the names that a pattern stands for. A file's own name is never
// taken for a range or a glob.
func expand(pattern string) ([]string, error) {
	if isFile(pattern) {
		return []string{pattern}, nil
	}
	if strings.ContainsAny(pattern, "*?[") {
		return glob(pattern)
	}
	for _, separator := range []string{"..", "-"} {
		for at := range len(pattern) {
			if to, found := strings.CutPrefix(pattern[at:], separator); found {
				// In ta091-5 the hyphen is part of a name; in wt40:1-5 it is not.
				short := separator == ".." || numberedPart.MatchString(pattern[:at])
				if names, err := between(pattern[:at], to, short); names != nil || err != nil {
					return names, err
				}
			}
		}
	}
	return []string{pattern}, nil
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// glob matches files, or failing that the names in the catalogue.
func glob(pattern string) ([]string, error) {
	names, err := filepath.Glob(pattern)
	if err != nil {
		return nil, fmt.Errorf("%s is no glob: close each [ with a ]", pattern)
	}
	names = slices.DeleteFunc(names, func(name string) bool { return !isFile(name) })
	if len(names) > 0 {
		return names, nil
	}
	for _, entry := range instances.Catalogue() {
		if matches, _ := path.Match(strings.ToLower(pattern), strings.ToLower(entry.Name)); matches {
			names = append(names, entry.Name)
		}
	}
	if len(names) == 0 {
		return nil, fmt.Errorf("%s matches no file, and no name that `tabuloom instances` lists", pattern)
	}
	return names, nil
}

var (
	digits       = regexp.MustCompile(`\d+`)
	numberedPart = regexp.MustCompile(`:\d+$`)
)

// between lists the names from one to another that differs from it in one
// number. If short, the second may be that number alone. It gives nil for two
// names that make no range.
func between(from, to string, short bool) ([]string, error) {
	for _, at := range slices.Backward(digits.FindAllStringIndex(from, -1)) {
		before, number, after := from[:at[0]], from[at[0]:at[1]], from[at[1]:]
		end, sameStart := strings.CutPrefix(to, before)
		end, sameEnd := strings.CutSuffix(end, after)
		if !(sameStart && before != "" || short && after == "") || !sameEnd || digits.FindString(end) != end || end == "" {
			continue
		}
		first, _ := strconv.Atoi(number)
		last, _ := strconv.Atoi(end)
		if last < first || last-first >= mostInRange {
			return nil, fmt.Errorf("%s to %s is no range: put the lower number first, and at most %d before the higher",
				from, to, mostInRange)
		}
		return numbered(before, first, last, len(number), after), nil
	}
	return nil, nil
}

func numbered(before string, first, last, width int, after string) []string {
	names := make([]string, last-first+1)
	for i := range names {
		names[i] = fmt.Sprintf("%s%0*d%s", before, width, first+i, after)
	}
	return names
}

// Seeds reads a count, which stands for the seeds from 1, or a list of seeds and
// ranges such as "3,7,11..15".
func Seeds(list string) ([]uint64, error) {
	ranges := strings.NewReplacer("-", "..", " ", "").Replace(list)
	if !strings.ContainsAny(ranges, ",.") {
		ranges = "1.." + ranges
	}
	var seeds []uint64
	for item := range strings.SplitSeq(strings.TrimSuffix(ranges, ","), ",") {
		from, to, isRange := strings.Cut(item, "..")
		if !isRange {
			to = from
		}
		first, badFirst := strconv.ParseUint(from, 10, 64)
		last, badLast := strconv.ParseUint(to, 10, 64)
		if badFirst != nil || badLast != nil || last < first || last-first >= mostInRange {
			return nil, fmt.Errorf("--seeds %s: give a count from 1 to %d, or seeds and ranges such as 3,7,11..15", list, mostInRange)
		}
		for i := range last - first + 1 {
			seeds = append(seeds, first+i)
		}
	}
	return seeds, nil
}
