//go:build !purego

#include "textflag.h"

// A Row is 64 bytes: two Y registers.

// func gatherAVX2(y, x, z []Row, scale []float64, start, index []int32, value []float64)
TEXT ·gatherAVX2(SB), NOSPLIT, $0-168
	MOVQ    y_base+0(FP), DI
	MOVQ    y_len+8(FP), CX
	MOVQ    x_base+24(FP), SI
	MOVQ    z_base+48(FP), DX
	MOVQ    scale_base+72(FP), R8
	MOVQ    start_base+96(FP), R9
	MOVQ    index_base+120(FP), R10
	MOVQ    value_base+144(FP), R11
	MOVLQSX (R9)(CX*4), AX          // one past the entry to read next

row:
	DECQ         CX
	JLT          done
	MOVQ         CX, R12
	SHLQ         $6, R12
	VBROADCASTSD (R8)(CX*8), Y2
	VMULPD       (SI)(R12*1), Y2, Y0
	VMULPD       32(SI)(R12*1), Y2, Y1
	MOVLQSX      (R9)(CX*4), BX
	CMPQ         AX, BX
	JLE          store

entry:
	DECQ AX

	// Ask early for the row that is needed 64 entries from now. Fetching only as far as the
	// second-level cache lets many more requests wait on memory at once.
	MOVQ       AX, R13
	SUBQ       $64, R13
	CMOVQLT    AX, R13
	MOVL       (R10)(R13*4), R13
	SHLQ       $6, R13
	PREFETCHT1 (DX)(R13*1)

	MOVL         (R10)(AX*4), R13
	SHLQ         $6, R13
	VBROADCASTSD (R11)(AX*8), Y2
	VFMADD231PD  (DX)(R13*1), Y2, Y0
	VFMADD231PD  32(DX)(R13*1), Y2, Y1
	CMPQ         AX, BX
	JGT          entry

store:
	VMOVUPD Y0, (DI)(R12*1)
	VMOVUPD Y1, 32(DI)(R12*1)
	JMP     row

done:
	VZEROUPPER
	RET

// func scatterAVX2(y, from []Row, start, index []int32, value []float64)
TEXT ·scatterAVX2(SB), NOSPLIT, $0-120
	MOVQ y_base+0(FP), DI
	MOVQ from_base+24(FP), SI
	MOVQ from_len+32(FP), CX
	MOVQ start_base+48(FP), R9
	MOVQ index_base+72(FP), R10
	MOVQ value_base+96(FP), R11

row:
	DECQ    CX
	JLT     done
	VMOVUPD (SI), Y0
	VMOVUPD 32(SI), Y1
	ADDQ    $64, SI
	ADDQ    $4, R9
	VORPD   Y0, Y1, Y2
	VPTEST  Y2, Y2
	JEQ     row
	MOVLQSX -4(R9), AX
	MOVLQSX (R9), BX

entry:
	CMPQ         AX, BX
	JGE          row
	MOVL         (R10)(AX*4), R13
	SHLQ         $6, R13
	VBROADCASTSD (R11)(AX*8), Y2
	VMOVUPD      (DI)(R13*1), Y3
	VMOVUPD      32(DI)(R13*1), Y4
	VFMADD231PD  Y0, Y2, Y3
	VFMADD231PD  Y1, Y2, Y4
	VMOVUPD      Y3, (DI)(R13*1)
	VMOVUPD      Y4, 32(DI)(R13*1)
	INCQ         AX
	JMP          entry

done:
	VZEROUPPER
	RET

// func spreadAVX2(y []Row, column []float64, r *Row)
TEXT ·spreadAVX2(SB), NOSPLIT, $0-56
	MOVQ    y_base+0(FP), DI
	MOVQ    y_len+8(FP), CX
	MOVQ    column_base+24(FP), SI
	MOVQ    r+48(FP), AX
	VMOVUPD (AX), Y0
	VMOVUPD 32(AX), Y1
	JMP     next

row:
	VBROADCASTSD (SI), Y2
	VMOVAPD      Y2, Y3
	VFMADD213PD  (DI), Y0, Y2
	VFMADD213PD  32(DI), Y1, Y3
	VMOVUPD      Y2, (DI)
	VMOVUPD      Y3, 32(DI)
	ADDQ         $8, SI
	ADDQ         $64, DI

next:
	DECQ CX
	JGE  row
	VZEROUPPER
	RET

// func combineAVX2(y []Row, keep *Row, x []Row, add *Row)
TEXT ·combineAVX2(SB), NOSPLIT, $0-64
	MOVQ    y_base+0(FP), DI
	MOVQ    y_len+8(FP), CX
	MOVQ    keep+24(FP), AX
	MOVQ    x_base+32(FP), SI
	MOVQ    add+56(FP), BX
	VMOVUPD (AX), Y0
	VMOVUPD 32(AX), Y1
	VMOVUPD (BX), Y2
	VMOVUPD 32(BX), Y3
	JMP     next

row:
	VMULPD      (DI), Y0, Y4
	VMULPD      32(DI), Y1, Y5
	VFMADD231PD (SI), Y2, Y4
	VFMADD231PD 32(SI), Y3, Y5
	VMOVUPD     Y4, (DI)
	VMOVUPD     Y5, 32(DI)
	ADDQ        $64, SI
	ADDQ        $64, DI

next:
	DECQ CX
	JGE  row
	VZEROUPPER
	RET

// func dotAVX2(sum *Row, x, y []Row)
TEXT ·dotAVX2(SB), NOSPLIT, $0-56
	MOVQ    sum+0(FP), AX
	MOVQ    x_base+8(FP), SI
	MOVQ    x_len+16(FP), CX
	MOVQ    y_base+32(FP), DI
	VMOVUPD (AX), Y0
	VMOVUPD 32(AX), Y1
	JMP     next

row:
	VMOVUPD     (SI), Y2
	VMOVUPD     32(SI), Y3
	VFMADD231PD (DI), Y2, Y0
	VFMADD231PD 32(DI), Y3, Y1
	ADDQ        $64, SI
	ADDQ        $64, DI

next:
	DECQ    CX
	JGE     row
	VMOVUPD Y0, (AX)
	VMOVUPD Y1, 32(AX)
	VZEROUPPER
	RET
