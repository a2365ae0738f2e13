// Package nearform suggests what to write in place of a character that an encoding lacks.
package nearform

import (
	"iter"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// listed is a table of entries with spaces between them. An entry is a character followed by its near forms, the
// nearest first, with a colon before each form.
const listed = "" +
	// These characters differ between the JIS mapping and the Windows mapping of the Japanese sets.
	" ～:〜:~ 〜:～:~ －:−:- −:－:- ∥:‖:|| ‖:∥:|| ―:—:-- —:―:-- ￠:¢ ¢:￠:c ￡:£ £:￡:GBP ￢:¬ ¬:￢:! ¥:￥:JPY ‾:￣:- ¦:￤:|" +
	" \u3099:゛ \u309A:゜ ·:・:. ・:·:. 。:. 、:," +
	// ISO 9036 has Arabic punctuation in place of some of ASCII's.
	" ?:؟ ؟:? ,:، ،:, ;:؛ ؛:; ٪:% ٫:. ٬:, ٭:* ی:ي ک:ك" +
	" ‘:' ’:' ‚:, ‛:' ′:' ´:' ʼ:' ʻ:' ʹ:' “:\" ”:\" „:,, ″:\" «:<< »:>> ‹:< ›:> ‐:- ‑:- ‒:- –:- ⁄:/ •:・:o ¡:! ¿:?" +
	" €:EUR ©:(C) ®:(R) ×:x ÷:/ ±:+/- ←:<- →:-> ≤:<= ≥:>= ≠:!= µ:μ:u" +
	// Unicode gives most of these letters no decomposition into a base and an accent.
	" ß:ss ẞ:SS æ:ae Æ:AE œ:oe Œ:OE ø:o Ø:O đ:d Đ:D ð:d Ð:D þ:th Þ:TH" +
	" ł:l Ł:L ħ:h Ħ:H ŧ:t Ŧ:T ŋ:n Ŋ:N ı:i ș:ş Ș:Ş ț:ţ Ț:Ţ "

// Listed yields the customary near forms of r, which Unicode's decompositions do not give, the nearest first. The
// near form of an Arabic-Indic digit is the ASCII digit.
func Listed(r rune) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, zero := range [...]rune{'٠', '۰'} {
			if zero <= r && r <= zero+9 {
				yield(string('0' + r - zero))
				return
			}
		}
		_, rest, found := strings.Cut(listed, " "+string(r)+":")
		forms, _, _ := strings.Cut(rest, " ")
		for form := range strings.SplitSeq(forms, ":") {
			if !found || !yield(form) {
				return
			}
		}
	}
}

// Of yields every near form of r, the nearest first: the forms of [Listed], then Unicode's compatibility forms,
// and then the form without accents. The near form of an accent or of an invisible character is the empty string.
func Of(r rune) iter.Seq[string] {
	return func(yield func(string) bool) {
		for form := range Listed(r) {
			if !yield(form) {
				return
			}
		}
		dropMarksAndInvisibles := func(r rune) rune {
			if unicode.In(r, unicode.Mn, unicode.Cf) {
				return -1
			}
			return r
		}
		char := string(r)
		composed, decomposed := norm.NFKC.String(char), norm.NFKD.String(char)
		for _, form := range [...]string{composed, decomposed, strings.Map(dropMarksAndInvisibles, decomposed)} {
			// The stroke U+0338 turns a sign into its opposite, as in ≠, so the stroke must never be dropped.
			if form != char && r != '\u0338' && !strings.Contains(norm.NFD.String(char), "\u0338") && !yield(form) {
				return
			}
		}
	}
}
