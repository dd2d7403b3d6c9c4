package draft

import (
	"fmt"

	"tabuloom/internal/text"
	"tabuloom/models"
)

// MostSetups limits the times in all the setup tables of an instance.
const MostSetups = 20_000_000

// CheckSetups refuses a count of setup times past the limit.
func CheckSetups(times int64) error {
	if times > MostSetups {
		return fmt.Errorf("%s setup times are more than the limit of %s: use fewer jobs, or put them in groups",
			text.Count(times), text.Count(MostSetups))
	}
	return nil
}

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
