//go:build !purego

#include "textflag.h"

// STRETCH points to where in x an element's stretch begins.
#define STRETCH(i, to) MOVLQSX (4*i)(BX)(AX*4), to; LEAQ (SI)(to*4), to

#define PRODUCTS(stretch, row, sum) VMOVUPS (stretch)(R13*1), Y4; VMULPS row, Y4, Y4; VADDPS Y4, sum, sum

// Four elements at a time, so that their sums across the lanes share the work.
TEXT ·weighAVX(SB), NOSPLIT, $0-104
	MOVQ dst_base+0(FP), DI
	MOVQ x_base+24(FP), SI
	MOVQ starts_base+48(FP), BX
	MOVQ weights_base+72(FP), DX
	MOVQ width+96(FP), R12
	SHLQ $2, R12
	LEAQ (R12)(R12*2), CX
	XORQ AX, AX
four:
	STRETCH(0, R8)
	STRETCH(1, R9)
	STRETCH(2, R10)
	STRETCH(3, R11)
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1
	VXORPS Y2, Y2, Y2
	VXORPS Y3, Y3, Y3
	XORQ R13, R13
along:
	PRODUCTS(R8, (DX), Y0)
	PRODUCTS(R9, (DX)(R12*1), Y1)
	PRODUCTS(R10, (DX)(R12*2), Y2)
	PRODUCTS(R11, (DX)(CX*1), Y3)
	ADDQ $32, DX
	ADDQ $32, R13
	CMPQ R13, R12
	JLT along
	ADDQ CX, DX
	VHADDPS Y1, Y0, Y0
	VHADDPS Y3, Y2, Y2
	VHADDPS Y2, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPS X1, X0, X0
	VMOVUPS X0, (DI)(AX*4)
	ADDQ $4, AX
	CMPQ AX, dst_len+8(FP)
	JLT four
	VZEROUPPER
	RET

TEXT ·widenAVX(SB), NOSPLIT, $0-52
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ pcm_base+24(FP), SI
	VBROADCASTSS k+48(FP), Y1
	XORQ AX, AX
loop:
	VPMOVSXWD (SI)(AX*2), Y0
	VCVTDQ2PS Y0, Y0
	VMULPS Y1, Y0, Y0
	VMOVUPS Y0, (DI)(AX*4)
	ADDQ $8, AX
	CMPQ AX, CX
	JLT loop
	VZEROUPPER
	RET
