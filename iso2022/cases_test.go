package iso2022

import (
	"strings"

	"example.com/iso2022/graphicsets"
)

// decodeCase is one row of decodeCases, the table that every decoding test and the fuzzer's seeds draw on.
type decodeCase struct {
	name    string
	label   string
	options Options
	in      string
	want    string
	faults  []fault // the faults that are reported, or in strict mode the one fault that decoding stops at
}

// at returns a list of one fault.
func at(offset int64, cause Cause) []fault { return []fault{{offset, cause}} }

// reads returns a case in which lenient decoding gives the text want and reports these faults.
func reads(name, label, in, want string, faults ...fault) decodeCase {
	return decodeCase{name, label, Options{}, in, want, faults}
}

// strips is like reads, except that only the text and the format effectors are kept.
func strips(name, label, in, want string, faults ...fault) decodeCase {
	return decodeCase{name, label, Options{Controls: StripControls}, in, want, faults}
}

// stops returns a case in which strict decoding gives the text want, and then stops at a fault.
func stops(name, label, in, want string, offset int64, cause Cause) decodeCase {
	return decodeCase{name, label, strict, in, want, at(offset, cause)}
}

// passes returns a case in which strict decoding gives the text want and finds no fault.
func passes(name, label, in, want string) decodeCase {
	return decodeCase{name, label, strict, in, want, nil}
}

var (
	strict     = Options{Strict: true}
	overstruck = Options{Overstrike: true}
)

// bigMacro returns ARIB's definition of a macro that has this code and a body of 500 bytes.
func bigMacro(code string) string { return "\x95@" + code + strings.Repeat("\x80", 500) + "\x95O" }

// These are the DICOM labels of a Japanese and of a Korean person's name.
const (
	nameJP = `dicom:\ISO 2022 IR 87:PN`
	nameKR = `dicom:ISO 2022 IR 100\ISO 2022 IR 149:PN`
)

var decodeCases = []decodeCase{
	// Designations and shifts.
	reads("empty input", "auto", "", ""),
	reads("a set reached by SO and by G0", "auto", "\x1b(B\x1b-Ga\x0eSdGe\x0f\x1b(kSdGe", "aسلامسلام"),
	reads("locking shifts into GL", "ISO-2022", "\x1b)k\x1b.C\x1b/G\x0eH\x1bnf\x1boH\x0fH", "بĉبH"),
	reads("locking shifts into GR", "ISO-2022", "\x1b)k\x1b.C\x1b/A\x1b}\xe6\x1b|\xe6\x1b~\xc8", "ĉæب"),
	reads("single shifts in both spellings", "ISO-2022", "\x1b*k\x1b/C\x1bNH\x8eH\x8e\xc8\x1bOf\x8f\xe6\x1bO H", "بببĉĉ\u00a0H"),
	reads("a 96-set in GL owns SPACE and DEL", "ISO-2022", "\x1b-A\x0ei\x1b-Cf \x7f\x0f\x7f", "éĉ\u00a0˙\x7f"),
	reads("multi-byte sets in any slot", "ISO-2022", "\x1b$@0!\x1b$A0!\x1b$(C0!\x1b$*D\x1bN0!\x1b$+H\x1bo!!", "亜啊가丂乂"),
	reads("finals with intermediates, and a 96-set in G0", "ISO-2022", "\x1b(!A#\x1b(!@a\x1b,Ai", "#αé"),
	reads("announcers and revisions add no text", "ISO-2022", "\x1b F\x1b!@\x1b\"C\x1b&@\x1b$Bt&", "熙"),
	reads("an empty slot is a fault", "ISO-2022", "\x0ea\x0f\xe9", "\ufffd\ufffd", fault{1, EmptySlot}, fault{3, EmptySlot}),
	reads("the empty set clears a slot", "ISO-2022", "\x1b-A\x1b-~\xe9", "\ufffd", fault{6, EmptySlot}),
	reads("the standard's label lacks the vendor rows", "ISO-2022", "\x1b$B-!", "\ufffd", fault{3, Unassigned}),
	reads("8-bit CSI and strings", "ISO-2022", "\x9b1m\x9d0;t\x9c\x85", "\u009b1m\u009d0;t\u009c\u0085"),
	{"Initial fills a slot", "auto", Options{Initial: [4]*graphicsets.Set{G1: isoIR("127")}}, "\x0eH\x0f\xc8", "بب", nil},

	passes("LS1R to LS3R invoke into GL in a 7-bit code", "ISO_9036",
		"\x1b)k\x1b*k\x1b+k\x1b~H\x1b}H\x1b|H\x0f", "ببب"),
	reads("SI returns from LS1R to LS3R in a 7-bit code", "US-ASCII",
		"\x1b-A\x1b.F\x1b/L\x1b~a\x0fa\x1b}a\x0fa\x1b|a\x0fa", "áaαaсa"),
	reads("Japanese mail keeps an SI that ends no SO", "ISO-2022-JP-2",
		"\x0fa\x0e1\x0f\x0fb\x1b$B0!\x0f0!", "\x0faｱ\x0fb亜\x0f亜"),
	reads("a lone SI among many shifts", "CP50221",
		strings.Repeat("\x0e12\x0fab\x0f", 12), strings.Repeat("ｱｲab\x0f", 12)),
	reads("every SI is a shift where the encoder writes SO", "CP50222", "a\x0fb", "ab"),
	stops("RFC 1468 bars a lone SI", "ISO-2022-JP", "a\x0f", "a", 1, Forbidden),
	reads("a mark does not outlast a string that a shift cuts off", "ISO_6937", "\xc2\x1b]\x1b~e", "\ufffd\x1b]\x1b\\e",
		fault{1, DanglingMark}),

	// Sets of controls.
	passes("single shifts in C0 sets", "ISO-2022",
		"\x1b*k\x1b/A\x1b!E\x19H\x1di\x1b!D\x1cH\x19\x1b!@\x1c", "بéب\x19\x1c"),
	reads("a C0 single shift between a mark and its base", "ISO_6937", "\x1b*B\x1b!L\xc2\x19e", "é"),
	passes("T.61 has SS2 at 1/9", "T.61", "\x19#\x19Be\x1b!@\x19", "£é\x19"),
	reads("T.61 has SS3 once its C0 set is designated", "T.61-7BIT", "\x1b*v\x1b+k\x19#\x1d\x1b!E\x1dH", "£\x1dب"),
	reads("a C0 set with no SO or SI", "ISO-2022", "\x1b)k\x1b!H\x0eH\x0f\x1b!@\x0eH", "\x0eH\x0fب"),
	strips("a C0 set with no format effectors joins no lines", "ISO-2022", "\x1b!Ga\tb\r\n\ac", "a\tb\r\nc"),
	strips("a newspaper's line ends", "ISO-2022", "\x1b!Aa\x1db\x0cc\x0b\x0ed", "a\nbcd"),
	strips("a C1 set with no strings or CSI", "ISO-2022",
		"\x1b\"G\x9da\x1b]b\x9b1m\x1b[2m\x1b\"C\x1b[3m\x9dc\x9c", "ab1m2m"),
	strips("a C1 set with CSI and no single shifts", "ISO-2022", "\x1b*k\x1b\"H\x9b1m\x8eH\x1bNH\x1b[m", "HH"),
	reads("the controls of another set are passed on", "ISO-2022", "\x1b\"B\x88a\x1bIb", "\u0088a\x1bIb"),
	{"the controls of another set are shown by their own names", "ISO-2022", Options{Controls: ShowControls},
		"\x1b\"B\x9d\x1b[\x8b", "␛\"B<KWE><9/11><PLD>", nil},
	{"no SGR without CSI", "ISO-2022", Options{Controls: SafeControls}, "\x1b\"~\x1b[1m", "1m", nil},
	reads("a designated C1 set is not inert", "latin1", "\x1b*k\x8eH\x1b\"G\x8eH", "\u008eHب"),
	reads("a 7-bit code has no C1 bytes in any set", "US-ASCII", "\x1b\"B\x88", "\ufffd", fault{3, Forbidden}),
	strips("UTF-8 has the controls of ISO 6429", "ISO-2022", "\x1b\"B\x1b%G\x1b[1m\x1b%@\x1b[2m", "2m"),
	strips("unknown sets of controls", "ISO-2022", "\x1b)k\x1b!z\x0eH\x0f\n\x1b\"!C\x9da", "\ufffdب\n\ufffda",
		fault{3, UnknownSet}, fault{10, UnknownSet}),
	strips("a reset brings back the controls", "ISO-2022-KR", "\x1b\"B\x1b[1m\n\x1b[2m", "1m\n"),
	strips("a new text brings back the controls", "COMPOUND_TEXT", "\x1b\"B\x1b[1m\x00\x1b[2m", "1m"),
	strips("a terminal ignores sets of controls", "terminal", "\x1b\"B\x1b!z\x1b[1ma", "a"),
	strips("auto obeys a known set of controls", "auto", "\x1b!L\x1b*k\x19H", "ب"),
	strips("the cursor does not save the sets of controls", "auto", "\x1b*k\x1b!L\x1b7\x1b!@\x1b8\x19H", "H"),
	strips("auto keeps CSI", "auto", "\x1b\"B\x1b[1ma", "a", fault{0, Forbidden}),
	strips("auto keeps its controls at an unknown set", "auto", "\x1b\"z\x1b[1ma", "a", fault{0, Forbidden}),
	reads("a label with no code extension passes the designation on", "UTF-8", "\x1b!L\x19a", "\x1b!L\x19a"),

	reads("SI returns from LS2 under a label with no shifts", "latin1", "\x1b.F\x1bna\x0fa\x0f", "αa\x0f"),
	reads("the return from UTF-8 restores the shift state", "ISO-2022", "\x1b-A\x1b.F\x0e\x1b%G\x0f\x1b}a\x1b%@i\xe9", "aéé"),
	passes("T.61 has its supplementary set in G2", "T.61", "\xa3\x1b}\xa3\x1bN#", "£££"),
	reads("a designation to G2 changes GR in T.61", "T.61", "\x1b.F\xe1", "α"),
	reads("a reserved segment is skipped by its length", "COMPOUND_TEXT", "\x1b%/?\x80\x83\x1b(0q", "\ufffdq", fault{0, UnknownCoding}),
	reads("a segment in Thai", "COMPOUND_TEXT", "\x1b%/1\x80\x8aTIS620-0\x02\xa2", "ข"),
	passes("JP-2 allows an empty segment", "ISO-2022-JP-2", "a\x1b$B\x1b(Bb", "ab"),
	reads("katakana has no delimiters", nameJP, "\x1b(I\\^=\x1b(B^", "ﾜﾞｽ^"),
	passes("a UI ends in NUL", "dicom::UI", "1\x00", "1\x00"),
	stops("strict EUC-KR refuses CP949's lead bytes", "EUC-KR", "a\x81A", "a", 1, Forbidden),
	{"a vowel struck over a letter joins it", "ISO_9036", overstruck, "H\bn o\bd", "بَ لُ", nil},
	{"ISO 9036 bars striking a vowel over a letter", "ISO_9036", Options{Strict: true, Overstrike: true}, "dH\bn", "ل", at(3, Forbidden)},

	// Windows, and encodings outside ISO 2022.
	reads("the user's rows and IBM's", "CP50221", "\x1b$B\x7f\"\x92~\x93!\x94!0!", "\ue001\ue757ⅰ\u590b亜"),
	reads("the user's rows keep ISO-2022-JP in step", "ISO-2022-JP", "\x1b$B\x7f!\x80!0!", "\ufffd\ufffd亜",
		fault{3, Unassigned}, fault{5, Unassigned}),
	passes("the user's set", "ISO-2022-JP-MS", "\x1b$(?!\"\x1b$(D0!\x1b(B", "\ue001丂"),
	passes("katakana by SO", "CP50222", "\x0e3\x0f", "ｳ"),
	passes("the user's characters of eucJP-ms are not marks", "eucJP-ms", "\xf5\xa2a\xf5\xb5", "\ue001a\ue014"),
	passes("eucJP-ms", "eucJP-ms", "\xa1\xc1\x8f\xf5\xa1", "～\ue3ac"),
	reads("Shift_JIS obeys no escape", "Shift_JIS", "\x95\\\x1b(0q\x81", "表\x1b(0q\ufffd", fault{6, InvalidByte}),
	reads("an unused byte of a code page", "windows-1252", "\x80\x81", "€\ufffd", fault{1, InvalidByte}),
	reads("HZ", "HZ", "a~~~\n~{0!~}~x", "a~啊\ufffdx", fault{11, Malformed}),
	reads("references, also under a mark", "MARC-8-lossless", "&#x1F600;\xe2&#x263a;&#x1E;&#x;&", "😀☺\u0301&#x1E;&#x;&"),

	// Broadcasts, catalogues, Emacs and DEC.
	passes("ARIB's start state and single shifts", "arib", "0!\xa2\x1d\"\x0e\x19\"\x1b|\xa2", "亜あアあア"),
	passes("width by MSZ and NSZ", "arib", "\x0eA\\ \x89A\\ \x0f#1!o\xa2\x8a#1 ", "Ａ￥\u3000A¥ 1￥あ１\u3000"),
	passes("10/0 is SPACE, in either width", "arib", "\xaa\xa0\xac\x89\xa0\x8a\x98B\xa0", "お\u3000が \u3000\u3000"),
	passes("10/0 is a narrow SPACE", "arib:narrow", "\xaa\xa0\xac", "お が"),
	passes("10/0 is SPACE beside a two-byte set", "arib:oneseg", "\xb0\xa1\xa0\xb0\xa1", "亜\u3000亜"),
	reads("10/0 is SPACE after a fault", "arib", "\xf4\xa0\xf4\xf4\xa0\xa2", "\ufffd\u3000\ufffd\ufffd\u3000あ",
		fault{0, Unassigned}, fault{2, Unassigned}, fault{3, Unassigned}),
	passes("10/0 belongs to the Latin extension", "arib:latin", "\xa0\x1b|\xa0", "\u00a0 "),
	passes("narrow alphanumerics", "arib:narrow", "\x0eA~ \x0f#1", "A‾ １"),
	passes("additional symbols under either final", "arib", "~a\x1b$;~b\x1b$9.!", "①②俱"),
	passes("controls add no text but APR", "arib:caption", "\x1cAB\x90 A\x90A\x9b1;2 a\x9d A\x9d)1;2 @\n\x16A\r\xa2", "\nあ"),
	{"ARIB's controls are shown by name", "arib", Options{Controls: ShowControls}, "\x1cAB\r", "<APS 41 42>\n", nil},
	passes("CS restores the start", "arib:caption", "\x89\x0eA\f0!#1", "A亜１"),
	passes("a default macro lasts", "arib:caption", "\x1dn\"\x0e\"\xc1", "アあＡ"),
	passes("DRCS and mosaics are no fault", "arib:oneseg", "!\xb0\xa1\x1b$) @\x0e!!\x1b(2\x0f!", "〓亜〓〓"),
	passes("RPC", "arib", "\x98C\x1d\"\xa4\x98@\xa2", "アアアいあ"),
	passes("a defined macro calls another", "arib:caption", "\x95@!\xa2\x95O\x95A\"\x1d!\xa4\x95O\x1d\"", "あいあい"),
	reads("a macro that calls itself", "arib:caption", "\x95A!\xa2\x1d!\x95O\xa4", "ああああ\ufffdい", fault{8, LimitExceeded}),
	reads("macros that run too long", "arib:caption", "\x95@!"+strings.Repeat("\x80", 400)+"\x95O\x95A\"\x1d!\x1d!\x1d!\x95O\xa2", "\ufffdあ",
		fault{416, LimitExceeded}),
	reads("repeats count against a macro's budget", "arib:caption", "\x95A!"+strings.Repeat("\x98\x7f\xa2", 20)+"\x95O\xa4",
		strings.Repeat("あ", 15*63)+"\ufffdい", fault{65, LimitExceeded}),
	reads("macros that take too much room", "arib:caption", bigMacro("1")+bigMacro("2")+bigMacro("3")+bigMacro("4")+bigMacro("1")+bigMacro("5"),
		"\ufffd", fault{5 * 505, LimitExceeded}),
	reads("what ARIB lacks", "arib:caption", "\x1d!\x01\x1b]\x1cA", "\ufffd\ufffd\ufffd\ufffd",
		fault{1, Unassigned}, fault{2, Malformed}, fault{3, Malformed}, fault{5, Incomplete}),
	passes("Latin captions", "arib:latin", "a\\ \xff\x1d!\x1b+K\x1d$", "a\\ ÿ♪€"),
	passes("the Latin extension has a letter at 10/13", "arib:latin", "\xad", "ÿ"),
	passes("DVB's default table and controls", "dvb", "\x86\xc2a\x87\xa4\x8a\x92\x1b(0q", "á€\n\x1b(0q"),
	passes("a one-byte selector", "dvb", "\x03\xe1\x8a", "α\n"),
	passes("a three-byte selector", "dvb:KOI8-R", "\x10\x00\x02\xb1", "ą"),
	passes("another default table", "dvb:windows-1252", "a\x80\x8a\xe9", "a€\né"),
	passes("UCS-2", "dvb", "\x11\xe0\x86\x30\x42\xe0\x8a\x00\x1b", "あ\n\x1b"),
	passes("Korean", "dvb", "\x12\xb0\xa1\xe0\x8aa\xe0\xa1", "가\na胥"),
	passes("UTF-8 with both forms of a control", "dvb", "\x15é\ue08a\u008a\ue000", "é\n\n\ue000"),
	reads("a compressed string", "dvb", "\x1f\x01abc", "\ufffd", fault{0, UnknownCoding}),
	reads("a reserved selector", "dvb", "\x08abc", "\ufffd", fault{0, UnknownCoding}),
	reads("a cut selector", "dvb", "\x10\x00", "\ufffd", fault{0, Incomplete}),
	passes("UNIMARC's sets by code", "unimarc:010302", "\x88a\x89\xc8u\x1bnA", "\u0098a\u009cu\u0308а"),
	reads("ISO 5426 by designation", "auto", "\x1b)P\xc1a\xf9", "a\u0300ø"),
	reads("ANSEL and Welsh in the register", "ISO-2022", "\x1b)!E\xa1\x1b-\\\xf0", "Łŵ"),
	reads("auto reads mule-unicode", "auto", "\x1b$,2  \x1b$,3 !\x1b(B", "─\ue001"),
	passes("Emacs's own finals", "emacs", "\x1b(0!\x1b(1!\x1b$(0!\"\x1b(B", "āກ，"),
	passes("compositions keep only their text", "emacs", "\x1b0a\x1b1\x1b4x\x1b(Jq!y\x1b0\\\x1b1\x1b2b!cq d\x1b1", "a¥bcd"),
	reads("a composition with no end", "emacs", "\x1b3x\na\x1b3y", "\ufffd\na\ufffd", fault{3, Incomplete}, fault{8, Incomplete}),
	reads("DEC's supplemental sets", "terminal", "\x1b(%5W\x1b(<W\x1b(&4A\x1b(B", "ŒŒа"),
	reads("DEC's Greek national set", "terminal", "\x1b[?42h\x1b(\">Aabcdefghijklmnopqrstuvwxyz{", "\x1b[?42hAΑΒΓΔΕΖΗΘΙΚΛΜΝΧΟΠΡΣΤΥΦΞΨΩ\ufffd\ufffd{",
		fault{35, Unassigned}, fault{36, Unassigned}),
	reads("DEC's Turkish national set has a dotless i", "terminal", "\x1b[?42h\x1b(%2k!}", "\x1b[?42hkıç"),
	reads("national sets only under DECNRCM", "terminal", "\x1b(H@\x1b[?42h\x1b(4#\x1b(f#\x1b(K[\x1b[?42l\x1b(4#", "É\x1b[?42h££Ä\x1b[?42l\ufffd",
		fault{31, UnknownSet}),

	// Faults.
	reads("a control is never a trail byte", "auto", "\x1b$B0\n0!0\x1b(Ba", "\ufffd\n亜\ufffda", fault{3, Incomplete}, fault{7, Incomplete}),
	reads("an unknown set keeps its width", "auto", "\x1b$(`abcde\x1b$(pabcd", "\ufffd\ufffd\ufffd",
		fault{4, UnknownSet}, fault{7, Incomplete}, fault{13, UnknownSet}),
	reads("SPACE survives an unknown set", "auto", "\x1b(_a b", "\ufffd \ufffd", fault{3, UnknownSet}, fault{5, UnknownSet}),
	reads("a lone ESC cannot join what follows", "auto", "\x1b\x1b(B[1m", "\ufffd[1m", fault{0, Incomplete}),
	reads("the input ends in a sequence", "auto", "a\x1b[1", "a\ufffd", fault{1, Incomplete}),
	reads("a parameter after an intermediate", "auto", "\x1b[ 1mx", "\ufffdx", fault{0, Malformed}),
	reads("a single shift needs a character", "auto", "\x1b*k\x1bN\n\x1bN", "\ufffd\n\ufffd", fault{3, Incomplete}, fault{6, Incomplete}),
	reads("one fault for each invalid part of UTF-8", "auto", "\xe2\x82a\xc0\xaf\xed\xa0\xf0\x9f", "\ufffda\ufffd\ufffd\ufffd\ufffd\ufffd",
		fault{0, InvalidByte}, fault{3, InvalidByte}, fault{4, InvalidByte}, fault{5, InvalidByte}, fault{6, InvalidByte}, fault{7, InvalidByte}),
	{"OmitFaults leaves out U+FFFD", "ISO-8859-6", Options{OmitFaults: true}, "a\xa1b", "ab", at(1, Unassigned)},
	reads("too many intermediates", "auto", "\x1b"+strings.Repeat("(", 40)+"Bx", "\ufffdx", fault{0, LimitExceeded}),
	reads("too many parameter bytes", "auto", "\x1b["+strings.Repeat("1;", 300)+"mx", "\ufffdx", fault{0, LimitExceeded}),
	reads("parameter bytes at the limit", "auto", "\x1b["+strings.Repeat("1;", 256)+"mx", "\x1b["+strings.Repeat("1;", 256)+"mx"),
	reads("too long to hold a control", "auto", "\x1b["+strings.Repeat("1;", 50)+"\nx", "\ufffd\nx", fault{0, LimitExceeded}),

	// UTF-8 and other coding systems.
	reads("high bytes are UTF-8 unless GR has a set", "auto", "é\x1b)0é\x1b-A\xe9\x1b)Bé\ufffd😀", "éééé\ufffd😀"),
	reads("UTF-8 and the return from it", "auto", "\x1b$B0!\x1b%G0!é\x1b%@0!", "亜0!é亜"),
	reads("UTF-8 with no return", "ISO-2022", "\x1b%/Gé\x1b%@é", "éé"),
	reads("an unknown coding is skipped to the return", "ISO-2022", "a\x1b%Axyz\x1b(0\x1b%@q", "a\ufffdq", fault{1, UnknownCoding}),
	reads("an unknown coding with no return is skipped to the end", "ISO-2022", "a\x1b%/M\x00b\x1b%@c",
		"a\ufffd", fault{1, UnknownCoding}),
	passes("UTF-16 after its sequence", "ISO-2022", "\x1b(kH\x1b%/J\x00H\xd8=\xde\x00\x00\n", "بH😀\n"),
	reads("UCS-4 after its sequence", "auto", "\x1b%/A\x00\x01\xf6\x00\x00\x11\x00\x00\x00", "😀\ufffd\ufffd",
		fault{8, InvalidByte}, fault{12, InvalidByte}),
	reads("UCS-2 has no return, and obeys no designation", "ISO-2022",
		"\x1b%/@\x00\x1b\x00%\x00@\x00\x1b\x00(\x00k\x00H", "H"),
	reads("UTF-16 may be named again, but not left", "ISO-2022",
		"\x1b%/L\x00\x1b\x00%\x00/\x00E\x00\x1b\x00%\x00/\x00G\x00a", "\ufffda", fault{12, Forbidden}),
	reads("UTF-16 after a segment, and past a NUL", "COMPOUND_TEXT",
		"\x1b%/1\x80\x88koi8-r\x02\xc1\x1b%/K\x00\x00\x00\x1b\x00(\x00k\x00H", "а\x00H"),
	reads("a terminal does not change to UTF-16", "terminal", "\x1b%/Lab", "\ufffdab", fault{0, UnknownCoding}),
	reads("the UTF-8 label obeys no designation", "UTF-8", "\x1b$B0!\x0e", "\x1b$B0!\x0e"),
	{"only a leading byte-order mark is dropped", "auto", Options{}, "\ufeffa\ufeff", "a\ufeff", nil},

	// Control sequences and strings.
	reads("sequences and strings stay ASCII", "ISO_9036", "H\x1b[31mH\x1b]2;Hi\aH\x1bPHi\x07\x1b\\H", "ب\x1b[31mب\x1b]2;Hi\aب\x1bPHi\x07\x1b\\ب"),
	reads("what cuts a string off", "auto", "\x1b]2;é\x18a\x1b_x\x1b[mb\x1b^\x1bXc\x1a", "\x1b]2;é\x18a\x1b_x\x1b[mb\x1b^\x1bXc\x1a"),
	reads("a designation that cuts a string off leaves an ST", "auto", "\x1b]2;t\x1b(Btext", "\x1b]2;t\x1b\\text"),
	strips("palette codes have no terminator", "auto", "\x1b]Rab\x1b]P1a0B0c0de\n", "abde\n"),
	strips("a terminator after a palette code is harmless", "terminal", "\x1b]R\aa\x1b]R\x1b\\b\x1b]Pf000000\x1b\\c\x1b]P0123456\ad", "abcd"),
	strips("a short palette code takes only its digits", "auto", "\x1b]P12xy\x1b]P\n\x1b]Pé\x1b]Phead\a\x1b]P1\x1b(Bz", "xy\néheadz"),
	strips("iTerm2's palette codes end in a terminator", "auto", "\x1b]Pg10a0ff\x1b\\a\x1b]Ph000000\ab\x1b]Pi000000c", "abi000000c"),
	strips("a palette code in UTF-16", "auto", "\xff\xfe\x1b\x00]\x00R\x00a\x00", "a"),
	strips("a control inside the opener of a palette code", "auto", "\x1b\n]Ra", "\na"),
	strips("only a terminal has palette codes", "ISO-2022", "\x1b]Ra\ab", "b"),
	strips("the input ends inside a palette code", "auto", "\x1b]P12", "\ufffd", fault{5, Incomplete}),
	passes("palette codes are passed on unchanged", "auto", "\x1b]Ra\x1b]P1234567\x1b\\b", "\x1b]Ra\x1b]P1234567\x1b\\b"),
	passes("a passthrough is passed on unchanged", "auto", "\x1bPtmux;\x1b\x1b]2;t\x1b\x1b\\\x1b\\a", "\x1bPtmux;\x1b\x1b]2;t\x1b\x1b\\\x1b\\a"),
	strips("no inner terminator ends a passthrough", "auto", "a\x1bPtmux;\x1b\x1b_G\x1b\x1b\\x\ax\u009cx\x18x\n\x1b\\b", "ab"),
	strips("a passthrough inside a passthrough", "auto", "\x1bPtmux;\x1b\x1bPtmux;\x1b\x1b\x1b\x1b[1mx\x1b\x1b\\x\x1b\\a", "a"),
	strips("a single ESC cuts a passthrough off", "auto", "\x1bPtmux;x\n\x1b[ma\x1bPq\x18b", "ab", fault{9, Incomplete}),
	strips("only a passthrough doubles ESC", "auto", "\x1bPtmu\x1b\x1b[ma", "\ufffda", fault{5, Incomplete}),
	{"safe keeps no colour from a passthrough", "auto", Options{Controls: SafeControls}, "\x1bPtmux;\x1b\x1b[31mx\x1b\\a", "a", nil},
	reads("faults inside a string", "auto", "\x1b]2;\xff", "\x1b]2;\ufffd\ufffd", fault{4, InvalidByte}, fault{5, Incomplete}),
	reads("high bytes in a string are decoded", "latin1", "\x1b]2;\xe9\a", "\x1b]2;é\a"),
	reads("only a terminal allows a control in a sequence", "ISO-2022", "\x1b[1\nm", "\ufffd\nm", fault{0, Incomplete}),
	{"strip keeps the format effectors", "auto", Options{Controls: StripControls}, "\x1b[1ma\x00\a\b\x7f\u009b\x1bM\x1b]0;\n\a\r\n", "a\b\r\n", nil},
	{"safe keeps SGR too", "ISO-2022", Options{Controls: SafeControls},
		"\x9b38:5:1ma\x1b[>4;2m\x1b[6n\x1bZ\x05\x1bP$qm\x1b\\\t", "\x1b[38:5:1ma\t", nil},
	{"show makes controls visible", "auto", Options{Controls: ShowControls},
		"\x1b(kH\x1b[m\x0e\r\n\t\x7f\u0085\x1b]0;\a", "␛(kب␛[m␎␍\n\t␡<NEL>␛]0;␇", nil},

	// Presentation.
	{"digits and brackets change in text only", "ISO_9036", Options{ArabicDigits: true, Mirror: true}, "(19)\x1b[1m<[{", ")١٩(\x1b[1m>]}", nil},
	{"BS composes", "auto", overstruck, "=\b/ _\bx y\b_ a\bb c\bc _\b_", "≠ x\u0332 y\u0332 b c _", nil},
	{"CR composes, and tabs stay", "auto", overstruck, "one two\r___\r\n\ta\tb\r\t_\n", "o\u0332n\u0332e\u0332 two\r\n\ta\u0332\tb\n", nil},
	{"marks and sequences take no position", "auto", overstruck, "\x1b[1me\u0301\x1b[m\b_x", "\x1b[1me\u0301\u0332\x1b[mx", nil},
	{"an Arabic vowel takes a position", "ISO_9036", overstruck, "Hn\b_", "ب\u064e\u0332", nil},
	{"ISO 8859 refuses to compose", "latin3", Options{Strict: true, Overstrike: true}, "ab\r\ncd\b_", "ab\r\ncd", at(7, Forbidden)},
	{"ISO 9036 allows underlining", "ISO_9036", Options{Strict: true, Overstrike: true}, "H\b_", "ب\u0332", nil},

	// Fixed 7- and 8-bit codes.
	reads("SO is a plain control until G1 is designated", "arabic", "\x0e\xc8\x8e\x9b\x1b-G\x0eH", "\x0eب\u008e\u009bب"),
	reads("where ISO 9036 differs from ASCII", "ISO_9036", "$,;?~s\xc8\x85", "¤،؛؟‾\ufffd\ufffd\ufffd",
		fault{5, Unassigned}, fault{6, Forbidden}, fault{7, Forbidden}),
	reads("a set named by its label", "JIS_C6229-1984-KANA", "13", "アウ"),
	reads("a national version of ISO 646", "ISO646-DE", "[~", "Äß"),
	reads("TIS 620 lacks the no-break space", "TIS-620", "\xa1\xa0", "ก\ufffd", fault{1, Unassigned}),
	passes("strict allows the label's own designations", "ISO-8859-6", "\x1b(B\x1b-G\xc8\x1b[m", "ب\x1b[m"),
	stops("strict refuses another set", "ISO-8859-6", "\xc8\x1b-A", "ب", 1, Forbidden),
	stops("strict ISO 8859 refuses SO", "ISO-8859-6", "\x1b-G\x0e", "", 3, Forbidden),
	passes("ISO 9036 may stand in any slot", "ISO_9036", "\x1b)k\x0eH\x1b*k\x1bNH", "بب"),
	stops("strict refuses a 96-set in G0", "ISO-2022", "\x1b,A", "", 0, Forbidden),

	// EUC.
	reads("the four sets of EUC-JP", "EUC-JP", "\xb0\xa1\x8e\xb2\x8f\xb0\xa1\xad\xa1\xa1\xc1\x85", "亜ｲ丂①\u301c\u0085"),
	reads("EUC characters cut short", "EUC-JP", "\xb0a\x8fa\x8f\xa1\xa1\x8f\xb0", "\ufffda\ufffda\ufffd\ufffd",
		fault{0, Incomplete}, fault{2, Incomplete}, fault{4, Unassigned}, fault{7, Incomplete}),
	stops("strict EUC-JP lacks the NEC row", "EUC-JP", "a\xad\xa1", "a", 1, Unassigned),
	reads("CP51932 has the Windows mapping", "CP51932", "\xa1\xc1", "\uff5e"),
	reads("JIS X 0213 clusters and plane 2", "EUC-JISX0213", "\xa4\xf7\x8f\xa1\xa1\xae\xa1", "か\u309a𠂉俱"),
	reads("EUC-KR has no single shift", "EUC-KR", "\xb0\xa1\x8e", "가\u008e"),
	reads("EUC-TW planes", "EUC-TW", "\xc4\xa1\x8e\xa1\xc4\xa1\x8e\xa2\xa1\xa1\x8e\xa9\xa1\xa1\x8ea", "一一乂\ufffd\ufffda",
		fault{10, InvalidByte}, fault{14, Incomplete}),

	// Mail.
	reads("lenient mail takes SPACE and line ends among kanji", "ISO-2022-JP", "\x1b$B\x1b(B\x1b$B0! \r\n-!|b", "亜 \r\n①髙"),
	reads("three ways to katakana", "ISO-2022-JP", "\x1b(I1\x1b(J\\\x0e2\x0f\xb3", "ｱ¥ｲｳ"),
	reads("CP50220 has the Windows mapping", "CP50220", "\x1b$B!A!B!]\x1b(B", "～∥－"),
	reads("lenient JP-2 keeps G2 past a line end", "ISO-2022-JP-2", "\x1b.F\x1bNa\n\x1bNb", "α\nβ"),
	reads("lenient JP-3 reads the 2004 additions", "ISO-2022-JP-3", "\x1b$(O.!\x1b$(P!!", "俱𠂉"),
	reads("Korean lines start in ASCII", "ISO-2022-KR", "\x0e0! 0!\n0!", "가 가\n0!"),
	reads("Chinese changes sets under SO", "ISO-2022-CN", "\x0e0!\x1b$)GD!\x0f\x1bN!!\n\x0eD!", "啊一乂\n一"),
	passes("strict mail allows JIS Roman across lines", "ISO-2022-JP", "\x1b$@0!\x1b(J\\\r\n\x1b$B0!\x1b(B", "亜¥\r\n亜"),
	stops("a line must end in a one-byte set", "ISO-2022-JP", "\x1b$B0!\n", "亜", 5, Forbidden),
	stops("no SPACE among kanji", "ISO-2022-JP", "\x1b$B0! ", "亜", 5, Forbidden),
	stops("the text must end in ASCII", "ISO-2022-JP", "\x1b$B0!", "亜", 5, Forbidden),
	stops("an empty two-byte segment", "ISO-2022-JP", "<\x1b$B\x1b(Bs", "<", 4, Forbidden),
	stops("strict mail lacks the NEC row", "ISO-2022-JP", "\x1b$B-!", "", 3, Unassigned),
	stops("strict mail lacks katakana", "ISO-2022-JP", "\x1b(I1", "", 0, Forbidden),
	stops("the long form of the kanji designation", "ISO-2022-JP", "\x1b$(B", "", 0, Forbidden),
	stops("strict Japanese mail has no SO", "ISO-2022-JP", "a\x0e", "a", 1, Forbidden),
	stops("no eighth bit in mail", "ISO-2022-JP", "a\xb1", "a", 1, Forbidden),
	stops("no control sequence in mail", "ISO-2022-JP", "a\x1b[m", "a", 1, Forbidden),
	stops("JP-2 designates G2 on each line", "ISO-2022-JP-2", "\x1b.A\x1bNi\n\x1bNi", "é\n", 7, EmptySlot),
	stops("no eighth bit after a single shift", "ISO-2022-JP-2", "\x1b.F\x1bN\xde", "", 3, Forbidden),
	stops("an empty slot is blamed before the eighth bit", "ISO-2022-JP-2", "\x1b.A\n\x1bN\xff", "\n", 4, EmptySlot),
	reads("a single shift with no set", "US-ASCII", "\x1bNa", "\ufffd", fault{0, EmptySlot}),
	stops("strict JP-3 lacks the 2004 additions", "ISO-2022-JP-3", "\x1b$(O.!", "", 4, Unassigned),
	passes("the Korean header may start any line", "ISO-2022-KR", "a\n\x1b$)C\x0e0!\x0f\n\x0e0!\x0f", "a\n가\n가"),
	stops("SO before the Korean header", "ISO-2022-KR", "\x0e0!", "", 0, Forbidden),
	stops("an empty shifted segment", "ISO-2022-KR", "\x1b$)C<\x0e\x0fs", "<", 6, Forbidden),
	stops("SI with no SO", "ISO-2022-KR", "<\x0fs", "<", 1, Forbidden),
	stops("Korean mail never designates G0", "ISO-2022-KR", "<\x1b(Bs", "<", 1, Forbidden),
	stops("the Korean header in mid-line", "ISO-2022-KR", "a\x1b$)C", "a", 1, Forbidden),
	stops("a Korean line must end shifted in", "ISO-2022-KR", "\x1b$)C\x0e0!\n", "가", 7, Forbidden),
	stops("Chinese designates on each line", "ISO-2022-CN", "\x1b$)A\x0e0!\x0f\n\x0e", "啊\n", 9, Forbidden),
	stops("plain Chinese mail has no G3", "ISO-2022-CN", "\x1b$+I", "", 0, Forbidden),

	// DICOM.
	reads("a byte of a kanji is no delimiter", nameJP, "A^\x1b$B\\!^!=!\x1b(B=", "A^棔沺宗="),
	reads("delimiters and controls reset G1", nameKR, "\x1b$)C\xb0\xa1a\xb0\xa1^\xe9\x1b$)C\xb0\xa1\r\xe9", "가a가^é가\ré"),
	reads("long text has no delimiters", `dicom:ISO 2022 IR 100\ISO 2022 IR 144:LT`, "\x1b-L\xd0\\^\xd0\t\xd0", "а\\^а\tÐ"),
	reads("a missing designation is assumed", `dicom:\ISO 2022 IR 149:PN`, "\xb0\xa1", "가"),
	reads("5/12 delimits in JIS Roman", "dicom:ISO_IR 13:SH", "\xb1\\~", "ｱ\\‾"),
	reads("5/12 is the yen sign in long text", "dicom:ISO_IR 13:UT", "\xb1\\~", "ｱ¥‾"),
	reads("a term with padding and odd case", "DICOM: iso-ir 100 \x00:pn", "\xe9", "é"),
	reads("a GBK trail byte is no delimiter", "dicom:GBK:LO", "\x81\\\\\x81\n", "乗\\\ufffd\n", fault{3, InvalidByte}),
	reads("four-byte GB18030", "dicom:GB18030", "\x94\x39\xfc\x36\x81\x30", "😀\ufffd", fault{4, InvalidByte}),
	reads("UTF-8 in a name", "dicom:ISO_IR 192:PN", "é^", "é^"),
	stops("a set that the terms do not list", nameJP, "\x1b$)C", "", 0, Forbidden),
	stops("a control before the return", nameJP, "\x1b$B0!\r", "亜", 5, Forbidden),
	stops("no code extension with one term", "dicom:ISO_IR 100", "a\x1b-A", "a", 1, Forbidden),
	stops("a control that DICOM bars", "dicom:ISO_IR 100", "a\a", "a", 1, Forbidden),

	// Compound Text.
	passes("sets, UTF-8 and directions", "COMPOUND_TEXT", "\xe9\x1b-L\xd0\x1b$)B\xb0\xa1\x1b%G✓\x1b%@\x9b2]\x9b]", "éа亜✓\u009b2]\u009b]"),
	reads("an extended segment", "COMPOUND_TEXT", "\x1b%/1\x80\x89KOI8-R\x02\xc1a\xc1", "аaÁ"),
	reads("a segment that cuts a character", "COMPOUND_TEXT", "\x1b%/2\x80\x8abig5-0\x02\xa4\x40\xa4\x40", "一\ufffd@", fault{15, InvalidByte}),
	reads("a segment in an unknown encoding", "COMPOUND_TEXT", "\x1b%/1\x80\x85x\x02\x1b(0q", "\ufffdq", fault{0, UnknownCoding}),
	reads("the input ends in a segment", "COMPOUND_TEXT", "\x1b%/1\x80\x8fiso8859-15\x02\xa4", "€\ufffd", fault{18, Incomplete}),
	reads("a segment with no length", "COMPOUND_TEXT", "\x1b%/1ab", "\ufffdab", fault{0, Malformed}),
	passes("NUL brings back the first sets", "COMPOUND_TEXT", "\x1b-F\x1b(J\xe1~\x00\xe1~", "α‾\x00á~"),
	passes("NUL ends UTF-8", "COMPOUND_TEXT", "\x1b%G✓\x00\xe1", "✓\x00á"),
	passes("the later Greek and Korean signs", "COMPOUND_TEXT", "\x1b-F\xa4\x1b$)C\xa2\xe8", "€㉾"),
	stops("CR is barred", "COMPOUND_TEXT", "a\r", "a", 1, Forbidden),
	stops("a private set is barred", "COMPOUND_TEXT", "\x1b(7", "", 0, Forbidden),

	// Marks before their base.
	passes("marks move after their base", "MARC-8", "\xf2\xe3e\xebi\xeca\x1bp2\x1bs\x8d\x88", "e\u0323\u0302i\u0361a²\u200d\u0098"),
	passes("a designation between a mark and its base", "MARC-8", "\xe2\x1b(Na\x1b-Q\xc0\x1fa\xa1", "А\u0301ґ\x1faŁ"),
	passes("three-byte characters", "MARC-8", "\x1b$,1!0! !# \x1e!", "一 \u3000\x1e!"),
	reads("marks with no base", "MARC-8", "\xe2\n\xe2\x1b[m\xe2", "\ufffd\n\ufffd\x1b[m\ufffd",
		fault{0, DanglingMark}, fault{3, DanglingMark}, fault{6, DanglingMark}),
	reads("too many marks", "MARC-8", strings.Repeat("\xe2", MaxMarks+2)+"e", "\ufffde\u0301", fault{0, LimitExceeded}),
	reads("accents compose in T.61", "T.61", "\xc8u\xc2 \xc1 \xc2b\xa4", "ü´`b\u0301$"),
	reads("12/9 is unused in ISO 6937", "ISO_6937", "\xc9a", "\ufffda", fault{0, Unassigned}),
	reads("12/9 is unused in DVB", "dvb", "\xc9t\xc2e", "\ufffdté", fault{0, Unassigned}),
	reads("12/9 is a solidus in NAPLPS", "ANSI_X3.110-1983", "\xc9a", "a\u0338"),
	stops("strict allows only the listed accents", "ISO_6937", "\xcfc\xc2b", "č", 2, Forbidden),
	reads("a mark by single shift", "auto", "\x1b*v\x1bNBe", "é"),

	// Terminals.
	reads("DEC sets beside UTF-8", "auto", "\x1b(0lqk\x1b(>d\x1b(B\x1b)0\x0ex”\x0fx", "┌─┐δ│”x"),
	reads("a terminal saves and resets its sets", "auto",
		"\x1b)0\x0e\x1b7\x0fq\x1b8q\x1b[!pq\x1b(0\x1b8q\x1b(0\x1bcq", "\x1b7q\x1b8─\x1b[!pq\x1b8q\x1bcq"),
	reads("controls inside a sequence act at once", "auto", "\x1b[1\r\x002Cx\x1b\n(\x7f0q", "\r\x00\x1b[12Cx\n\x7f─"),
	reads("a shift or CAN inside a sequence", "auto", "\x1b)0\x1b[\x0emq\x1b[1\x18q", "\x1b[m─\ufffd\x18─", fault{8, Incomplete}),
	reads("ESC breaks off a held sequence", "auto", "\x1b[\n\x1b[m", "\n\ufffd\x1b[m", fault{3, Incomplete}),
	reads("mode 1049 saves the sets", "auto", "\x1b(0\x1b[?1049h\x1b(B\x1b7q\x1b[?25;1049lq", "\x1b[?1049h\x1b7q\x1b[?25;1049l─"),
	{"BEL ends a time stamp or a title", "auto", Options{Controls: StripControls}, "\x1b_bk;t=1\aone\n\x1bkvi\x1b\\two\x1bkvi\a!", "one\ntwo!", nil},
	{"a cut-off string that swallowed lines", "auto", Options{Controls: StripControls},
		"\x1b]0;t\nlost\x1b[ma\x1bP\n\x1b\\b", "ab", at(10, Incomplete)},
	reads("UTF-16 by its byte-order mark", "auto", "\xff\xfe\xe9\x00\x1b\x00(\x000\x00q\x00=\xd8\x00\xde\x00\xdca", "é─😀\ufffd\ufffd",
		fault{16, InvalidByte}, fault{18, InvalidByte}),
	{"sequences in UTF-16", "terminal", Options{Controls: StripControls},
		"\xfe\xff\x00\x1b\x00[\x00m\x00a\x00\x1b\x00]\x00\xe9\x00\a\x00\n", "a\n", nil},
	reads("UTF-32 by its byte-order mark", "auto", "\xff\xfe\x00\x00\x00\xf6\x01\x00", "😀"),
	reads("the locale reads high bytes whatever G1 holds", "terminal", "\x1b-Aé\x0ei\x0f\x1b%G\x1b(0q", "éé─"),
	reads("an EUC locale keeps its single shifts", "terminal:EUC-JP", "\x1b)0\x1b*0\xb0\xa1\x8e\xb1\x0eq", "亜ｱ─"),
	reads("a code page as the locale", "terminal:koi8r", "\x1b-A\xc1\x9b", "а⌡"),
	reads("Shift_JIS as the locale", "terminal:Shift_JIS", "\x95\\\xb1", "表ｱ"),
}
