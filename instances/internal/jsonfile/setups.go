package jsonfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/models"
)

const tableExample = `{"machine": 1, "first": [0, 2], "between": [[0, 3], [5, 0]]}`

var tableFields = []string{"machine", "first", "between"}

func (r *reader) readSetupTable() error {
	table, err := r.decodeSetupTable()
	if err != nil {
		return fmt.Errorf("setup table %d: %w", len(r.draft.Setups)+1, err)
	}
	r.draft.Setups = append(r.draft.Setups, table)
	return nil
}

func (r *reader) decodeSetupTable() (table draft.SetupTable, err error) {
	var fields map[string]json.RawMessage
	var rows []json.RawMessage
	if r.decoder.Decode(&fields) != nil || json.Unmarshal(fields["between"], &rows) != nil || len(rows) == 0 {
		return table, errors.New("write it as " + tableExample)
	}
	for _, key := range slices.Sorted(maps.Keys(fields)) {
		if !slices.Contains(tableFields, key) {
			return table, fmt.Errorf("%s is not one of its fields: write it as %s", draft.Quote(key), tableExample)
		}
	}
	table.Machine = models.AnyMachine
	if given(fields["machine"]) {
		table.Machine, err = r.machine(fields["machine"])
		if err != nil {
			return table, err
		}
	}
	if given(fields["first"]) {
		table.First, err = setupTimes(fields["first"], len(rows))
		if err != nil {
			return table, fmt.Errorf(`"first": %w`, err)
		}
	}
	table.Between = make([][]draft.Number, len(rows))
	for i, row := range rows {
		table.Between[i], err = setupTimes(row, len(rows))
		if err != nil {
			return table, fmt.Errorf("row %d: %w", i+1, err)
		}
	}
	return table, nil
}

func setupTimes(raw json.RawMessage, groups int) ([]draft.Number, error) {
	if raw[0] != '[' || bytes.Count(raw, []byte(","))+1 != groups {
		return nil, fmt.Errorf("%s is not a list of %s: give one for each row of the table",
			draft.Quote(string(raw)), draft.Counted(groups, "time"))
	}
	times := make([]draft.Number, 0, groups)
	for part := range bytes.SplitSeq(raw[1:len(raw)-1], []byte(",")) {
		time, err := number(bytes.TrimSpace(part))
		if err != nil {
			return nil, err
		}
		times = append(times, time)
	}
	return times, nil
}

func (r *reader) group(raw json.RawMessage) (int, error) {
	if !given(raw) {
		return 0, nil
	}
	if !r.hasSetups {
		r.draft.Note(`ignored the field "group", as the instance has no "setups"`)
		return 0, nil
	}
	group, _ := number(raw)
	n, whole := group.Int()
	if !whole || n < 1 || n > draft.MostJobs {
		return 0, fmt.Errorf("%s is not a group: give the job's row in the setup tables, from 1", draft.Quote(string(raw)))
	}
	return int(n), nil
}

func writeSetups(out *bytes.Buffer, in *models.Instance) {
	out.WriteString(",\n \"setups\": [")
	for i, table := range in.Setups {
		out.WriteString(draft.If(i > 0, ",\n  {", "\n  {"))
		if table.Machine != models.AnyMachine {
			fmt.Fprintf(out, `"machine": %d, `, table.Machine+1)
		}
		if table.First != nil {
			out.WriteString(`"first": `)
			writeTimes(out, table.First, in.TimeScale)
			out.WriteString(", ")
		}
		out.WriteString(`"between": [`)
		for k, row := range table.Between {
			out.WriteString(draft.If(k > 0, ",\n   ", "\n   "))
			writeTimes(out, row, in.TimeScale)
		}
		out.WriteString("]}")
	}
	out.WriteString("\n ]")
}

func writeTimes(out *bytes.Buffer, times []int64, scale int64) {
	for i, time := range times {
		out.WriteString(draft.If(i > 0, ", ", "["))
		out.WriteString(models.Decimal(time, scale))
	}
	out.WriteByte(']')
}
