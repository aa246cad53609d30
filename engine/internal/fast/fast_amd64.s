//go:build !purego

#include "textflag.h"

// The multiply and the add stay apart: fused, they would round differently.
TEXT ·combineAVX(SB), NOSPLIT, $0-72
	MOVQ out_base+0(FP), DI
	MOVQ out_len+8(FP), CX
	MOVQ columns_base+24(FP), SI
	MOVQ weights_base+48(FP), R8
	MOVQ weights_len+56(FP), R9

block:
	VXORPD  Y0, Y0, Y0
	VXORPD  Y1, Y1, Y1
	XORQ    AX, AX

column:
	VBROADCASTSD (R8)(AX*8), Y2
	VMULPD       (SI), Y2, Y3
	VMULPD       32(SI), Y2, Y4
	VADDPD       Y3, Y0, Y0
	VADDPD       Y4, Y1, Y1
	ADDQ         $64, SI
	INCQ         AX
	CMPQ         AX, R9
	JLT          column

	VMOVUPD Y0, (DI)
	VMOVUPD Y1, 32(DI)
	ADDQ    $64, DI
	SUBQ    $8, CX
	JGT     block
	VZEROUPPER
	RET

TEXT ·prefetch(SB), NOSPLIT, $0-40
	MOVQ table+0(FP), DI
	MOVQ stride+8(FP), DX
	MOVQ rows_base+16(FP), SI
	MOVQ rows_len+24(FP), CX

row:
	DECQ       CX
	JLT        done
	MOVLQSX    (SI)(CX*4), AX
	IMULQ      DX, AX
	PREFETCHT0 (DI)(AX*1)
	JMP        row

done:
	RET

// One pass finds the largest value, and a second its first place.
TEXT ·highestAVX(SB), NOSPLIT, $0-48
	MOVQ         values_base+0(FP), SI
	MOVQ         values_len+8(FP), CX
	VBROADCASTSD limit+24(FP), Y4
	VMOVAPD      Y4, Y0
	VMOVAPD      Y4, Y1

larger:
	VMOVUPD -64(SI)(CX*8), Y2
	VMOVUPD -32(SI)(CX*8), Y3
	VMAXPD  Y0, Y2, Y0
	VMAXPD  Y1, Y3, Y1
	SUBQ    $8, CX
	JGT     larger

	VMAXPD     Y0, Y1, Y0
	VPERM2F128 $1, Y0, Y0, Y1
	VMAXPD     Y0, Y1, Y0
	VPERMILPD  $5, Y0, Y1
	VMAXPD     Y0, Y1, Y0
	MOVQ       $-1, AX
	VUCOMISD   X4, X0
	JLS        found

place:
	VCMPPD    $0, (SI)(CX*8), Y0, Y2
	VCMPPD    $0, 32(SI)(CX*8), Y0, Y3
	VMOVMSKPD Y2, AX
	VMOVMSKPD Y3, DX
	ADDQ      $8, CX
	SHLL      $4, DX
	ORL       DX, AX
	JEQ       place
	BSFL      AX, AX
	LEAQ      -8(AX)(CX*1), AX
	VMOVSD    (SI)(AX*8), X4

found:
	MOVQ   AX, index+32(FP)
	VMOVSD X4, value+40(FP)
	VZEROUPPER
	RET
