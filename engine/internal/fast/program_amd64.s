//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// This is Program.runPortably, with X in Y8 onwards, an axis to a register, and
// the Value in Y7. DI is the Program. The blocks run from R8 to R9, and the
// first few end at R10.

#define EIGHT(name, bits) \
	DATA  name<>+0(SB)/8, $(bits*0x100000001)  \
	DATA  name<>+8(SB)/8, $(bits*0x100000001)  \
	DATA  name<>+16(SB)/8, $(bits*0x100000001) \
	DATA  name<>+24(SB)/8, $(bits*0x100000001) \
	GLOBL name<>(SB), RODATA|NOPTR, $32

EIGHT(one, 0x3f800000)
EIGHT(minusOne, 0xbf800000)
EIGHT(signBit, 0x80000000)
EIGHT(solved, 0x37000000)
EIGHT(leastPivot, 0x35800000)
EIGHT(aboveIndex, 0xffffc000)
EIGHT(aboveLane, 0xfffffff8)
EIGHT(lanes, 8)

DATA count<>+0(SB)/8, $0x100000000
DATA count<>+8(SB)/8, $0x300000002
DATA count<>+16(SB)/8, $0x500000004
DATA count<>+24(SB)/8, $0x700000006
GLOBL count<>(SB), RODATA|NOPTR, $32

#define AXES4(do) do(0, Y8, X8); do(1, Y9, X9); do(2, Y10, X10); do(3, Y11, X11)
#define AXES5(do) AXES4(do); do(4, Y12, X12)
#define AXES6(do) AXES5(do); do(5, Y13, X13)
#define AXES7(do) AXES6(do); do(6, Y14, X14)
#define AXES8(do) AXES7(do); do(7, Y15, X15)

// Y1 holds the signs, and Y2 is zero.
#define START(k, x, first) \
	VBROADCASTSS (Program_X+4*k)(DI), x         \
	VBLENDPS     $(1<<k), Y1, Y2, Y3            \
	VMOVUPS      Y3, (Program_inverse+32*k)(DI) \
	VMULSS       (Program_Objective+4*k)(DI), first, X3 \
	VADDSS       X3, X7, X7

#define MEASURE(k, x, first) \
	VMULPS (32*k)(SI), x, Y3 \
	VADDPS Y3, Y2, Y2

// SI is the entering plane. Y0 gathers the weights, and Y1 its excess.
#define WEIGH(k, x, first) \
	VBROADCASTSS (32*k)(SI), Y2                     \
	VMULPS       (Program_inverse+32*k)(DI), Y2, Y3 \
	VADDPS       Y3, Y0, Y0                         \
	VMULPS       x, Y2, Y2                          \
	VADDPS       Y2, Y1, Y1

// Y0 is the scaled weights, Y1 the move, Y4 the leaving lane and Y5 its mask.
// The new column is left in Y2.
#define EXCHANGE(column, moved) \
	VMOVUPS column, Y2  \
	VPERMPS Y2, Y4, Y3  \
	VANDNPS Y2, Y5, Y2  \
	VMULPS  Y3, Y1, Y6  \
	VSUBPS  Y6, moved, moved \
	VMULPS  Y3, Y0, Y3  \
	VSUBPS  Y3, Y2, Y2

#define MOVE(k, x, first) \
	EXCHANGE((Program_inverse+32*k)(DI), x) \
	VMOVUPS Y2, (Program_inverse+32*k)(DI)

#define STORE(k, x, first) VMOVSS first, (Program_X+4*k)(DI)

// Every lane of v becomes the best of them, by the instruction given.
#define SPREAD(best, v) \
	VPERM2I128 $1, v, v, Y3 \
	best       Y3, v, v     \
	VPSHUFD    $0x4e, v, Y3 \
	best       Y3, v, v     \
	VPSHUFD    $0xb1, v, Y3 \
	best       Y3, v, v

#define PROGRAM(dim, axes) \
	MOVQ      p+0(FP), DI                        \
	MOVQ      blocks_base+8(FP), R8              \
	MOVQ      blocks_len+16(FP), R9              \
	MOVQ      first+32(FP), R10                  \
	SHLQ      $5, R9                             \
	SHLQ      $5, R10                            \
	ADDQ      R8, R9                             \
	ADDQ      R8, R10                            \
	VMOVUPS   Program_Objective(DI), Y0          \
	VMOVUPS   Program_High(DI), Y1               \
	VBLENDVPS Y0, Program_Low(DI), Y1, Y1        \
	VMOVUPS   Y1, Program_X(DI)                  \
	VANDPS    signBit<>(SB), Y0, Y1              \
	VXORPS    Y1, Y0, Y0                         \
	VMOVUPS   Y0, Program_Multipliers(DI)        \
	VORPS     one<>(SB), Y1, Y1                  \
	VPCMPEQD  Y0, Y0, Y0                         \
	VMOVDQU   Y0, Program_Basis(DI)              \
	VXORPS    Y2, Y2, Y2                         \
	VXORPS    Y7, Y7, Y7                         \
	axes(START)                                  \
	XORL      CX, CX                             \
	XORL      BX, BX                             \
next:                                            \
	CMPL      CX, $const_mostPivots              \
	JGE       done                               \
	VUCOMISS  Program_Below(DI), X7              \
	JCS       done                               \
	MOVQ      R8, SI                             \
	MOVQ      R10, DX                            \
	VPXOR     Y0, Y0, Y0                         \
	VMOVDQU   count<>(SB), Y1                    \
	VMOVDQU   aboveIndex<>(SB), Y4               \
	VMOVUPS   minusOne<>(SB), Y5                 \
	VMOVDQU   lanes<>(SB), Y6                    \
block:                                           \
	VMOVAPS   Y5, Y2                             \
	axes(MEASURE)                                \
	VPAND     Y4, Y2, Y2                         \
	VPOR      Y1, Y2, Y2                         \
	VPMAXSD   Y2, Y0, Y0                         \
	VPADDD    Y6, Y1, Y1                         \
	ADDQ      $(32*dim), SI                      \
	CMPQ      SI, DX                             \
	JCS       block                              \
	SPREAD(VPMAXSD, Y0)                          \
	VMOVD     X0, BX                             \
	VPAND     X4, X0, X2                         \
	VUCOMISS  solved<>(SB), X2                   \
	JLS       mayStop                            \
	VADDSS    one<>(SB), X2, X2                  \
	VMULSS    Program_Above(DI), X2, X2          \
	VUCOMISS  X7, X2                             \
	JHI       pivot                              \
mayStop:                                         \
	MOVQ      R9, DX                             \
	CMPQ      SI, DX                             \
	JCS       block                              \
	JMP       done                               \
pivot:                                           \
	MOVL      BX, DX                             \
	ANDL      $(const_MaxProgramPlanes-8), DX    \
	IMULQ     $(4*dim), DX                       \
	MOVL      BX, AX                             \
	ANDL      $7, AX                             \
	ADDQ      R8, DX                             \
	LEAQ      (DX)(AX*4), SI                     \
	VXORPS    Y0, Y0, Y0                         \
	VMOVAPS   Y5, Y1                             \
	axes(WEIGH)                                  \
	VMOVUPS   one<>(SB), Y6                      \
	VDIVPS    Y0, Y6, Y6                         \
	VMULPS    Program_Multipliers(DI), Y6, Y4    \
	VCMPPS    $0x1a, leastPivot<>(SB), Y0, Y2    \
	VPAND     aboveLane<>(SB), Y4, Y4            \
	VPOR      count<>(SB), Y2, Y2                \
	VPOR      Y2, Y4, Y4                         \
	SPREAD(VPMINUD, Y4)                          \
	VMOVD     X4, AX                             \
	CMPL      AX, $0x7f000000                    \
	JCC       done                               \
	VPERMPS   Y6, Y4, Y6                         \
	VMULPS    Y6, Y1, Y1                         \
	VMOVDQU   aboveLane<>(SB), Y2                \
	VPANDN    Y4, Y2, Y2                         \
	VPCMPEQD  count<>(SB), Y2, Y2                \
	VBLENDVPS Y2, Y5, Y0, Y0                     \
	VMULPS    Y6, Y0, Y0                         \
	VMOVAPS   Y2, Y5                             \
	axes(MOVE)                                   \
	EXCHANGE(Program_Multipliers(DI), Y7)        \
	VXORPS    Y3, Y3, Y3                         \
	VMAXPS    Y3, Y2, Y2                         \
	VMOVUPS   Y2, Program_Multipliers(DI)        \
	ANDL      $7, AX                             \
	MOVL      BX, DX                             \
	ANDL      $(const_MaxProgramPlanes-1), DX    \
	MOVL      DX, Program_Basis(DI)(AX*4)        \
	INCL      CX                                 \
	JMP       next                               \
done:                                            \
	axes(STORE)                                  \
	VMOVSS    X7, Program_Value(DI)              \
	ANDL      $-const_MaxProgramPlanes, BX       \
	MOVL      BX, Program_Excess(DI)             \
	MOVL      CX, Program_Pivots(DI)             \
	VZEROUPPER

TEXT ·program4AVX(SB), NOSPLIT, $0-40
	PROGRAM(4, AXES4)
	RET

TEXT ·program5AVX(SB), NOSPLIT, $0-40
	PROGRAM(5, AXES5)
	RET

TEXT ·program6AVX(SB), NOSPLIT, $0-40
	PROGRAM(6, AXES6)
	RET

TEXT ·program7AVX(SB), NOSPLIT, $0-40
	PROGRAM(7, AXES7)
	RET

TEXT ·program8AVX(SB), NOSPLIT, $0-40
	PROGRAM(8, AXES8)
	RET
