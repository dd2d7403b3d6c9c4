package named

import (
	"fmt"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
)

// field is all the values of one name, in lists as deep as the name lies: for
// {"jobs": [{"due": 4}, {"due": 9}]} it is due = [4, 9].
type field struct {
	value
	name      string
	meaning   meaning
	origin    string // the name at the top under which it lies
	otherwise value  // for the jobs that it leaves out
	used      bool

	ofOperations bool // it comes from records that are an operation each
}

// document is a file, or one instance of it, as its names and their values.
type document struct {
	fields   []*field
	hasModel bool     // constraints stand beside the data
	lines    []string // the first of its text
}

func (doc *document) add(name string, v value) {
	doc.fields = append(doc.fields, &field{value: v, name: name, origin: name})
}

// mostFields keeps the turning of records into lists linear.
const mostFields = 64

// vocabulary remembers the meanings of names, as each comes once a job.
type vocabulary map[string]meaning

func (known vocabulary) meaning(name string) meaning {
	m, found := known[name]
	if !found {
		m = meaningOf(name)
		known[name] = m
	}
	return m
}

// namesFields tells {"p": 4, "d": 9} from {"A": 4, "B": 9, "C": 2, "D": 5} and {"M1": 4, "M2": 9}.
func (known vocabulary) namesFields(v value) bool {
	if len(v.items) > mostFields || !v.isKeyed() {
		return false
	}
	isLettered := slices.ContainsFunc(v.items, func(item value) bool { return item.key == "A" || item.key == "B" })
	return slices.ContainsFunc(v.items, func(item value) bool {
		m := known.meaning(item.key)
		return m != unknown && m != stage && !(isLettered && len(item.key) == 1)
	})
}

// markRecords tells records from keyed lists, throughout a tree. What stands beside a record is one too.
func (known vocabulary) markRecords(v *value) {
	hasRecord := false
	for i := range v.items {
		known.markRecords(&v.items[i])
		hasRecord = hasRecord || v.items[i].kind == record
	}
	if known.namesFields(*v) {
		v.kind = record
		return
	}
	for i := 0; hasRecord && i < len(v.items); i++ {
		if v.items[i].isKeyed() {
			v.items[i].kind = record
		}
	}
}

// recordKeys collects the keys of the outermost records. It reports whether values stand beside those.
func recordKeys(v value, keys *[]string) (hasOthers bool) {
	for i := 0; i < len(v.items) && len(*keys) <= mostFields; i++ {
		if v.kind != record {
			hasOthers = recordKeys(v.items[i], keys) || hasOthers
		} else if !slices.Contains(*keys, v.items[i].key) {
			*keys = append(*keys, v.items[i].key)
		}
	}
	return hasOthers || v.isScalar()
}

// recordDepth counts the lists around the first record.
func recordDepth(v value) (depth int) {
	for ; v.kind == list && len(v.items) > 0; depth++ {
		v = v.items[0]
	}
	return depth
}

// project puts in place of each outermost record its value for the key.
func project(v value, key string) value {
	if v.kind == record {
		hasKey := func(item value) bool { return item.key == key }
		switch at := slices.IndexFunc(v.items, hasKey); {
		case at < 0:
			return value{key: v.key, line: v.line}
		case slices.ContainsFunc(v.items[at+1:], hasKey):
			return value{key: v.key, line: v.line, kind: word, text: "a value that is given twice"}
		default:
			return v.items[at].under(v.key)
		}
	}
	v.items = slices.Clone(v.items)
	for i := range v.items {
		v.items[i] = project(v.items[i], key)
	}
	return v
}

// spread turns a field that holds records into a field for each of their keys.
func (known vocabulary) spread(f *field) (fields []*field, err error) {
	if f.meaning == aside || f.meaning == setup {
		return []*field{f}, nil
	}
	var keys []string
	hasOthers := recordKeys(f.value, &keys)
	switch {
	case len(keys) == 0:
		return []*field{f}, nil
	case hasOthers:
		return nil, f.errorf("%s mixes values that have names with others: write all its items alike", draft.Quote(f.name))
	}
	for _, key := range keys {
		part := &field{value: project(f.value, key), name: key, meaning: known.meaning(key), origin: f.origin}
		part.ofOperations = f.ofOperations || recordDepth(f.value) > 1
		if f.meaning == machines && !strings.Contains(draft.Spaced(f.name), "rout") {
			part.meaning = ofMachines(part.meaning, f.name == f.origin)
		}
		parts, err := known.spread(part)
		if err != nil {
			return nil, err
		}
		fields = append(fields, parts...)
		if len(fields) > mostFields {
			return nil, f.errorf("%s has more than %d different fields: keep those that the problem needs", draft.Quote(f.name), mostFields)
		}
	}
	return fields, nil
}

// ofMachines is what a field means in the record of a machine. In the file's own list of machines, it is no job's.
func ofMachines(m meaning, isDeclared bool) meaning {
	switch {
	case m == label || m == machines:
		return machines
	case isDeclared:
		return unknown
	}
	return m
}

// plainFields gives the fields of a document, with no records left in them.
func (doc document) plainFields() (fields []*field, err error) {
	known := vocabulary{}
	for _, f := range doc.fields {
		if f.meaning == unknown {
			f.meaning = known.meaning(f.name)
		}
		known.markRecords(&f.value)
		parts, err := known.spread(f)
		if err != nil {
			return nil, err
		}
		fields = append(fields, parts...)
		if len(fields) > 2*mostFields {
			return nil, noDurations{fmt.Sprintf("the file has more than %d names: keep those that the problem needs", 2*mostFields), true}
		}
	}
	return fields, nil
}
