package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// insert appends the job to the heads of eight positions, and returns its ends.
// It calls each with its ends on every machine.
func insert(stride reg.Register, each func(ends reg.VecVirtual)) reg.VecVirtual {
	heads := param("heads")
	job := param("job")
	ends := broadcastParam("release")
	repeat("insert", "machines", func() {
		asm.VPMAXSD(at(heads, 0), ends, ends)
		asm.VPADDD(broadcast(at(job, 0)), ends, ends)
		each(ends)
		asm.ADDQ(stride, heads)
		advance(job, 8)
	})
	return ends
}

func strideBytes() reg.Register {
	stride := param("stride")
	asm.IMUL3Q(operand.U8(laneBytes), stride, stride)
	return stride
}

func scanFlowtime() {
	const signature = "func(heads, times, present *int32, job *int64, release int32, " +
		"stride, machines, rounds int, fronts *int32, values *[8]int32)"
	declare("scanFlowtimeAVX2", signature,
		"scanFlowtimeAVX2 puts a job at eight positions in a row, and sums the completion",
		"times of it and of the 4·rounds jobs after each that are present.")
	stride := strideBytes()
	front := param("fronts")
	sum := insert(stride, func(ends reg.VecVirtual) {
		asm.VMOVDQU(ends, at(front, 0))
		advance(front, vectorBytes)
	})

	// Each lane is one position further on, so an unaligned load gives each its next job.
	times := param("times")
	present := param("present")
	repeat("round", "rounds", func() {
		var ends [interleaved]reg.VecVirtual
		for i := range ends {
			ends[i] = load(at(times, i*laneBytes))
		}
		front := param("fronts")
		row := asm.GP64()
		asm.MOVQ(times, row)
		repeat("machine", "machines", func() {
			asm.ADDQ(stride, row)
			free := load(at(front, 0))
			for i, end := range ends {
				asm.VPMAXSD(free, end, end)
				asm.VPADDD(at(row, i*laneBytes), end, end)
				free = end
			}
			asm.VMOVDQU(free, at(front, 0))
			advance(front, vectorBytes)
		})
		for i, end := range ends {
			asm.VPAND(at(present, i*laneBytes), end, end)
			asm.VPADDD(end, sum, sum)
		}
		advance(times, interleaved*laneBytes)
		advance(present, interleaved*laneBytes)
	})
	asm.VMOVDQU(sum, at(param("values"), 0))
	finish()
}

func scanMakespan() {
	const signature = "func(heads, tails *int32, job *int64, release int32, stride, machines int, values *[8]int32)"
	declare("scanMakespanAVX2", signature,
		"scanMakespanAVX2 puts a job between the heads and tails of eight positions in a row.")
	stride := strideBytes()
	tails := param("tails")
	longest := zero()
	insert(stride, func(ends reg.VecVirtual) {
		path := asm.YMM()
		asm.VPADDD(at(tails, 0), ends, path)
		asm.VPMAXSD(path, longest, longest)
		asm.ADDQ(stride, tails)
	})
	asm.VMOVDQU(longest, at(param("values"), 0))
	finish()
}
