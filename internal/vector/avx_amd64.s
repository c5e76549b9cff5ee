//go:build !purego

#include "textflag.h"

// Each function follows its portable form step by step. AX counts the elements done, up to CX.

#define NEXT(step, label) ADDQ $step, AX; CMPQ AX, CX; JLT label; VZEROUPPER

// HORNER takes the sum in acc one term further: acc = acc*s + term.
#define HORNER(acc, s, term) VMULPS s, acc, acc; VBROADCASTSS term, Y14; VADDPS Y14, acc, acc

TEXT ·scaleAVX(SB), NOSPLIT, $0-52
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ x_base+24(FP), SI
	VBROADCASTSS k+48(FP), Y1
	XORQ AX, AX
loop:
	VMULPS (SI)(AX*4), Y1, Y0
	VMOVUPS Y0, (DI)(AX*4)
	NEXT(8, loop)
	RET

TEXT ·addScaledAVX(SB), NOSPLIT, $0-52
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ x_base+24(FP), SI
	VBROADCASTSS k+48(FP), Y1
	XORQ AX, AX
loop:
	VMULPS (SI)(AX*4), Y1, Y0
	VADDPS (DI)(AX*4), Y0, Y0
	VMOVUPS Y0, (DI)(AX*4)
	NEXT(8, loop)
	RET

TEXT ·dotAVX(SB), NOSPLIT, $0-52
	MOVQ x_base+0(FP), DI
	MOVQ x_len+8(FP), CX
	MOVQ y_base+24(FP), SI
	VXORPS Y1, Y1, Y1
	XORQ AX, AX
loop:
	VMOVUPS (DI)(AX*4), Y0
	VMULPS (SI)(AX*4), Y0, Y0
	VADDPS Y0, Y1, Y1
	VEXTRACTF128 $1, Y1, X2
	NEXT(8, loop)
	VADDPS X2, X1, X1
	VHADDPS X1, X1, X1
	VHADDPS X1, X1, X1
	VMOVSS X1, ret+48(FP)
	RET

TEXT ·clipAVX(SB), NOSPLIT, $0-32
	MOVQ x_base+0(FP), DI
	MOVQ x_len+8(FP), CX
	VBROADCASTSS low+24(FP), Y1
	VBROADCASTSS high+28(FP), Y2
	XORQ AX, AX
loop:
	VMINPS (DI)(AX*4), Y2, Y0
	VMAXPS Y0, Y1, Y0
	VMOVUPS Y0, (DI)(AX*4)
	NEXT(8, loop)
	RET

DATA codeRange<>+0(SB)/4, $0xC7000000 // -32768
DATA codeRange<>+4(SB)/4, $0x46FFFE00 // 32767
GLOBL codeRange<>(SB), RODATA|NOPTR, $8

TEXT ·quantiseAVX(SB), NOSPLIT, $0-56
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ x_base+24(FP), SI
	VBROADCASTSS before+48(FP), Y1
	VBROADCASTSS after+52(FP), Y2
	VBROADCASTSS codeRange<>+0(SB), Y3
	VBROADCASTSS codeRange<>+4(SB), Y4
	XORQ AX, AX
loop:
	VMULPS (SI)(AX*4), Y1, Y0
	VMAXPS Y3, Y0, Y0
	VMINPS Y4, Y0, Y0
	VROUNDPS $8, Y0, Y0
	VMULPS Y2, Y0, Y0
	VMOVUPS Y0, (DI)(AX*4)
	NEXT(8, loop)
	RET

TEXT ·multiplyAVX(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ x_base+24(FP), SI
	MOVQ y_base+48(FP), DX
	XORQ AX, AX
loop:
	VMOVUPS (SI)(AX*8), Y0
	VMOVSLDUP (DX)(AX*8), Y1 // the real parts of y, twice each
	VMOVSHDUP (DX)(AX*8), Y2 // the imaginary parts
	VPERMILPS $0xB1, Y0, Y3  // x with its parts swapped
	VMULPS Y0, Y1, Y1
	VMULPS Y3, Y2, Y2
	VADDSUBPS Y2, Y1, Y0
	VMOVUPS Y0, (DI)(AX*8)
	NEXT(4, loop)
	RET

TEXT ·circleAVX(SB), NOSPLIT, $0-56
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ phases_base+24(FP), SI
	MOVQ terms+48(FP), DX
	VBROADCASTSS (DX), Y8
	XORQ AX, AX
loop:
	VPERMQ $0xD8, (SI)(AX*4), Y0 // in the order that the unpacking below undoes
	VCVTDQ2PS Y0, Y0
	VMULPS Y8, Y0, Y0            // half
	VMULPS Y0, Y0, Y1            // s
	VBROADCASTSS 4(DX), Y2
	HORNER(Y2, Y1, 8(DX))
	HORNER(Y2, Y1, 12(DX))
	HORNER(Y2, Y1, 16(DX))
	HORNER(Y2, Y1, 20(DX))
	HORNER(Y2, Y1, 24(DX))
	VMULPS Y0, Y2, Y2            // sin
	VBROADCASTSS 28(DX), Y3
	HORNER(Y3, Y1, 32(DX))
	HORNER(Y3, Y1, 36(DX))
	HORNER(Y3, Y1, 40(DX))
	HORNER(Y3, Y1, 44(DX))
	HORNER(Y3, Y1, 48(DX))
	HORNER(Y3, Y1, 52(DX))       // cos
	VMULPS Y3, Y3, Y4
	VMULPS Y2, Y2, Y5
	VSUBPS Y5, Y4, Y4            // the real parts
	VADDPS Y2, Y2, Y5
	VMULPS Y3, Y5, Y5            // the imaginary parts
	VUNPCKLPS Y5, Y4, Y6
	VUNPCKHPS Y5, Y4, Y7
	VMOVUPS Y6, (DI)(AX*8)
	VMOVUPS Y7, 32(DI)(AX*8)
	NEXT(8, loop)
	RET

// SPLIT loads eight complex numbers as their parts, in the order 0 1 4 5 2 3 6 7.
#define SPLIT(offset, re, im) VMOVUPS offset(SI)(AX*8), Y14; VSHUFPS $0x88, (offset+32)(SI)(AX*8), Y14, re; VSHUFPS $0xDD, (offset+32)(SI)(AX*8), Y14, im

TEXT ·turnsAVX(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ z_base+24(FP), SI
	MOVQ terms+56(FP), DX
	VBROADCASTSS k+48(FP), Y8
	VBROADCASTSS 20(DX), Y9
	VBROADCASTSS 24(DX), Y10
	VBROADCASTSS 28(DX), Y11
	VPCMPEQD Y12, Y12, Y12
	VPSLLD $31, Y12, Y12       // the sign bit
	VXORPS Y13, Y13, Y13
	XORQ AX, AX
loop:
	SPLIT(0, Y0, Y1)           // from
	SPLIT(8, Y2, Y3)           // to
	VMULPS Y0, Y2, Y4
	VMULPS Y1, Y3, Y5
	VADDPS Y5, Y4, Y4          // x
	VMULPS Y0, Y3, Y5
	VMULPS Y1, Y2, Y6
	VSUBPS Y6, Y5, Y5          // y
	VANDNPS Y4, Y12, Y0        // across
	VANDNPS Y5, Y12, Y1        // up
	VMINPS Y0, Y1, Y2
	VMAXPS Y0, Y1, Y3
	VMAXPS Y11, Y3, Y3
	VDIVPS Y3, Y2, Y2          // ratio
	VMULPS Y2, Y2, Y3          // s
	VBROADCASTSS (DX), Y6
	HORNER(Y6, Y3, 4(DX))
	HORNER(Y6, Y3, 8(DX))
	HORNER(Y6, Y3, 12(DX))
	HORNER(Y6, Y3, 16(DX))
	VMULPS Y2, Y6, Y6          // angle
	VCMPPS $1, Y1, Y0, Y2      // across < up
	VSUBPS Y6, Y9, Y3
	VBLENDVPS Y2, Y3, Y6, Y6
	VCMPPS $1, Y13, Y4, Y2     // x < 0
	VSUBPS Y6, Y10, Y3
	VBLENDVPS Y2, Y3, Y6, Y6
	VANDPS Y12, Y5, Y5
	VORPS Y5, Y6, Y6
	VMULPS Y8, Y6, Y6
	VPERMPD $0xD8, Y6, Y6
	VMOVUPS Y6, (DI)(AX*4)
	NEXT(8, loop)
	RET

// The low half of each register has the real part's sections, and the high half the imaginary
// part's. A real sample goes through both.
TEXT ·cascadeAVX(SB), NOSPLIT, $0-44
	MOVQ c+0(FP), DX
	MOVQ samples_base+8(FP), DI
	MOVQ samples_len+16(FP), CX
	MOVQ parts+32(FP), BX
	VBROADCASTSS bias+40(FP), Y7
	LEAQ -4(DI)(BX*4), SI    // the first sample's last part
	VMOVUPS 160(DX), Y0      // y
	VMOVUPS 192(DX), Y1      // s1
	VMOVUPS 224(DX), Y2      // s2
	XORQ AX, AX
loop:
	VMOVSS (DI)(AX*4), X3
	VMOVSS (SI)(AX*4), X4
	VINSERTF128 $1, X4, Y3, Y3
	VPALIGNR $12, Y3, Y0, Y4
	VBLENDPS $0x11, Y3, Y4, Y3 // x: the sample, then each section's last output
	VMULPS (DX), Y3, Y0
	VADDPS Y1, Y0, Y0
	VMULPS 32(DX), Y3, Y4
	VADDPS Y2, Y4, Y4
	VMULPS 96(DX), Y0, Y5
	VSUBPS Y5, Y4, Y1
	VMULPS 64(DX), Y3, Y4
	VADDPS Y7, Y4, Y4
	VMULPS 128(DX), Y0, Y5
	VSUBPS Y5, Y4, Y2
	VPERMILPS $0xFF, Y0, Y4
	VEXTRACTF128 $1, Y4, X5
	VMOVSS X5, (SI)(AX*4)
	VMOVSS X4, (DI)(AX*4)
	ADDQ BX, AX
	CMPQ AX, CX
	JLT loop
	VMOVUPS Y0, 160(DX)
	VMOVUPS Y1, 192(DX)
	VMOVUPS Y2, 224(DX)
	VZEROUPPER
	RET
