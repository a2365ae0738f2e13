//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// UTF-8 is checked by the method of Keiser and Lemire (2021). Each bit of these three tables
// is a way for a pair of bytes to be wrong, by the first's high and low four bits and the
// second's high four: too short, too long, overlong in three bytes, too large, a surrogate,
// overlong in two, overlong or too large in four, and two trail bytes.
DATA nibbles<>+0(SB)/8, $0x0202020202020202
DATA nibbles<>+8(SB)/8, $0x4915012180808080
DATA nibbles<>+16(SB)/8, $0xcbcbcb8b8383a3e7
DATA nibbles<>+24(SB)/8, $0xcbcbdbcbcbcbcbcb
DATA nibbles<>+32(SB)/8, $0x0101010101010101
DATA nibbles<>+40(SB)/8, $0x01010101babaaee6
GLOBL nibbles<>(SB), RODATA|NOPTR, $48

DATA utf8Bytes<>+0(SB)/4, $0x0f0f0f0f
DATA utf8Bytes<>+4(SB)/4, $0x60606060 // leaves the high bit on a lead of three or four bytes
DATA utf8Bytes<>+8(SB)/4, $0x70707070 // and on one of four
DATA utf8Bytes<>+12(SB)/4, $0x80808080
DATA utf8Bytes<>+16(SB)/4, $0xc2c2c2c2 // the lead of the C1 controls
DATA utf8Bytes<>+20(SB)/4, $0xa0a0a0a0 // the end of their trail bytes
DATA utf8Bytes<>+24(SB)/4, $0x01010101
DATA utf8Bytes<>+28(SB)/4, $0x20202020
DATA utf8Bytes<>+32(SB)/4, $0x78787878 // moves BS to -128
DATA utf8Bytes<>+36(SB)/4, $0x86868686 // and this is then one past CR
GLOBL utf8Bytes<>(SB), RODATA|NOPTR, $40

// It copies whole blocks that have no fault and no control but format effectors.
//
// func copyUTF8AVX2(dst, src []byte) (n int)
TEXT ·copyUTF8AVX2(SB), NOSPLIT, $0-56
	MOVQ           dst_base+0(FP), DI
	MOVQ           src_base+24(FP), SI
	MOVQ           dst_len+8(FP), R8
	MOVQ           src_len+32(FP), R9
	CMPQ           R9, R8
	CMOVQLT        R9, R8
	SUBQ           $32, R8
	XORL           CX, CX
	VBROADCASTI128 nibbles<>+0(SB), Y15
	VBROADCASTI128 nibbles<>+16(SB), Y14
	VBROADCASTI128 nibbles<>+32(SB), Y13
	VPBROADCASTD   utf8Bytes<>+0(SB), Y12
	VPBROADCASTD   utf8Bytes<>+4(SB), Y11
	VPBROADCASTD   utf8Bytes<>+8(SB), Y10
	VPBROADCASTD   utf8Bytes<>+12(SB), Y9
	VPBROADCASTD   utf8Bytes<>+16(SB), Y8
	VPXOR          Y7, Y7, Y7 // the block before

block:
	CMPQ       CX, R8
	JGT        done
	VMOVDQU    (SI)(CX*1), Y0
	VMOVDQU    Y0, (DI)(CX*1)
	VPERM2I128 $0x21, Y0, Y7, Y6
	VPALIGNR   $15, Y6, Y0, Y1 // the byte before each

	VPSRLW  $4, Y1, Y2
	VPAND   Y12, Y2, Y2
	VPSHUFB Y2, Y15, Y2
	VPAND   Y12, Y1, Y3
	VPSHUFB Y3, Y14, Y3
	VPAND   Y3, Y2, Y2
	VPSRLW  $4, Y0, Y3
	VPAND   Y12, Y3, Y3
	VPSHUFB Y3, Y13, Y3
	VPAND   Y3, Y2, Y2

	// Two trail bytes together are right just where a long lead calls for them.
	VPALIGNR $14, Y6, Y0, Y3
	VPALIGNR $13, Y6, Y0, Y4
	VPSUBUSB Y11, Y3, Y3
	VPSUBUSB Y10, Y4, Y4
	VPOR     Y4, Y3, Y3
	VPAND    Y9, Y3, Y3
	VPXOR    Y3, Y2, Y2

	// C1 controls.
	VPCMPEQB     Y8, Y1, Y1
	VPBROADCASTD utf8Bytes<>+20(SB), Y3
	VPCMPGTB     Y0, Y3, Y3
	VPAND        Y3, Y1, Y1
	VPOR         Y1, Y2, Y2
	VPTEST       Y2, Y2
	JNZ          done

	// Every byte must be graphic ASCII, a format effector, or high.
	VPBROADCASTD utf8Bytes<>+24(SB), Y1
	VPBROADCASTD utf8Bytes<>+28(SB), Y2
	VPBROADCASTD utf8Bytes<>+32(SB), Y3
	VPBROADCASTD utf8Bytes<>+36(SB), Y4
	VPADDB       Y0, Y1, Y1
	VPCMPGTB     Y2, Y1, Y1
	VPADDB       Y0, Y3, Y3
	VPCMPGTB     Y3, Y4, Y3
	VPOR         Y3, Y1, Y1
	VPOR         Y0, Y1, Y1
	VPMOVMSKB    Y1, AX
	INCL         AX
	JNZ          done

	VMOVDQA Y0, Y7
	ADDQ    $32, CX
	JMP     block

done:
	MOVQ CX, n+48(FP)
	VZEROUPPER
	RET

DATA marks<>+0(SB)/4, $0x1b1b1b1b
DATA marks<>+4(SB)/4, $0x5b5b5b5b // [
DATA marks<>+8(SB)/4, $0x2f2f2f2f // before the parameters
DATA marks<>+12(SB)/4, $0x3f3f3f3f // before the finals
DATA marks<>+16(SB)/4, $0x7f7f7f7f
DATA marks<>+20(SB)/4, $0x68686868 // h
DATA marks<>+24(SB)/4, $0x6c6c6c6c // l
DATA marks<>+28(SB)/4, $0x70707070 // p
DATA marks<>+32(SB)/4, $0x1f1f1f1f // before SPACE
DATA marks<>+36(SB)/4, $0x07070707 // before BS
DATA marks<>+40(SB)/4, $0x0d0d0d0d // CR
GLOBL marks<>(SB), RODATA|NOPTR, $44

// BITS puts into a register a bit for each byte of the block that passes a test against one of marks.
#define BITS(test, mark, into) \
	VPBROADCASTD marks<>+mark(SB), Y2; \
	test         Y2, Y0, Y3;           \
	test         Y2, Y1, Y4;           \
	VPMOVMSKB    Y3, into;             \
	VPMOVMSKB    Y4, DX;               \
	SHLQ         $32, DX;              \
	ORQ          DX, into

// The comparisons are signed, so no high byte is above any mark.
//
// func classifyAVX2(src *[block]byte, c *classes)
TEXT ·classifyAVX2(SB), NOSPLIT, $0-16
	MOVQ    src+0(FP), SI
	MOVQ    c+8(FP), DI
	VMOVDQU (SI), Y0
	VMOVDQU 32(SI), Y1

	BITS(VPCMPEQB, 0, AX)
	MOVQ AX, classes_escape(DI)
	BITS(VPCMPEQB, 4, AX)
	MOVQ AX, classes_bracket(DI)

	BITS(VPCMPGTB, 8, AX)
	BITS(VPCMPGTB, 12, BX)
	ANDNQ AX, BX, AX
	MOVQ  AX, classes_parameter(DI)

	BITS(VPCMPEQB, 16, R8)
	BITS(VPCMPEQB, 20, AX)
	BITS(VPCMPEQB, 24, CX)
	ORQ   CX, AX
	BITS(VPCMPEQB, 28, CX)
	ORQ   CX, AX
	ORQ   R8, AX
	ANDNQ BX, AX, AX
	MOVQ  AX, classes_final(DI)

	BITS(VPCMPGTB, 32, AX)
	BITS(VPCMPGTB, 36, BX)
	BITS(VPCMPGTB, 40, CX)
	ANDNQ AX, R8, AX
	ANDNQ BX, CX, BX
	ORQ   BX, AX
	MOVQ  AX, classes_plain(DI)
	VZEROUPPER
	RET
