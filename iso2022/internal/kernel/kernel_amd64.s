//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// In every kernel of this file, the register SI points to the next byte to read, DI to the next byte to write,
// and BX to the table. R8 and R9 hold the last values of SI and DI that leave room for one more block.

// BEGIN loads SI, DI, R8 and R9, for blocks of the given sizes.
#define BEGIN(srcBlock, dstBlock) \
	MOVQ dst_base+0(FP), DI;         \
	MOVQ dst_len+8(FP), R9;          \
	MOVQ src_base+24(FP), SI;        \
	MOVQ src_len+32(FP), R8;         \
	LEAQ -srcBlock(SI)(R8*1), R8;    \
	LEAQ -dstBlock(DI)(R9*1), R9

// NEED_ROOM jumps to otherwise unless both buffers have a block left. The comparison is signed, because the limit
// for a nil slice is below zero.
#define NEED_ROOM(otherwise) \
	CMPQ SI, R8;   \
	JGT  otherwise; \
	CMPQ DI, R9;   \
	JGT  otherwise

// COUNT turns SI and DI into the numbers of bytes read and written.
#define COUNT \
	SUBQ dst_base+0(FP), DI; \
	SUBQ src_base+24(FP), SI

// PUT writes the Char in AX, or jumps to none if AX is zero.
#define PUT(none) \
	TESTL AX, AX;   \
	JZ    none;     \
	MOVL  AX, (DI); \
	SHRL  $24, AX;  \
	ADDQ  AX, DI

// EXPAND_ONE looks up one byte in the table and writes its Char, or jumps to none if the table has no entry.
#define EXPAND_ONE(none) \
	MOVBLZX (SI), AX;       \
	MOVL    (BX)(AX*4), AX; \
	PUT(none);              \
	INCQ    SI

#define EXPAND_EIGHT(none) \
	EXPAND_ONE(none); EXPAND_ONE(none); EXPAND_ONE(none); EXPAND_ONE(none); \
	EXPAND_ONE(none); EXPAND_ONE(none); EXPAND_ONE(none); EXPAND_ONE(none)

DATA words<>+0(SB)/4, $0x01010101
DATA words<>+4(SB)/4, $0x20202020
DATA words<>+8(SB)/4, $0x78787878 // Adding this moves BS to -128, the lowest signed byte.
DATA words<>+12(SB)/4, $0x86868686 // After that addition, this is the byte just past CR.
DATA words<>+16(SB)/4, $0x7f7f7f7f
DATA words<>+20(SB)/4, $0x01800180 // These are the weights, 128 and 1, of a lead and a trail byte in PairIndex.
DATA words<>+24(SB)/4, $0x02ffffff // Only a Char of three bytes is greater than this.
DATA words<>+28(SB)/4, $0x1f1f1f1f
GLOBL words<>(SB), RODATA|NOPTR, $32

// dropLengths is the shuffle that removes the length byte from each of four Char values.
DATA dropLengths<>+0(SB)/8, $0x0908060504020100
DATA dropLengths<>+8(SB)/8, $0x808080800e0d0c0a
GLOBL dropLengths<>(SB), RODATA|NOPTR, $16

#define LOAD_PLAIN_CONSTANTS \
	VPBROADCASTD words<>+0(SB), Y14; \
	VPBROADCASTD words<>+4(SB), Y13; \
	VPBROADCASTD words<>+8(SB), Y12; \
	VPBROADCASTD words<>+12(SB), Y11

// COPY_BLOCK copies 32 bytes, and sets a bit in stops for each byte that is not plain ASCII. Adding 1 makes DEL
// negative, so that one signed comparison finds the printable bytes.
#define COPY_BLOCK(at, stops) \
	VMOVDQU   at(SI), Y0;  \
	VMOVDQU   Y0, at(DI);  \
	VPADDB    Y14, Y0, Y1; \
	VPADDB    Y12, Y0, Y0; \
	VPCMPGTB  Y13, Y1, Y1; \
	VPCMPGTB  Y0, Y11, Y0; \
	VPOR      Y0, Y1, Y0;  \
	VPMOVMSKB Y0, stops;   \
	NOTL      stops

// COPY_PLAIN copies up to the first byte that is not plain ASCII, and then falls through. It jumps to full if a
// buffer has no block left. again and stop are names for its own labels.
#define COPY_PLAIN(again, stop, full) \
again:                 \
	NEED_ROOM(full);   \
	COPY_BLOCK(0, AX); \
	TESTL  AX, AX;     \
	JNZ    stop;       \
	ADDQ   $32, SI;    \
	ADDQ   $32, DI;    \
	JMP    again;      \
stop:                  \
	TZCNTL AX, AX;     \
	ADDQ   AX, SI;     \
	ADDQ   AX, DI

#define LOAD_PAIR_CONSTANTS(half) \
	VPBROADCASTB   half, X10;          \
	VPBROADCASTD   words<>+28(SB), X5; \
	VPBROADCASTD   words<>+16(SB), X9; \
	VPBROADCASTD   words<>+20(SB), X8; \
	VPBROADCASTD   words<>+24(SB), Y7; \
	VBROADCASTI128 dropLengths<>(SB), Y6

// PAIRS reads two-byte characters, eight at a time, and falls through when the run ends. It jumps to stuck if a
// buffer has no block left or the table has no entry. The other arguments are names for its own labels.
//
// DX is the number of characters of the run in this block. It is computed from the bytes alone, so the next block
// need not wait for the table. CX is the number of leading characters that have three bytes of UTF-8, as nearly
// all do. Any other character is written singly, at the label odd.
#define PAIRS(again, odd, ended, stuck) \
again:                               \
	NEED_ROOM(stuck);                \
	VPXOR        (SI), X10, X0;      \
	VPCMPGTB     X5, X0, X1;         \
	VPMOVMSKB    X1, DX;             \
	NOTL         DX;                 \
	TZCNTL       DX, DX;             \
	SHRL         $1, DX;             \
	VPAND        X9, X0, X0;         \
	VPMADDUBSW   X0, X8, X0;         \
	VPMOVZXWD    X0, Y0;             \
	VPCMPEQD     Y1, Y1, Y1;         \
	VPXOR        Y2, Y2, Y2;         \
	VPGATHERDD   Y1, (BX)(Y0*4), Y2; \
	VPCMPGTD     Y7, Y2, Y1;         \
	VMOVMSKPS    Y1, CX;             \
	NOTL         CX;                 \
	TZCNTL       CX, CX;             \
	VPSHUFB      Y6, Y2, Y2;         \
	VMOVDQU      X2, (DI);           \
	VEXTRACTI128 $1, Y2, 12(DI);     \
	CMPL         CX, DX;             \
	JB           odd;                \
	CMPL         DX, $8;             \
	JNE          ended;              \
	ADDQ         $16, SI;            \
	ADDQ         $24, DI;            \
	JMP          again;              \
odd:                                 \
	PAST_PAIRS(CX);                  \
	MOVBLZX      (SI), AX;           \
	MOVBLZX      1(SI), DX;          \
	ANDL         $0x7f, AX;          \
	ANDL         $0x7f, DX;          \
	SHLL         $7, AX;             \
	ORL          DX, AX;             \
	MOVL         (BX)(AX*4), AX;     \
	PUT(stuck);                      \
	ADDQ         $2, SI;             \
	JMP          again;              \
ended:                               \
	PAST_PAIRS(DX)

// PAST_PAIRS advances SI and DI past count characters, each of two bytes in and three bytes out.
#define PAST_PAIRS(count) \
	LEAQ (SI)(count*2), SI;       \
	LEAQ (count)(count*2), count; \
	ADDQ count, DI

// func copyPlainAVX2(dst, src []byte) (n int)
TEXT ·copyPlainAVX2(SB), NOSPLIT, $0-56
	BEGIN(32, 32)
	LOAD_PLAIN_CONSTANTS
	COPY_PLAIN(block, stop, done)

done:
	COUNT
	MOVQ SI, n+48(FP)
	VZEROUPPER
	RET

// func expandAMD64(dst, src []byte, t *ByteTable) (nDst, nSrc int)
TEXT ·expandAMD64(SB), NOSPLIT, $0-72
	BEGIN(8, 32)
	MOVQ t+48(FP), BX

block:
	NEED_ROOM(done)
	EXPAND_EIGHT(done)
	JMP block

done:
	COUNT
	MOVQ DI, nDst+56(FP)
	MOVQ SI, nSrc+64(FP)
	RET

// Where most of a block is plain ASCII, this kernel copies the block and looks up only the first two bytes that
// are not plain. If the block has fewer than two such bytes, its last two bytes stand in for them, so there is no
// branch to mispredict. In a block with many other bytes, the kernel looks up every byte.
//
// func expandBesideASCIIAVX2(dst, src []byte, t *ByteTable) (nDst, nSrc int)
TEXT ·expandBesideASCIIAVX2(SB), NOSPLIT, $0-72
	BEGIN(128, 200)
	MOVQ t+48(FP), BX
	MOVQ $0xc000000000000000, R10
	LOAD_PLAIN_CONSTANTS

block:
	NEED_ROOM(done)
	COPY_BLOCK(0, CX)
	COPY_BLOCK(32, DX)
	SHLQ    $32, DX
	ORQ     R10, CX
	ORQ     DX, CX
	POPCNTQ CX, DX
	CMPL    DX, $12
	JA      dense
	BLSRQ   CX, DX
	TZCNTQ  CX, CX
	TZCNTQ  DX, DX
	LEAQ    (SI)(DX*1), R11
	ADDQ    CX, SI
	ADDQ    CX, DI
	EXPAND_ONE(done)
	VMOVDQU (SI), Y0
	VMOVDQU 32(SI), Y1
	VMOVDQU Y0, (DI)
	VMOVDQU Y1, 32(DI)
	SUBQ    SI, DI
	ADDQ    R11, DI
	MOVQ    R11, SI
	EXPAND_ONE(done)
	JMP     block

dense:
	MOVL $8, CX

eight:
	EXPAND_EIGHT(done)
	DECL CX
	JNZ  eight
	JMP  block

done:
	COUNT
	MOVQ DI, nDst+56(FP)
	MOVQ SI, nSrc+64(FP)
	VZEROUPPER
	RET

// SHIFT_OR_EXPAND is EXPAND_ONE, except that SO first selects the table in R11, and the control SI the table in
// R10.
#define SHIFT_OR_EXPAND(none) \
	MOVBLZX (SI), AX;       \
	CMPL    AX, $0x0e;      \
	CMOVQEQ R11, BX;        \
	CMPL    AX, $0x0f;      \
	CMOVQEQ R10, BX;        \
	MOVL    (BX)(AX*4), AX; \
	PUT(none);              \
	INCQ    SI

// func expandShiftingAMD64(dst, src []byte, in, out *ByteTable) (nDst, nSrc int, endsOut bool)
TEXT ·expandShiftingAMD64(SB), NOSPLIT, $0-81
	BEGIN(4, 16)
	MOVQ in+48(FP), R10
	MOVQ out+56(FP), R11
	MOVQ R10, BX

block:
	NEED_ROOM(done)
	SHIFT_OR_EXPAND(done)
	SHIFT_OR_EXPAND(done)
	SHIFT_OR_EXPAND(done)
	SHIFT_OR_EXPAND(done)
	JMP block

done:
	COUNT
	MOVQ  DI, nDst+64(FP)
	MOVQ  SI, nSrc+72(FP)
	CMPQ  BX, R10
	SETNE endsOut+80(FP)
	RET

// func expandPairsAVX2(dst, src []byte, t *PairTable, half byte) (nDst, nSrc int)
TEXT ·expandPairsAVX2(SB), NOSPLIT, $0-80
	BEGIN(16, 32)
	MOVQ t+48(FP), BX
	LEAQ half+56(FP), AX
	LOAD_PAIR_CONSTANTS((AX))
	PAIRS(block, odd, ended, done)

done:
	COUNT
	MOVQ DI, nDst+64(FP)
	MOVQ SI, nSrc+72(FP)
	VZEROUPPER
	RET

// SIGNAL consumes the Signal that is at offset in the Mixture, or jumps to otherwise if that Signal does not come
// next.
#define SIGNAL(offset, otherwise) \
	MOVL (SI), AX;                        \
	ANDL (offset+Signal_mask)(R10), AX;   \
	CMPL AX, (offset+Signal_value)(R10);  \
	JNE  otherwise;                       \
	MOVL (offset+Signal_length)(R10), AX; \
	ADDQ AX, SI

// func expandMixedAVX2(dst, src []byte, c *Mixture) (nDst, nSrc int, inPairs bool)
TEXT ·expandMixedAVX2(SB), NOSPLIT, $0-73
	BEGIN(36, 32)
	MOVQ c+48(FP), R10
	MOVQ Mixture_Pairs(R10), BX
	LOAD_PLAIN_CONSTANTS
	LOAD_PAIR_CONSTANTS(Mixture_Half(R10))
	COPY_PLAIN(ascii, stop, endInASCII)
	SIGNAL(Mixture_Enter, notEntering)
	PAIRS(pairs, odd, ended, endInPairs)
	SIGNAL(Mixture_Leave, endInPairs)
	JMP ascii

notEntering:
	MOVL  Mixture_Again(R10), AX
	TESTL AX, AX
	JZ    endInASCII
	CMPL  AX, (SI)
	JNE   endInASCII
	ADDQ  $4, SI
	JMP   ascii

endInPairs:
	MOVB $1, inPairs+72(FP)
	JMP  done

endInASCII:
	MOVB $0, inPairs+72(FP)

done:
	COUNT
	MOVQ DI, nDst+56(FP)
	MOVQ SI, nSrc+64(FP)
	VZEROUPPER
	RET

// func cpuid(leaf uint32) (eax, ebx, ecx uint32)
TEXT ·cpuid(SB), NOSPLIT, $0-20
	MOVL leaf+0(FP), AX
	XORL CX, CX
	CPUID
	MOVL AX, eax+8(FP)
	MOVL BX, ebx+12(FP)
	MOVL CX, ecx+16(FP)
	RET

// func xcr0() uint32
TEXT ·xcr0(SB), NOSPLIT, $0-4
	XORL CX, CX
	XGETBV
	MOVL AX, ret+0(FP)
	RET
