//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// UTF-8 is checked by the method of Keiser and Lemire (2021), which looks up each pair of adjacent bytes in these
// three tables. The indexes are the high four bits of the first byte, its low four bits, and the high four bits of
// the second byte. A bit that is set in all three entries marks an error. From the lowest bit up, the errors are:
// too short, too long, overlong in three bytes, too large, a surrogate, overlong in two bytes, overlong or too
// large in four bytes, and two trail bytes together.
DATA nibbles<>+0(SB)/8, $0x0202020202020202
DATA nibbles<>+8(SB)/8, $0x4915012180808080
DATA nibbles<>+16(SB)/8, $0xcbcbcb8b8383a3e7
DATA nibbles<>+24(SB)/8, $0xcbcbdbcbcbcbcbcb
DATA nibbles<>+32(SB)/8, $0x0101010101010101
DATA nibbles<>+40(SB)/8, $0x01010101babaaee6
GLOBL nibbles<>(SB), RODATA|NOPTR, $48

DATA utf8Bytes<>+0(SB)/4, $0x0f0f0f0f
DATA utf8Bytes<>+4(SB)/4, $0x60606060 // Subtracting this leaves the high bit only on the lead byte of three or four bytes.
DATA utf8Bytes<>+8(SB)/4, $0x70707070 // Subtracting this leaves the high bit only on the lead byte of four bytes.
DATA utf8Bytes<>+12(SB)/4, $0x80808080
DATA utf8Bytes<>+16(SB)/4, $0xc2c2c2c2 // This is the lead byte of the C1 controls.
DATA utf8Bytes<>+20(SB)/4, $0xa0a0a0a0 // The trail bytes of the C1 controls are below this.
DATA utf8Bytes<>+24(SB)/4, $0x01010101
DATA utf8Bytes<>+28(SB)/4, $0x20202020
DATA utf8Bytes<>+32(SB)/4, $0x78787878 // Adding this moves BS to -128, the lowest signed byte.
DATA utf8Bytes<>+36(SB)/4, $0x86868686 // After that addition, this is the byte just past CR.
GLOBL utf8Bytes<>(SB), RODATA|NOPTR, $40

// This kernel copies whole blocks of 32 bytes, as long as they have no fault and no control except format
// effectors.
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
	VPXOR          Y7, Y7, Y7 // Y7 holds the previous block.

block:
	CMPQ       CX, R8
	JGT        done
	VMOVDQU    (SI)(CX*1), Y0
	VMOVDQU    Y0, (DI)(CX*1)
	VPERM2I128 $0x21, Y0, Y7, Y6
	VPALIGNR   $15, Y6, Y0, Y1 // Y1 holds the byte before each byte of the block.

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

	// Two trail bytes together are correct exactly where a lead byte of three or four bytes calls for them.
	VPALIGNR $14, Y6, Y0, Y3
	VPALIGNR $13, Y6, Y0, Y4
	VPSUBUSB Y11, Y3, Y3
	VPSUBUSB Y10, Y4, Y4
	VPOR     Y4, Y3, Y3
	VPAND    Y9, Y3, Y3
	VPXOR    Y3, Y2, Y2

	// Stop at a C1 control too.
	VPCMPEQB     Y8, Y1, Y1
	VPBROADCASTD utf8Bytes<>+20(SB), Y3
	VPCMPGTB     Y0, Y3, Y3
	VPAND        Y3, Y1, Y1
	VPOR         Y1, Y2, Y2
	VPTEST       Y2, Y2
	JNZ          done

	// Every byte must be printable ASCII, a format effector, or a high byte.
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

// marks has the bytes that classifyAVX2 compares with, each four times.
DATA marks<>+0(SB)/4, $0x1b1b1b1b // ESC
DATA marks<>+4(SB)/4, $0x5b5b5b5b // [
DATA marks<>+8(SB)/4, $0x2f2f2f2f // the byte before the first parameter byte
DATA marks<>+12(SB)/4, $0x3f3f3f3f // the byte before the first final byte
DATA marks<>+16(SB)/4, $0x7f7f7f7f // DEL
DATA marks<>+20(SB)/4, $0x68686868 // h
DATA marks<>+24(SB)/4, $0x6c6c6c6c // l
DATA marks<>+28(SB)/4, $0x70707070 // p
DATA marks<>+32(SB)/4, $0x1f1f1f1f // the byte before SPACE
DATA marks<>+36(SB)/4, $0x07070707 // the byte before BS
DATA marks<>+40(SB)/4, $0x0d0d0d0d // CR
GLOBL marks<>(SB), RODATA|NOPTR, $44

// BITS compares each byte of the block with the entry of marks at the offset mark, by the instruction test. It
// sets one bit in the register into for each byte that passes.
#define BITS(test, mark, into) \
	VPBROADCASTD marks<>+mark(SB), Y2; \
	test         Y2, Y0, Y3;           \
	test         Y2, Y1, Y4;           \
	VPMOVMSKB    Y3, into;             \
	VPMOVMSKB    Y4, DX;               \
	SHLQ         $32, DX;              \
	ORQ          DX, into

// The comparisons are signed, so a high byte counts as negative and is greater than no entry of marks.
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
