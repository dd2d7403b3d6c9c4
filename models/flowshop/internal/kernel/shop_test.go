package kernel

import (
	"testing"

	"golang.org/x/sys/cpu"

	"tabuloom/internal/testkit/flowtest"
)

func TestVectorPathFollowsTheProcessor(t *testing.T) {
	actual := cpu.X86.HasAVX2
	defer func() { cpu.X86.HasAVX2 = actual }()
	for _, hasAVX2 := range []bool{false, true} {
		cpu.X86.HasAVX2 = hasAVX2
		if got := NewShop(flowtest.Taillard(20, 5, 873654221), false).Vector; got != hasAVX2 {
			t.Errorf("with AVX2 %v, Vector is %v", hasAVX2, got)
		}
	}
}
