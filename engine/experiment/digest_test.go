package experiment

import (
	"testing"

	"tabuloom/models"
)

func TestTheDigestCoversChoicesAndSetups(t *testing.T) {
	quick, slow := models.Operation{Duration: models.Crisp(2)}, models.Operation{Machine: 1, Duration: models.Crisp(3)}
	in := &models.Instance{Jobs: []models.Job{{Operations: []models.Operation{quick}}, {Operations: []models.Operation{slow}}}}
	seen := map[string]bool{digest(in): true}
	for i, change := range []func(){
		func() { in.Jobs[0].Choices = [][]models.Operation{{quick, slow}} },
		func() { in.Jobs[0].Choices[0][1].Duration = models.Crisp(4) },
		func() { in.Setups = []models.SetupTable{{Between: [][]int64{{0, 1}, {2, 0}}}} },
		func() { in.Setups[0].Between[1][0]++ },
		func() { in.Setups[0].First = []int64{0, 1} },
		func() { in.Setups[0].Machine = models.AnyMachine },
		func() { in.Jobs[1].Group = 1 },
	} {
		change()
		if seen[digest(in)] {
			t.Errorf("change %d leaves a digest that was seen before", i+1)
		}
		seen[digest(in)] = true
	}
}
