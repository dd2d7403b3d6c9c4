package draft

import "tabuloom/models"

// SetupTable is a setup table of a Draft.
type SetupTable struct {
	Machine int // or models.AnyMachine
	First   []Number
	Between [][]Number
}

func admitSetups(times *scaler, tables []SetupTable) {
	for _, table := range tables {
		times.admit(table.First...)
		for _, row := range table.Between {
			times.admit(row...)
		}
	}
}

func scaledSetups(times *scaler, tables []SetupTable) (scaled []models.SetupTable) {
	for _, table := range tables {
		between := make([][]int64, len(table.Between))
		for i, row := range table.Between {
			between[i] = scaledRow(times, row)
		}
		scaled = append(scaled, models.SetupTable{Machine: table.Machine, First: scaledRow(times, table.First), Between: between})
	}
	return scaled
}

func scaledRow(times *scaler, row []Number) []int64 {
	if row == nil {
		return nil
	}
	scaled := make([]int64, len(row))
	for i, number := range row {
		scaled[i] = times.scale(number)
	}
	return scaled
}
