// Package iso2022 decodes and encodes ISO 2022 (ECMA-35) and the formats built
// on it: ISO 8859, ISO 9036, the mail encodings, EUC, DICOM, Compound Text,
// MARC-8, UNIMARC, T.61, ARIB, DVB and terminal output.
//
// A [Profile] describes one format: the state in which a stream starts, and the
// rules that the stream follows. [Lookup] finds a profile by its label, such as
// "EUC-JP", and [Profile.With] sets the profile's [Options]. One state machine
// reads every profile, and there are three ways to use that machine:
//
//   - [Profile.NewDecoder] returns an x/text Transformer, which gives only the text.
//   - [Profile.NewReader] reads from an io.Reader, and gives an [Event] for each
//     run of text and for each control function.
//   - [Profile.NewMachine] gives events too, from bytes that the caller pushes
//     from its own buffer.
//
// All three give the same text, however the input is cut into pieces. A program
// that reads events gets that text from [Machine.Output] or [Reader.Output].
// [Profile.NewEncoder] converts in the other direction, from UTF-8, and
// [Profile.NewWriter] does so for a live link.
//
// Input that cannot be decoded is a fault. By default the decoder writes U+FFFD
// for a fault, describes the fault and its offset in an [Error], and goes on.
// With Options.Strict, the decoder stops at the first fault. The output is
// always valid UTF-8.
//
// # Terminology
//
// Most of these words are the standard's own. docs/iso2022.md teaches them with an example.
//
//   - A byte is written as its column and row in a table of 16 rows: 0x4B is 4/11.
//   - C0 and C1 are the control bytes, columns 0 and 1 and columns 8 and 9.
//   - GL and GR are the graphic bytes, columns 2 to 7 and columns 10 to 15.
//   - A graphic set is a table of characters. A 94-set leaves 2/0 and 7/15 to SPACE
//     and DEL, and a 96-set uses those two positions. A multi-byte set takes several
//     bytes for each character.
//   - The slots G0 to G3 each hold one set. The set that G0 starts with is the primary set.
//   - To designate is to put a set into a slot, by an escape sequence whose final
//     byte names the set.
//   - To invoke is to make GL or GR read from a slot. A locking shift lasts until
//     the next locking shift, and a single shift lasts for one character.
//   - A format effector is one of the controls that lay out text: BS, HT, LF, VT, FF and CR.
//   - A mark is an accent that is coded before its base letter.
//   - A fault is input that has no meaning, or that in strict mode breaks the format's rules.
//   - A value is borrowed if the next call overwrites it. To keep such a value, copy it.
package iso2022
