// Asmgen writes the flow shop's AVX2 kernels with avo. Run go generate in
// the folder above after changing it, and commit what it writes.
//
// A vector has eight lanes of 32 bits. Sums and products may wrap; the callers
// make sure that the times and the final results fit.
package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	laneBytes   = 4
	vectorBytes = 32
	// interleaved is how many independent chains hide the latency of max and add.
	interleaved = 4
)

func main() {
	asm.ConstraintExpr("amd64")
	scanFlowtime()
	scanMakespan()
	scoreChildren("scoreFlowtimeAVX2", false)
	scoreChildren("scoreMakespanAVX2", true)
	asm.Generate()
}

func declare(name, signature string, doc ...string) {
	asm.TEXT(name, asm.NOSPLIT, signature)
	asm.Pragma("noescape")
	asm.Doc(doc...)
}

func finish() {
	asm.VZEROUPPER()
	asm.RET()
}

func param(name string) reg.Register { return asm.Load(asm.Param(name), asm.GP64()) }

func at(base reg.Register, bytes int) operand.Mem { return operand.Mem{Base: base, Disp: bytes} }

func advance(pointer reg.Register, bytes int) { asm.ADDQ(operand.U32(bytes), pointer) }

func load(from operand.Mem) reg.VecVirtual {
	vector := asm.YMM()
	asm.VMOVDQU(from, vector)
	return vector
}

func broadcast(from operand.Mem) reg.VecVirtual {
	vector := asm.YMM()
	asm.VPBROADCASTD(from, vector)
	return vector
}

func broadcastParam(name string) reg.VecVirtual {
	scalar, vector := asm.XMM(), asm.YMM()
	asm.VMOVD(asm.Load(asm.Param(name), asm.GP32()), scalar)
	asm.VPBROADCASTD(scalar, vector)
	return vector
}

func zero() reg.VecVirtual {
	vector := asm.YMM()
	asm.VPXOR(vector, vector, vector)
	return vector
}

// repeat runs body as often as a parameter says, which is at least once.
func repeat(label, count string, body func()) {
	left := param(count)
	asm.Label(label)
	body()
	asm.DECQ(left)
	asm.JNZ(operand.LabelRef(label))
}
