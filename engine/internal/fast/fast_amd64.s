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

// The two scans return the start of the first block of eight that has a match,
// or else of the remainder.
TEXT ·skipAtMostAVX(SB), NOSPLIT, $0-40
	MOVQ         values_base+0(FP), SI
	MOVQ         values_len+8(FP), CX
	VBROADCASTSD limit+24(FP), Y0
	ANDQ         $-8, CX
	XORQ         AX, AX

next:
	CMPQ   AX, CX
	JGE    found
	VCMPPD $1, (SI)(AX*8), Y0, Y1
	VCMPPD $1, 32(SI)(AX*8), Y0, Y2
	VORPD  Y1, Y2, Y1
	VPTEST Y1, Y1
	JNE    found
	ADDQ   $8, AX
	JMP    next

found:
	VZEROUPPER
	MOVQ AX, ret+32(FP)
	RET

TEXT ·skipOthersAVX(SB), NOSPLIT, $0-40
	MOVQ         values_base+0(FP), SI
	MOVQ         values_len+8(FP), CX
	MOVL         wanted+24(FP), AX
	VMOVD        AX, X0
	VPBROADCASTD X0, Y0
	ANDQ         $-8, CX
	XORQ         AX, AX

next:
	CMPQ     AX, CX
	JGE      found
	VPCMPEQD (SI)(AX*4), Y0, Y1
	VPTEST   Y1, Y1
	JNE      found
	ADDQ     $8, AX
	JMP      next

found:
	VZEROUPPER
	MOVQ AX, ret+32(FP)
	RET
