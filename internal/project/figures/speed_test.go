package main

import (
	"testing"
	"time"

	"tabuloom/models"
)

// The generator is the C program's.
func TestTheBaselineIsGivenTheSameShops(t *testing.T) {
	const modulus = 1<<31 - 1
	for _, shop := range baselineShops {
		spec, err := specOf(shop.name, "pan-ruiz-iga", time.Second)
		if err != nil {
			t.Fatal(err)
		}
		seed := int64(shop.seed)
		for number, job := range spec.Problem.Instance().Jobs {
			seed = seed * 16807 % modulus
			if want := 1 + 99*seed/modulus; job.Operations[0].Duration[models.Modal] != want {
				t.Fatalf("job %d of %s does not begin with %d", number+1, shop.name, want)
			}
		}
	}
}
