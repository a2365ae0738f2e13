// Package iso2022 decodes and encodes ISO 2022 (ECMA-35) and the formats built
// on it: ISO 8859, ISO 9036, the mail encodings, EUC, DICOM, Compound Text,
// MARC-8, UNIMARC, T.61, ARIB, DVB and terminal output.
//
// A [Profile] gives the start state and the rules of one format; [Lookup] finds
// it by label and [Profile.With] sets [Options]. One state machine reads every
// profile, and there are three ways in:
//
//   - [Profile.NewDecoder] gives text alone, as an x/text Transformer.
//   - [Profile.NewReader] pulls each [Event] from an io.Reader.
//   - [Profile.NewMachine] takes bytes that the caller pushes from its own buffer.
//
// All three give the same result however the input is cut into pieces, if event
// users take their text from [Machine.Output] or [Reader.Output].
//
// A fault
// becomes U+FFFD and an [Error] with its offset, and decoding goes on; with
// Options.Strict it stops there. Output is always valid UTF-8.
//
// # Terminology
//
// The words are the standard's own. docs/iso2022.md teaches them with an example.
//
//   - A byte is written as its column and row in a table of 16 rows: 0x4B is 4/11.
//   - C0 and C1 are the control bytes, columns 0 and 1 and columns 8 and 9.
//   - GL and GR are the graphic bytes, columns 2 to 7 and columns 10 to 15.
//   - A graphic set is a table of characters. A 94-set leaves 2/0 and 7/15 to SPACE
//     and DEL, and a 96-set uses them. A multi-byte set takes several bytes a character.
//   - The slots G0 to G3 each hold one set. The set that G0 starts with is the primary set.
//   - To designate is to put a set into a slot, by an escape sequence whose final
//     byte names the set.
//   - To invoke is to make GL or GR read from a slot. A locking shift does so until
//     further notice, and a single shift for one character.
//   - A format effector is one of the controls that lay out text: BS, HT, LF, VT, FF and CR.
//   - A mark is an accent that is coded before its base letter.
//   - A fault is input that has no meaning, or in strict mode breaks the format's rules.
package iso2022
