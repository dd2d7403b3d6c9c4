package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// scoreChildren reads the table in blocks of 32 jobs: a row of releases, a row
// of first scores, and a row of times for each machine.
func scoreChildren(name string, bounded bool) {
	const rowBytes = interleaved * vectorBytes
	signature := "func(table *int32, blocks, machines int, front, weights *int64, " +
		"offset, limit int32, scores *int32, passed *uint32"
	doc := []string{
		name + " appends each job of a table to one front. A score is the offset,",
		"the job's own and its weighted ends; a bit of passed says that it is below the limit.",
	}
	if bounded {
		signature += ", rests *int64, boundWeight, boundLimit int32"
		doc = append(doc, "The bound, its latest start plus rest, is weighted too, and has a limit of its own.")
	}
	declare(name, signature+")", doc...)
	table := param("table")
	out := param("scores")
	passed := param("passed")
	repeat("block", "blocks", func() {
		var ends, scores, bounds [interleaved]reg.VecVirtual
		var rests reg.Register
		offset := broadcastParam("offset")
		for i := range ends {
			ends[i] = load(at(table, i*vectorBytes))
			scores[i] = asm.YMM()
			asm.VPADDD(at(table, rowBytes+i*vectorBytes), offset, scores[i])
			if bounded {
				bounds[i] = zero()
			}
		}
		advance(table, 2*rowBytes)
		front := param("front")
		weights := param("weights")
		if bounded {
			rests = param("rests")
		}
		repeat("machine", "machines", func() {
			free := broadcast(at(front, 0))
			for _, end := range ends {
				asm.VPMAXSD(free, end, end)
			}
			if bounded {
				rest := broadcast(at(rests, 0))
				for i, start := range ends {
					path := asm.YMM()
					asm.VPADDD(rest, start, path)
					asm.VPMAXSD(path, bounds[i], bounds[i])
				}
				advance(rests, 8)
			}
			weight := broadcast(at(weights, 0))
			for i, end := range ends {
				asm.VPADDD(at(table, i*vectorBytes), end, end)
				addProduct(scores[i], end, weight)
			}
			advance(table, rowBytes)
			advance(front, 8)
			advance(weights, 8)
		})

		bits := asm.GP32()
		asm.XORL(bits, bits)
		for i, score := range scores {
			if bounded {
				addProduct(score, bounds[i], broadcastParam("boundWeight"))
			}
			asm.VMOVDQU(score, at(out, i*vectorBytes))
			pass := below(score, "limit")
			if bounded {
				asm.VPAND(below(bounds[i], "boundLimit"), pass, pass)
			}
			laneBits := asm.GP32()
			asm.VMOVMSKPS(pass, laneBits)
			asm.SHLL(operand.U8(8*i), laneBits)
			asm.ORL(laneBits, bits)
		}
		asm.MOVL(bits, at(passed, 0))
		advance(out, rowBytes)
		advance(passed, 4)
	})
	finish()
}

func addProduct(sum, a, b reg.VecVirtual) {
	product := asm.YMM()
	asm.VPMULLD(a, b, product)
	asm.VPADDD(product, sum, sum)
}

func below(vector reg.VecVirtual, limit string) reg.VecVirtual {
	mask := broadcastParam(limit)
	asm.VPCMPGTD(vector, mask, mask)
	return mask
}
