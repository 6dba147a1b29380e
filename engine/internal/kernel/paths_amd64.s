//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A PathEnd is 16 bytes: one X register.

// func extendAVX2(ends []PathEnd, neighbours []int32, middle *PathEnd, reached []int32) int
TEXT ·extendAVX2(SB), NOSPLIT, $0-88
	MOVQ    ends_base+0(FP), DI
	MOVQ    neighbours_base+24(FP), SI
	MOVQ    neighbours_len+32(FP), CX
	MOVQ    middle+48(FP), AX
	MOVQ    reached_base+56(FP), R8
	VXORPS  X0, X0, X0
	VBLENDPS $7, (AX), X0, X0      // all but the degree
	XORQ    DX, DX
	JMP     next

node:
	MOVL    (SI), AX
	ADDQ    $4, SI
	MOVL    AX, (R8)(DX*4)
	SHLQ    $4, AX
	CMPL    (DI)(AX*1), $1         // carries if there is no path yet
	ADCQ    $0, DX
	VADDPS  (DI)(AX*1), X0, X1
	VMOVUPS X1, (DI)(AX*1)

next:
	DECQ CX
	JGE  node
	MOVQ DX, ret+80(FP)
	RET

// LOAD_TWO puts the ends of two of the nodes at SI into the halves of a register.
#define LOAD_TWO(offset, x, y) \
	MOVL        offset(SI), AX;      \
	MOVL        (offset+16)(SI), BX; \
	SHLQ        $4, AX;              \
	SHLQ        $4, BX;              \
	VMOVUPS     (DI)(AX*1), x;       \
	VINSERTF128 $1, (DI)(BX*1), y, y

// RAISE keeps the running maxima of eight lanes on the stack, for want of registers.
#define RAISE(y, offset) \
	VMAXPS  offset(SP), y, Y4; \
	VMOVUPS Y4, offset(SP)

#define STORE_HIGHEST(offset, field) \
	VMOVUPS   offset(SP), X0;          \
	VMAXPS    (offset+16)(SP), X0, X0; \
	VPERMILPS $0x4e, X0, X1;           \
	VMAXPS    X1, X0, X0;              \
	VPERMILPS $0xb1, X0, X1;           \
	VMAXPS    X1, X0, X0;              \
	VMOVSS    X0, field(DX)

// It takes the nodes eight at a time, and then r.tail. Y8 to Y15 hold the sums, in the order of their fields.
//
// func compareEightsAVX2(r *Resemblance, ends []PathEnd, nodes []int32, degree float32)
TEXT ·compareEightsAVX2(SB), NOSPLIT, $96-60
	MOVQ         r+0(FP), DX
	MOVQ         ends_base+8(FP), DI
	MOVQ         nodes_base+32(FP), SI
	MOVQ         nodes_len+40(FP), CX
	SHRQ         $3, CX
	MOVL         $0x3f800000, AX
	VMOVD        AX, X5
	VBROADCASTSS X5, Y5                // 1
	VBROADCASTSS degree+56(FP), Y6
	VDIVPS       Y6, Y5, Y7
	VXORPS       Y8, Y8, Y8
	VXORPS       Y9, Y9, Y9
	VXORPS       Y10, Y10, Y10
	VXORPS       Y11, Y11, Y11
	VXORPS       Y12, Y12, Y12
	VXORPS       Y13, Y13, Y13
	VXORPS       Y14, Y14, Y14
	VXORPS       Y15, Y15, Y15
	VMOVUPS      Y8, 0(SP)
	VMOVUPS      Y8, 32(SP)
	VMOVUPS      Y8, 64(SP)

eight:
	LEAQ    Resemblance_tail(DX), AX
	TESTQ   CX, CX
	CMOVQEQ AX, SI
	LOAD_TWO(0, X0, Y0)
	LOAD_TWO(4, X1, Y1)
	LOAD_TWO(8, X2, Y2)
	LOAD_TWO(12, X3, Y3)

	// Transpose, so that Y3 holds the paths, Y2 the allocations, Y1 the L3s and Y0 the signed degrees.
	VUNPCKLPS Y1, Y0, Y4
	VUNPCKHPS Y1, Y0, Y0
	VUNPCKLPS Y3, Y2, Y1
	VUNPCKHPS Y3, Y2, Y2
	VUNPCKLPD Y1, Y4, Y3
	VUNPCKHPD Y1, Y4, Y4
	VUNPCKLPD Y2, Y0, Y1
	VUNPCKHPD Y2, Y0, Y0
	VMOVAPS   Y4, Y2

	VADDPS  Y3, Y8, Y8
	VMINPS  Y3, Y5, Y4
	VADDPS  Y4, Y11, Y11
	VPSRAD  $31, Y0, Y4
	VANDNPS Y2, Y4, Y4
	RAISE(Y4, 64)

	VPSLLD      $1, Y0, Y4
	VPSRLD      $1, Y4, Y4
	VDIVPS      Y4, Y5, Y4
	VFMADD231PS Y4, Y2, Y9
	VMULPS      Y4, Y3, Y2  // the rule
	VSQRTPS     Y4, Y4
	VFMADD231PS Y4, Y1, Y10
	RAISE(Y2, 32)
	VPSRAD      $31, Y0, Y4
	VANDPS      Y2, Y4, Y4
	VADDPS      Y4, Y15, Y15

	VPSLLD      $1, Y0, Y0
	VPSRLD      $1, Y0, Y0
	VADDPS      Y6, Y0, Y0
	VSUBPS      Y3, Y0, Y0
	VDIVPS      Y0, Y3, Y0  // the likeness
	VADDPS      Y0, Y12, Y12
	RAISE(Y0, 0)
	VMULPS      Y0, Y0, Y1
	VFMADD231PS Y0, Y1, Y13
	VMULPS      Y7, Y3, Y3
	VMULPS      Y3, Y3, Y3
	VFMADD231PS Y3, Y3, Y14

	ADDQ $32, SI
	DECQ CX
	JGE  eight

	VHADDPS    Y9, Y8, Y8
	VHADDPS    Y11, Y10, Y10
	VHADDPS    Y13, Y12, Y12
	VHADDPS    Y15, Y14, Y14
	VHADDPS    Y10, Y8, Y8
	VHADDPS    Y14, Y12, Y12
	VPERM2F128 $0x20, Y12, Y8, Y0
	VPERM2F128 $0x31, Y12, Y8, Y1
	VADDPS     Y1, Y0, Y0
	VMOVUPS    Y0, Resemblance_Paths(DX)
	STORE_HIGHEST(0, Resemblance_MostLikeness)
	STORE_HIGHEST(32, Resemblance_StrongestRule)
	STORE_HIGHEST(64, Resemblance_BestRival)
	VZEROUPPER
	RET
