//go:build !amd64

package kernel

// Other processors never have Shop.Vector set, so they never get here.
const noAVX2 = "kernel: no AVX2 on this processor"

func scanFlowtimeAVX2(_, _, _ *int32, _ *int64, _ int32, _, _, _ int, _ *int32, _ *[8]int32) {
	panic(noAVX2)
}

func scanMakespanAVX2(_, _ *int32, _ *int64, _ int32, _, _ int, _ *[8]int32) { panic(noAVX2) }

func scoreFlowtimeAVX2(_ *int32, _, _ int, _, _ *int64, _, _ int32, _ *int32, _ *uint32) {
	panic(noAVX2)
}

func scoreMakespanAVX2(_ *int32, _, _ int, _, _ *int64, _, _ int32, _ *int32, _ *uint32, _ *int64, _, _ int32) {
	panic(noAVX2)
}
