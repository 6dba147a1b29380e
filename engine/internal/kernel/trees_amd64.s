//go:build !purego

#include "textflag.h"

// func binsAVX2(c *Cuts, bins []uint8, values []float32, stride int)
TEXT ·binsAVX2(SB), NOSPLIT, $0-64
	MOVQ    c+0(FP), AX
	MOVQ    bins_base+8(FP), DI
	MOVQ    bins_len+16(FP), CX
	MOVQ    values_base+32(FP), SI
	MOVQ    stride+56(FP), DX
	VMOVUPS (AX), Y0
	VMOVUPS 32(AX), Y1
	VMOVUPS 64(AX), Y2
	VMOVUPS 96(AX), Y3
	JMP     next

value:
	VBROADCASTSS (SI), Y4
	VCMPPS       $1, Y4, Y0, Y5 // cut < value
	VCMPPS       $1, Y4, Y1, Y6
	VCMPPS       $1, Y4, Y2, Y7
	VCMPPS       $1, Y4, Y3, Y8
	VPACKSSDW    Y6, Y5, Y5
	VPACKSSDW    Y8, Y7, Y7
	VPACKSSWB    Y7, Y5, Y5
	VPMOVMSKB    Y5, AX
	POPCNTL      AX, AX
	MOVB         AX, (DI)
	INCQ         DI
	LEAQ         (SI)(DX*4), SI

next:
	DECQ CX
	JGE  value
	VZEROUPPER
	RET

// func descendAVX2(leaves, bins []uint8, bin uint8)
TEXT ·descendAVX2(SB), NOSPLIT, $0-49
	MOVQ         leaves_base+0(FP), DI
	MOVQ         leaves_len+8(FP), CX
	MOVQ         bins_base+24(FP), SI
	MOVBLZX      bin+48(FP), AX
	VMOVD        AX, X0
	VPBROADCASTB X0, Y0
	JMP          next

rows:
	VMOVDQU  (SI)(CX*1), Y1
	VPCMPGTB Y0, Y1, Y1     // −1 where the bin is above
	VMOVDQU  (DI)(CX*1), Y2
	VPADDB   Y2, Y2, Y2
	VPSUBB   Y1, Y2, Y2
	VMOVDQU  Y2, (DI)(CX*1)

next:
	SUBQ $32, CX
	JGE  rows
	VZEROUPPER
	RET
