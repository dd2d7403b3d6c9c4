package named

import (
	"slices"

	"tabuloom/instances/internal/draft"
)

// ReadJSON reads the JSON of other programs: an instance, a list of jobs, or a collection of instances.
func ReadJSON(source string, hints draft.Hints) (*draft.File, error) {
	if err := checkLength(source); err != nil {
		return nil, err
	}
	p := newParser(source)
	root, err := p.literal(0)
	if err == nil && !p.atEnd() {
		root, err = p.moreLines(root)
	}
	if err != nil {
		return nil, err
	}
	known := vocabulary{}
	known.markRecords(&root)
	for known.isWrapper(root) {
		root = root.items[0]
	}
	parts := []value{root}
	if root.kind == list && len(root.items) > 0 && known.isInstance(root.items[0]) {
		parts = root.items
	}
	file := &draft.File{Names: make([]string, len(parts))}
	for i, part := range parts {
		file.Names[i] = part.key
	}
	file.Read = func(index int) (*draft.Draft, error) {
		var doc document
		if part := parts[index].clone(); part.kind == record {
			for _, item := range part.items {
				doc.add(item.key, item)
			}
		} else {
			doc.add("jobs", part)
		}
		return doc.read("another program's JSON", hints)
	}
	return file, nil
}

// moreLines reads JSON Lines, which are a list without its brackets.
func (p *parser) moreLines(first value) (value, error) {
	items := []value{first}
	for !p.atEnd() {
		if p.mark != "{" {
			return first, p.unexpected("the end of the file")
		}
		item, err := p.literal(0)
		if err != nil {
			return item, err
		}
		items = append(items, item)
	}
	return listOf(items, first.line), nil
}

// isWrapper reports whether a value is nothing but a name around the data, as in {"instance": {…}}, and not around one job.
func (known vocabulary) isWrapper(v value) bool {
	if len(v.items) != 1 || !v.isKeyed() || !v.items[0].isKeyed() || v.depth() < 3 {
		return false
	}
	isOfAJob := func(item value) bool {
		m := known.meaning(item.key)
		return m == steps || m == duration && item.isScalar()
	}
	inner := v.items[0]
	return slices.Contains([]meaning{unknown, label, problem}, known.meaning(inner.key)) && !slices.ContainsFunc(inner.items, isOfAJob)
}

// isInstance tells an instance from a job: it has jobs, or a matrix of durations, or is jobs by name with a list of pairs each.
func (known vocabulary) isInstance(v value) bool {
	if v.kind != record {
		return v.isKeyed() && v.depth() > 2
	}
	return slices.ContainsFunc(v.items, func(item value) bool {
		m := known.meaning(item.key)
		return m == jobs && len(item.items) > 0 || m == duration && item.depth() > 1
	})
}

// clone keeps a part whole for a second reading, as reading rearranges it.
func (v value) clone() value {
	v.items = slices.Clone(v.items)
	for i := range v.items {
		if len(v.items[i].items) > 0 {
			v.items[i] = v.items[i].clone()
		}
	}
	return v
}
