package named

import "slices"

// entry is a value with its subscripts.
type entry struct {
	keys []value
	value
}

// subscripted is a parameter of AMPL, entry by entry.
type subscripted []entry

// grid reads a table whose rows start with their subscript. It is nil if the cells do not fit.
func grid(columns, cells []value, turned bool) (table subscripted) {
	if len(cells)%(len(columns)+1) != 0 {
		return nil
	}
	for row := range slices.Chunk(cells, len(columns)+1) {
		for k, column := range columns {
			keys := []value{row[0], column}
			if turned {
				slices.Reverse(keys)
			}
			table = append(table, entry{keys, row[k+1]})
		}
	}
	return table
}

// rows reads values that each follow their subscripts, one for each * of the slice. It is nil if the words do not fit.
func rows(words, slice []value) (table subscripted) {
	keys := 0
	for _, subscript := range slice {
		if subscript.text == "*" {
			keys++
		}
	}
	if slice == nil {
		keys = keyCount(words, 1)
	}
	if slice == nil && keys == 0 || len(words)%(keys+1) != 0 {
		return nil
	}
	for row := range slices.Chunk(words, keys+1) {
		table = append(table, entry{row[:keys], row[keys]})
	}
	return table
}

// within puts the entries' subscripts in place of the stars of a slice.
func (t subscripted) within(slice []value) subscripted {
	const mostKeys = 4
	for i := 0; slice != nil && i < len(t); i++ {
		keys, own := slices.Clone(slice[:min(len(slice), mostKeys)]), t[i].keys
		for k := range keys {
			if keys[k].text == "*" && len(own) > 0 {
				keys[k], own = own[0], own[1:]
			}
		}
		t[i].keys = keys
	}
	return t
}

// nested makes a keyed list for each subscript, in the order of the file. A point stands for no value.
func (t subscripted) nested(line int32) value {
	if len(t) == 1 && len(t[0].keys) == 0 {
		if t[0].text == "." {
			t[0].kind = nothing
		}
		return t[0].value
	}
	var keys []value
	groups := map[string]subscripted{}
	for _, e := range t {
		if len(e.keys) == 0 {
			return listOf([]value{e.value, e.value}, e.line) // it is given twice, and no field takes a list for a number
		}
		key := e.keys[0]
		e.keys = e.keys[1:]
		if groups[key.text] == nil {
			keys = append(keys, key)
		}
		groups[key.text] = append(groups[key.text], e)
	}
	items := make([]value, len(keys))
	for i, key := range keys {
		items[i] = groups[key.text].nested(key.line).under(key.text)
	}
	return listOf(items, line)
}
