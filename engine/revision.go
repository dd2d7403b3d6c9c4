package engine

import "maps"

// AsOf returns the method with the defaults that it had at a revision. It goes
// back only as far as Earlier leads without a gap, so a caller that needs the
// very same steps compares the result's Revision. Each variant goes back by its
// own count.
func (d *Definition) AsOf(revision int) *Definition {
	if d.New == nil {
		then := *d
		then.Variants = make([]*Definition, len(d.Variants))
		for i, variant := range d.Variants {
			then.Variants[i] = variant.AsOf(revision - d.Revision)
		}
		return &then
	}
	defaults, kept := d.Earlier[d.Revision-1]
	if d.Revision <= revision || !kept {
		return d
	}
	previous := *d
	previous.Revision--
	previous.Defaults = Settings{}
	maps.Copy(previous.Defaults, d.Defaults)
	maps.Copy(previous.Defaults, defaults)
	return previous.AsOf(revision)
}

// earlierWithout is Earlier for a preset: what it sets itself was never the method's default.
func (d *Definition) earlierWithout(own Settings) map[int]Settings {
	earlier := maps.Clone(d.Earlier)
	for revision, defaults := range earlier {
		earlier[revision] = maps.Clone(defaults)
		for name := range own {
			delete(earlier[revision], name)
		}
	}
	return earlier
}

// raise adds to the number of every revision, as a method does to those of its variants.
func (d *Definition) raise(by int) {
	earlier := map[int]Settings{}
	for revision, defaults := range d.Earlier {
		earlier[revision+by] = defaults
	}
	d.Revision += by
	d.Earlier = earlier
}
