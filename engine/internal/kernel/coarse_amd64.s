//go:build !purego

#include "textflag.h"

// A CoarseRow is 64 bytes. Each half gives two registers of float32: its even lanes and its odd lanes.

#define ADD_HALF(offset, even, odd) \
	VMOVDQU     offset(DX)(R13*1), Y5; \
	VPSLLD      $16, Y5, Y6;           \
	VPANDN      Y5, Y14, Y5;           \
	VFMADD231PS Y6, Y4, even;          \
	VFMADD231PS Y5, Y4, odd

#define STORE_HALF(offset, even, odd) \
	VPADDD   Y14, even, even;        \
	VPADDD   Y14, odd, odd;          \
	VPSRLD   $16, even, even;        \
	VPBLENDW $0xaa, odd, even, even; \
	VMOVDQU  even, offset(DI)

// func gatherAboveAVX2(y, z []CoarseRow, start, index []int32, value []float32, least float32)
TEXT ·gatherAboveAVX2(SB), NOSPLIT, $0-124
	MOVQ         y_base+0(FP), DI
	MOVQ         y_len+8(FP), CX
	MOVQ         z_base+24(FP), DX
	MOVQ         start_base+48(FP), R9
	MOVQ         index_base+72(FP), R10
	MOVQ         index_len+80(FP), R12
	MOVQ         value_base+96(FP), R11
	VBROADCASTSS least+120(FP), Y15
	VPCMPEQD     Y14, Y14, Y14
	VPSRLD       $16, Y14, Y14          // the lower half of each float32
	MOVLQSX      (R9), AX
	JMP          nextRow

row:
	ADDQ    $4, R9
	MOVLQSX (R9), BX
	VMOVAPS Y15, Y0
	VMOVAPS Y15, Y1
	VMOVAPS Y15, Y2
	VMOVAPS Y15, Y3
	JMP     nextEntry

entry:
	// Ask early for the row that is needed 32 entries from now.
	LEAQ       32(AX), R13
	CMPQ       R13, R12
	CMOVQGE    AX, R13
	MOVL       (R10)(R13*4), R13
	SHLQ       $6, R13
	PREFETCHT0 (DX)(R13*1)

	MOVL         (R10)(AX*4), R13
	SHLQ         $6, R13
	VBROADCASTSS (R11)(AX*4), Y4
	ADD_HALF(0, Y0, Y1)
	ADD_HALF(32, Y2, Y3)
	INCQ         AX

nextEntry:
	CMPQ AX, BX
	JLT  entry
	STORE_HALF(0, Y0, Y1)
	STORE_HALF(32, Y2, Y3)
	ADDQ $64, DI

nextRow:
	DECQ CX
	JGE  row
	VZEROUPPER
	RET
