//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// This follows extendPortably operation by operation, with a step in each lane.
//
// SI       the search, moved on by the step in hand
// DX       the factors
// BX       scratch space, aligned
// Y12-Y15  what was heard: a one's real and imaginary part, then a zero's
// Y11      the ceiling
// Y10      the highest score so far

// A field of the path that ended so many steps ago.
#define BEST(field, ago) (search_ranks+field-4*(ago))(SI)
#define RIVAL(field, ago) (search_ranks+survivors__size+field-4*(ago))(SI)
#define DRIFT(ago) (search_drift-4*(ago))(SI)

// Scratch space for each choice, and for each origin.
#define SCORE(c) (32*(c))(BX)
#define SUMRE(c) (256+32*(c))(BX)
#define SUMIM(c) (512+32*(c))(BX)
#define EXPECTEDRE(o) (768+32*(o))(BX)
#define EXPECTEDIM(o) (896+32*(o))(BX)
#define KEPT 1024(BX)
#define FACTORRE 1056(BX)
#define FACTORIM 1088(BX)

#define CHOICEMASK (factors_choices+32*const_choiceMask)(DX)

#define ADDPRODUCT(x, y, sum) VMULPS x, y, Y1; VADDPS Y1, sum, sum

#define CORRELATE(i) \
	VMOVUPS (search_grid+4*(i-7))(SI), Y0; \
	ADDPRODUCT((factors_tones+128*i)(DX), Y0, Y12); \
	ADDPRODUCT((factors_tones+128*i+32)(DX), Y0, Y13); \
	ADDPRODUCT((factors_tones+128*i+64)(DX), Y0, Y14); \
	ADDPRODUCT((factors_tones+128*i+96)(DX), Y0, Y15); \
	ADDPRODUCT(Y0, Y0, Y11)

// An origin lies in Y0 and Y1 (expected), Y2 (score) and Y3 (magnitude).
#define ORIGIN(rank, ago) \
	VMOVUPS rank(survivors_re, ago), Y0; \
	VMOVUPS rank(survivors_im, ago), Y1; \
	VMOVUPS rank(survivors_score, ago), Y2; \
	VMOVUPS rank(survivors_magnitude, ago), Y3

// SLIPPED adds and subtracts for a long bit, and does the reverse for a short one.
#define SLIPPED(ago, plus, minus) \
	VMULPS factors_turnIm(DX), Y1, Y4; \
	VMULPS factors_turnIm(DX), Y0, Y5; \
	VMULPS factors_turnRe(DX), Y0, Y0; \
	VMULPS factors_turnRe(DX), Y1, Y1; \
	minus Y4, Y0, Y0; \
	plus Y5, Y1, Y1; \
	VMOVUPS DRIFT(ago), Y4; \
	VMULPS factors_slipPerDrift(DX), Y4, Y4; \
	VMOVUPS factors_slipShare(DX), Y5; \
	plus Y4, Y5, Y4; \
	VMULPS Y3, Y4, Y4; \
	VSUBPS Y4, Y2, Y2

#define LENGTH(re, im, to, spare) VMULPS re, re, to; VMULPS im, im, spare; VADDPS spare, to, to; VSQRTPS to, to

#define EXACT
#define SHORT VMULPS factors_shortWeight(DX), Y4, Y4
#define LONG VMULPS factors_longWeight(DX), Y4, Y4

// Y9 holds the mask of a choice.
#define BRANCH(c, re, im, weigh) \
	VADDPS re, Y0, Y4; \
	VADDPS im, Y1, Y5; \
	VMOVAPS Y4, SUMRE(c); \
	VMOVAPS Y5, SUMIM(c); \
	LENGTH(Y4, Y5, Y4, Y5); \
	VSUBPS Y3, Y4, Y4; \
	weigh; \
	VADDPS Y2, Y4, Y4; \
	VANDNPS Y4, Y9, Y4; \
	VORPS (factors_choices+32*(c))(DX), Y4, Y4; \
	VMOVAPS Y4, SCORE(c); \
	VMAXPS Y4, Y10, Y10

#define GROW(o, weigh) \
	VMOVAPS Y0, EXPECTEDRE(o); \
	VMOVAPS Y1, EXPECTEDIM(o); \
	BRANCH(2*o, Y12, Y13, weigh); \
	BRANCH(2*o+1, Y14, Y15, weigh)

// PICK takes one of four by the signs of Y7 (the second of a pair) and Y6 (the second pair).
#define PICK(a, b, c, d, to) \
	VMOVUPS a, to; \
	VBLENDVPS Y7, b, to, to; \
	VMOVUPS c, Y5; \
	VBLENDVPS Y7, d, Y5, Y5; \
	VBLENDVPS Y6, Y5, to, to

// CHOOSE notes the choice that Y10 names. It leaves what its origin expected in Y0 and Y1,
// its sum in Y8 and Y9, the sum's length in Y4, and in Y10 the sign of its ending.
#define CHOOSE(rank) \
	VPSLLD $29, Y10, Y6; \
	VPSLLD $30, Y10, Y7; \
	VMOVUPS Y10, rank(survivors_score, 0); \
	VANDPS CHOICEMASK, Y10, Y0; \
	VMOVUPS Y0, rank(survivors_choice, 0); \
	VPSLLD $31, Y10, Y10; \
	PICK(EXPECTEDRE(0), EXPECTEDRE(1), EXPECTEDRE(2), EXPECTEDRE(3), Y0); \
	PICK(EXPECTEDIM(0), EXPECTEDIM(1), EXPECTEDIM(2), EXPECTEDIM(3), Y1); \
	VBLENDVPS Y10, Y14, Y12, Y8; \
	VBLENDVPS Y10, Y15, Y13, Y9; \
	VADDPS Y0, Y8, Y8; \
	VADDPS Y1, Y9, Y9; \
	LENGTH(Y8, Y9, Y4, Y5)

// LEARN has the origin's magnitude in Y2 and its drift in Y3, the fade in Y11 and the turn in Y0.
#define LEARN \
	PICK(BEST(survivors_magnitude, 8), RIVAL(survivors_magnitude, 8), BEST(survivors_magnitude, 7), BEST(survivors_magnitude, 9), Y2); \
	PICK(DRIFT(8), DRIFT(8), DRIFT(7), DRIFT(9), Y3); \
	VMOVUPS factors_one(DX), Y7; \
	VADDPS factors_leastScale(DX), Y2, Y5; \
	VDIVPS Y5, Y11, Y11; \
	VMINPS Y7, Y11, Y11; \
	VMULPS factors_phaseMemory(DX), Y11, Y6; \
	VMOVAPS Y6, KEPT; \
	VMULPS Y3, Y3, Y5; \
	VMULPS factors_half(DX), Y5, Y5; \
	VSUBPS Y5, Y7, Y5; \
	VMULPS Y6, Y5, Y5; \
	VMOVAPS Y5, FACTORRE; \
	VMULPS Y6, Y3, Y5; \
	VMOVAPS Y5, FACTORIM; \
	VMULPS Y9, Y0, Y0; \
	VMULPS Y8, Y1, Y1; \
	VSUBPS Y1, Y0, Y0; \
	VMULPS Y4, Y2, Y2; \
	VADDPS factors_leastScale(DX), Y2, Y2; \
	VDIVPS Y2, Y0, Y0; \
	VADDPS Y0, Y0, Y2; \
	VMULPS Y0, Y2, Y2; \
	VSUBPS Y2, Y7, Y2; \
	VMULPS Y2, Y3, Y3; \
	VMULPS factors_driftGain(DX), Y0, Y0; \
	VADDPS Y0, Y3, Y3; \
	VMULPS Y11, Y3, Y3; \
	VMINPS factors_maxDrift(DX), Y3, Y3; \
	VMAXPS factors_minDrift(DX), Y3, Y3; \
	VMOVUPS Y3, DRIFT(0)

// KEEP leaves the ending in Y8 and Y9.
#define KEEP(rank) \
	VXORPS Y10, Y8, Y8; \
	VXORPS Y10, Y9, Y9; \
	VMULPS FACTORRE, Y8, Y0; \
	VMULPS FACTORIM, Y9, Y1; \
	VSUBPS Y1, Y0, Y0; \
	VMOVUPS Y0, rank(survivors_re, 0); \
	VMULPS FACTORIM, Y8, Y0; \
	ADDPRODUCT(FACTORRE, Y9, Y0); \
	VMOVUPS Y0, rank(survivors_im, 0); \
	VMULPS KEPT, Y4, Y4; \
	VMOVUPS Y4, rank(survivors_magnitude, 0)

// OPPOSE lets a choice compete if it ends against Y8 and Y9. A zero inverts its sum.
#define OPPOSE(c, against, with) \
	VMULPS SUMRE(c), Y8, Y0; \
	ADDPRODUCT(SUMIM(c), Y9, Y0); \
	VMOVAPS SCORE(c), Y3; \
	VBLENDVPS Y0, against, with, Y0; \
	VMAXPS Y0, Y10, Y10

#define OPPOSEBOTH(o) OPPOSE(2*o, Y3, Y2); OPPOSE(2*o+1, Y2, Y3)

TEXT ·extendAVX(SB), 0, $1152-16
	MOVQ s+0(FP), SI
	MOVQ f+8(FP), DX
	LEAQ 31(SP), BX
	ANDQ $-32, BX
	ADDQ $(4*const_keptSteps), SI
	MOVQ $const_batchSteps, CX
loop:
	VXORPS Y11, Y11, Y11
	VXORPS Y12, Y12, Y12
	VXORPS Y13, Y13, Y13
	VXORPS Y14, Y14, Y14
	VXORPS Y15, Y15, Y15
	CORRELATE(0)
	CORRELATE(1)
	CORRELATE(2)
	CORRELATE(3)
	CORRELATE(4)
	CORRELATE(5)
	CORRELATE(6)
	CORRELATE(7)
	VSQRTPS Y11, Y11
	VMULPS factors_ceilingShare(DX), Y11, Y11

	VMOVUPS CHOICEMASK, Y9
	VMOVUPS factors_hopeless(DX), Y10
	ORIGIN(BEST, 8)
	GROW(const_fromBest, EXACT)
	ORIGIN(BEST, 7)
	SLIPPED(7, VSUBPS, VADDPS)
	GROW(const_fromShort, SHORT)
	ORIGIN(BEST, 9)
	SLIPPED(9, VADDPS, VSUBPS)
	GROW(const_fromLong, LONG)
	ORIGIN(RIVAL, 8)
	GROW(const_fromRival, EXACT)
	CHOOSE(BEST)
	LEARN
	KEEP(BEST)

	VMOVUPS factors_hopeless(DX), Y2
	VMOVAPS Y2, Y10
	OPPOSEBOTH(0)
	OPPOSEBOTH(1)
	OPPOSEBOTH(2)
	OPPOSEBOTH(3)
	CHOOSE(RIVAL)
	KEEP(RIVAL)

	ADDQ $(4*const_stepsAtOnce), SI
	SUBQ $const_stepsAtOnce, CX
	JGT loop
	VZEROUPPER
	RET
