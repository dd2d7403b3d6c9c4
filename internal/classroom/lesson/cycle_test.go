package lesson

import "testing"

func TestAPageCanWaitForACycleAndGoPastTheBound(t *testing.T) {
	l, err := Parse("x", []byte(`tabuloom lesson 1
title: Round and round
# At the bound
instance: workshop
objective: sumC
method: tabu tenure=0 diversify=0
bound: pass
Let it run.
press: space
until: cycle > 0
check: cycle = 2 and back_at < steps and best = optimum and stopped = 0
`))
	if err == nil {
		_, err = l.Check(t.Context())
	}
	if err != nil {
		t.Error(err)
	}
}
