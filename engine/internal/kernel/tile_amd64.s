//go:build !purego

#include "textflag.h"

// Both kernels keep their block of c in registers, three to a row, and take the same packed panels:
// each step reads 8 values of a (64 bytes) and 24 of b (192 bytes). AX walks down the rows of c,
// DX bytes at a time.

#define BEGIN_ROW_512(r0, r1, r2) \
	PREFETCHT0 (AX);       \
	PREFETCHT0 64(AX);     \
	PREFETCHT0 128(AX);    \
	ADDQ       DX, AX;     \
	VPXORQ     r0, r0, r0; \
	VPXORQ     r1, r1, r1; \
	VPXORQ     r2, r2, r2

#define STEP_ROW_512(offset, spare, r0, r1, r2) \
	VBROADCASTSD offset(SI), spare; \
	VFMADD231PD  Z24, spare, r0;    \
	VFMADD231PD  Z25, spare, r1;    \
	VFMADD231PD  Z26, spare, r2

#define END_ROW(width, r0, r1, r2) \
	VADDPD  (DI), r0, r0;          \
	VADDPD  width(DI), r1, r1;     \
	VADDPD  (2*width)(DI), r2, r2; \
	VMOVUPD r0, (DI);              \
	VMOVUPD r1, width(DI);         \
	VMOVUPD r2, (2*width)(DI);     \
	ADDQ    DX, DI

// func tileAVX512(c []float64, stride int, a, b []float64, depth int)
TEXT ·tileAVX512(SB), NOSPLIT, $0-88
	MOVQ c_base+0(FP), DI
	MOVQ stride+24(FP), DX
	MOVQ a_base+32(FP), SI
	MOVQ b_base+56(FP), BX
	MOVQ depth+80(FP), CX
	SHLQ $3, DX
	MOVQ DI, AX
	BEGIN_ROW_512(Z0, Z1, Z2)
	BEGIN_ROW_512(Z3, Z4, Z5)
	BEGIN_ROW_512(Z6, Z7, Z8)
	BEGIN_ROW_512(Z9, Z10, Z11)
	BEGIN_ROW_512(Z12, Z13, Z14)
	BEGIN_ROW_512(Z15, Z16, Z17)
	BEGIN_ROW_512(Z18, Z19, Z20)
	BEGIN_ROW_512(Z21, Z22, Z23)
	JMP  next

step:
	VMOVUPD (BX), Z24
	VMOVUPD 64(BX), Z25
	VMOVUPD 128(BX), Z26
	STEP_ROW_512(0, Z27, Z0, Z1, Z2)
	STEP_ROW_512(8, Z28, Z3, Z4, Z5)
	STEP_ROW_512(16, Z29, Z6, Z7, Z8)
	STEP_ROW_512(24, Z30, Z9, Z10, Z11)
	STEP_ROW_512(32, Z27, Z12, Z13, Z14)
	STEP_ROW_512(40, Z28, Z15, Z16, Z17)
	STEP_ROW_512(48, Z29, Z18, Z19, Z20)
	STEP_ROW_512(56, Z30, Z21, Z22, Z23)
	ADDQ    $64, SI
	ADDQ    $192, BX

next:
	DECQ CX
	JGE  step
	END_ROW(64, Z0, Z1, Z2)
	END_ROW(64, Z3, Z4, Z5)
	END_ROW(64, Z6, Z7, Z8)
	END_ROW(64, Z9, Z10, Z11)
	END_ROW(64, Z12, Z13, Z14)
	END_ROW(64, Z15, Z16, Z17)
	END_ROW(64, Z18, Z19, Z20)
	END_ROW(64, Z21, Z22, Z23)
	VZEROUPPER
	RET

#define BEGIN_ROW_256(r0, r1, r2) \
	PREFETCHT0 (AX);       \
	PREFETCHT0 88(AX);     \
	ADDQ       DX, AX;     \
	VXORPD     r0, r0, r0; \
	VXORPD     r1, r1, r1; \
	VXORPD     r2, r2, r2

#define STEP_ROW_256(offset, r0, r1, r2) \
	VBROADCASTSD offset(SI), Y15; \
	VFMADD231PD  Y12, Y15, r0;    \
	VFMADD231PD  Y13, Y15, r1;    \
	VFMADD231PD  Y14, Y15, r2

// func quarterTileAVX2(c []float64, stride int, a, b []float64, depth int)
TEXT ·quarterTileAVX2(SB), NOSPLIT, $0-88
	MOVQ c_base+0(FP), DI
	MOVQ stride+24(FP), DX
	MOVQ a_base+32(FP), SI
	MOVQ b_base+56(FP), BX
	MOVQ depth+80(FP), CX
	SHLQ $3, DX
	MOVQ DI, AX
	BEGIN_ROW_256(Y0, Y1, Y2)
	BEGIN_ROW_256(Y3, Y4, Y5)
	BEGIN_ROW_256(Y6, Y7, Y8)
	BEGIN_ROW_256(Y9, Y10, Y11)
	JMP  next

step:
	VMOVUPD (BX), Y12
	VMOVUPD 32(BX), Y13
	VMOVUPD 64(BX), Y14
	STEP_ROW_256(0, Y0, Y1, Y2)
	STEP_ROW_256(8, Y3, Y4, Y5)
	STEP_ROW_256(16, Y6, Y7, Y8)
	STEP_ROW_256(24, Y9, Y10, Y11)
	ADDQ    $64, SI
	ADDQ    $192, BX

next:
	DECQ CX
	JGE  step
	END_ROW(32, Y0, Y1, Y2)
	END_ROW(32, Y3, Y4, Y5)
	END_ROW(32, Y6, Y7, Y8)
	END_ROW(32, Y9, Y10, Y11)
	VZEROUPPER
	RET
