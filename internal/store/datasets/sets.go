package datasets

import (
	_ "embed"
	"slices"
	"strconv"
	"strings"

	"tabuloom/internal/text"
)

// Set is a group of files that are downloaded together.
type Set struct {
	Name, About string
	Files       []File
}

// File is a public file, pinned to a commit and to its content.
type File struct {
	Name   string
	Origin string // owner/repository/commit/path on GitHub
	Size   int64
	SHA256 string
}

// Address is where a server has the file.
func (f File) Address(server string) string { return strings.TrimSuffix(server, "/") + "/" + f.Origin }

// manifest is derived by TestManifest, which rewrites it when given -update.
//
//go:embed manifest.tsv
var manifest string

// Sets lists what can be downloaded.
func Sets() []Set {
	sets := []Set{
		{Name: "wt", About: "OR-Library's 375 weighted tardiness instances: wt40 to wt100"},
		{Name: "tanaka", About: "24 of Tanaka's weighted tardiness instances, 150 to 300 jobs"},
		{Name: "geiger", About: "5 of Geiger's weighted tardiness instances, 1,000 jobs"},
		{Name: "flowshop", About: "OR-Library's 31 flow shops: car, hel, reC"},
		{Name: "jobshop", About: "the 82 classic job shops: abz, ft, la, orb, swv, yn"},
		{Name: "fuzzy", About: "149 job shops with fuzzy durations, such as FT10_F"},
		{Name: "dmu", About: "the 80 job shops of Demirkol, Mehta and Uzsoy"},
		{Name: "swv", About: "the 20 of Storer, Wu and Vaccari, a file each"},
		{Name: "yn", About: "the 4 of Yamada and Nakano, a file each"},
		{Name: "vrf", About: "12 large flow shops of Vallada, Ruiz and Framinan"},
		{Name: "sdst-flowshop", About: "12 flow shops with setups, such as SDST50_ta001"},
		{Name: "wtsds", About: "Cicirello's 120 weighted tardiness instances with setups"},
		{Name: "parallel-wt", About: "150 on identical parallel machines, such as wt40-2m-1"},
		{Name: "fjsp", About: "51 flexible job shops, such as mk01"},
	}
	for line := range strings.Lines(manifest) {
		f := strings.Fields(line)
		size, _ := strconv.ParseInt(f[2], 10, 64)
		set := &sets[slices.IndexFunc(sets, func(set Set) bool { return set.Name == f[0] })]
		set.Files = append(set.Files, File{Name: f[1], Size: size, SHA256: f[3], Origin: f[4]})
	}
	return sets
}

// All is the name that stands for every set.
const All = "all"

// Find returns the sets with these names, each once.
func Find(names []string) ([]Set, error) {
	sets := Sets()
	var known []string
	for _, set := range sets {
		known = append(known, set.Name)
	}
	known = append(known, All)
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, text.Unknown("set", name, known)
		}
	}
	return slices.DeleteFunc(sets, func(set Set) bool { return !slices.Contains(names, set.Name) && !slices.Contains(names, All) }), nil
}
