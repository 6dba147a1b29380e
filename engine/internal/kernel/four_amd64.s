//go:build !purego

#include "textflag.h"

// Both kernels keep four Rows in Y0 to Y7, and read four columns of numbers through R8 to R11.

#define LOAD_FOUR(rows, columns) \
	VMOVUPD (rows), Y0;       \
	VMOVUPD 32(rows), Y1;     \
	VMOVUPD 64(rows), Y2;     \
	VMOVUPD 96(rows), Y3;     \
	VMOVUPD 128(rows), Y4;    \
	VMOVUPD 160(rows), Y5;    \
	VMOVUPD 192(rows), Y6;    \
	VMOVUPD 224(rows), Y7;    \
	MOVQ    (columns), R8;    \
	MOVQ    24(columns), R9;  \
	MOVQ    48(columns), R10; \
	MOVQ    72(columns), R11

#define BROADCAST_FOUR \
	VBROADCASTSD (R8)(AX*8), Y10;  \
	VBROADCASTSD (R9)(AX*8), Y11;  \
	VBROADCASTSD (R10)(AX*8), Y12; \
	VBROADCASTSD (R11)(AX*8), Y13

// func spreadFourAVX2(y []Row, columns *[4][]float64, r *[4]Row)
TEXT ·spreadFourAVX2(SB), NOSPLIT, $0-40
	MOVQ y_base+0(FP), DI
	MOVQ y_len+8(FP), CX
	MOVQ columns+24(FP), SI
	MOVQ r+32(FP), BX
	LOAD_FOUR(BX, SI)
	XORQ AX, AX
	JMP  next

row:
	BROADCAST_FOUR
	VMOVUPD     (DI), Y8
	VMOVUPD     32(DI), Y9
	VFMADD231PD Y0, Y10, Y8
	VFMADD231PD Y1, Y10, Y9
	VFMADD231PD Y2, Y11, Y8
	VFMADD231PD Y3, Y11, Y9
	VFMADD231PD Y4, Y12, Y8
	VFMADD231PD Y5, Y12, Y9
	VFMADD231PD Y6, Y13, Y8
	VFMADD231PD Y7, Y13, Y9
	VMOVUPD     Y8, (DI)
	VMOVUPD     Y9, 32(DI)
	ADDQ        $64, DI
	INCQ        AX

next:
	CMPQ AX, CX
	JLT  row
	VZEROUPPER
	RET

// func collectFourAVX2(sums *[4]Row, columns *[4][]float64, x []Row)
TEXT ·collectFourAVX2(SB), NOSPLIT, $0-40
	MOVQ sums+0(FP), BX
	MOVQ columns+8(FP), SI
	MOVQ x_base+16(FP), DI
	MOVQ x_len+24(FP), CX
	LOAD_FOUR(BX, SI)
	XORQ AX, AX
	JMP  next

row:
	BROADCAST_FOUR
	VMOVUPD     (DI), Y8
	VMOVUPD     32(DI), Y9
	VFMADD231PD Y8, Y10, Y0
	VFMADD231PD Y9, Y10, Y1
	VFMADD231PD Y8, Y11, Y2
	VFMADD231PD Y9, Y11, Y3
	VFMADD231PD Y8, Y12, Y4
	VFMADD231PD Y9, Y12, Y5
	VFMADD231PD Y8, Y13, Y6
	VFMADD231PD Y9, Y13, Y7
	ADDQ        $64, DI
	INCQ        AX

next:
	CMPQ    AX, CX
	JLT     row
	VMOVUPD Y0, (BX)
	VMOVUPD Y1, 32(BX)
	VMOVUPD Y2, 64(BX)
	VMOVUPD Y3, 96(BX)
	VMOVUPD Y4, 128(BX)
	VMOVUPD Y5, 160(BX)
	VMOVUPD Y6, 192(BX)
	VMOVUPD Y7, 224(BX)
	VZEROUPPER
	RET
