//go:build !purego

#include "textflag.h"

DATA lanes<>+0(SB)/8, $0
DATA lanes<>+8(SB)/8, $1
DATA lanes<>+16(SB)/8, $2
DATA lanes<>+24(SB)/8, $3
DATA lanes<>+32(SB)/8, $4
DATA lanes<>+40(SB)/8, $5
DATA lanes<>+48(SB)/8, $6
DATA lanes<>+56(SB)/8, $7
DATA lanes<>+64(SB)/8, $8                  // Lanes
DATA lanes<>+72(SB)/8, $0xfffff            // MaxPlanes - 1
DATA lanes<>+80(SB)/8, $0xffefffffffffffff // the lowest float64
GLOBL lanes<>(SB), RODATA|NOPTR, $88

// SI is a block and DI the last place for one. R8 is x, R9 its length, and R10
// the distance from a block to its levels.
#define START \
	MOVQ blocks_base+0(FP), SI \
	MOVQ blocks_len+8(FP), DI  \
	MOVQ x_base+24(FP), R8     \
	MOVQ x_len+32(FP), R9      \
	MOVQ R9, R10               \
	SHLQ $6, R10               \
	LEAQ -64(SI)(DI*8), DI     \
	SUBQ R10, DI

// The largest of Y0 and Y1 is the result.
#define FINISH \
	VMAXPD       Y0, Y1, Y0     \
	VEXTRACTF128 $1, Y0, X1     \
	VMAXPD       X0, X1, X0     \
	VPERMILPD    $1, X0, X1     \
	VMAXPD       X0, X1, X0     \
	VMOVSD       X0, ret+48(FP) \
	VZEROUPPER                  \
	RET

TEXT ·worstAVX(SB), NOSPLIT, $0-56
	START
	VMOVDQU      lanes<>+0(SB), Y8
	VMOVDQU      lanes<>+32(SB), Y9
	VPBROADCASTQ lanes<>+64(SB), Y10
	VPBROADCASTQ lanes<>+72(SB), Y11
	VPBROADCASTQ lanes<>+80(SB), Y0
	VMOVAPD      Y0, Y1
	VBROADCASTSD (R8), Y7

block:
	VMULPD (SI), Y7, Y2
	VMULPD 32(SI), Y7, Y3
	VSUBPD (SI)(R10*1), Y2, Y2
	VSUBPD 32(SI)(R10*1), Y3, Y3
	MOVQ   $1, AX
	JMP    test

column:
	ADDQ         $64, SI
	VBROADCASTSD (R8)(AX*8), Y4
	VMULPD       (SI), Y4, Y5
	VMULPD       32(SI), Y4, Y6
	VADDPD       Y5, Y2, Y2
	VADDPD       Y6, Y3, Y3
	INCQ         AX

test:
	CMPQ AX, R9
	JLT  column

	VPANDN Y2, Y11, Y2
	VPANDN Y3, Y11, Y3
	VPOR   Y8, Y2, Y2
	VPOR   Y9, Y3, Y3
	VMAXPD Y0, Y2, Y0
	VMAXPD Y1, Y3, Y1
	VPADDQ Y10, Y8, Y8
	VPADDQ Y10, Y9, Y9
	ADDQ   $128, SI
	CMPQ   SI, DI
	JLS    block
	FINISH

// Up to eight coordinates stay in registers, and each length has a loop of its own.
#define TERM(k, coordinate) \
	VMULPD (64*k)(SI), coordinate, Z3 \
	VADDPD Z3, Z2, Z2

#define TERMS1
#define TERMS2 TERM(1, Z17)
#define TERMS3 TERMS2; TERM(2, Z18)
#define TERMS4 TERMS3; TERM(3, Z19)
#define TERMS5 TERMS4; TERM(4, Z20)
#define TERMS6 TERMS5; TERM(5, Z21)
#define TERMS7 TERMS6; TERM(6, Z22)
#define TERMS8 TERMS7; TERM(7, Z23)

// 0xd8 takes the bits under the mask Z11 from the indices Z8.
#define LENGTH(n, coordinate, terms, loop, longer) \
	VBROADCASTSD (8*n-8)(R8), coordinate \
	CMPQ         R9, $n                  \
	JNE          longer                  \
loop:                                        \
	VMULPD       (SI), Z16, Z2           \
	VSUBPD       (64*n)(SI), Z2, Z2      \
	terms                                \
	VPTERNLOGQ   $0xd8, Z11, Z8, Z2      \
	VMAXPD       Z0, Z2, Z0              \
	VPADDQ       Z10, Z8, Z8             \
	ADDQ         $(64*n+64), SI          \
	CMPQ         SI, DI                  \
	JLS          loop                    \
	JMP          finish                  \
longer:

TEXT ·worstAVX512(SB), NOSPLIT, $0-56
	START
	VMOVDQU64    lanes<>+0(SB), Z8
	VPBROADCASTQ lanes<>+64(SB), Z10
	VPBROADCASTQ lanes<>+72(SB), Z11
	VPBROADCASTQ lanes<>+80(SB), Z0
	LENGTH(1, Z16, TERMS1, loop1, over1)
	LENGTH(2, Z17, TERMS2, loop2, over2)
	LENGTH(3, Z18, TERMS3, loop3, over3)
	LENGTH(4, Z19, TERMS4, loop4, over4)
	LENGTH(5, Z20, TERMS5, loop5, over5)
	LENGTH(6, Z21, TERMS6, loop6, over6)
	LENGTH(7, Z22, TERMS7, loop7, over7)
	LENGTH(8, Z23, TERMS8, loop8, over8)
	JMP          ·worstAVX(SB)

finish:
	VEXTRACTF64X4 $1, Z0, Y1
	FINISH
