// Package nearform suggests what to write in place of a character that an encoding lacks.
package nearform

import (
	"iter"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// listed has, between spaces, a character and then its near forms, each after a colon, the nearest first.
const listed = "" +
	// The two mappings of JIS X 0208.
	" ～:〜:~ 〜:～:~ －:−:- −:－:- ∥:‖:|| ‖:∥:|| ―:—:-- —:―:-- ￠:¢ ¢:￠:c ￡:£ £:￡:GBP ￢:¬ ¬:￢:! ¥:￥:JPY ‾:￣:- ¦:￤:|" +
	" \u3099:゛ \u309A:゜ ·:・:. ・:·:. 。:. 、:," +
	// Punctuation that ISO 9036 has in place of ASCII's.
	" ?:؟ ؟:? ,:، ،:, ;:؛ ؛:; ٪:% ٫:. ٬:, ٭:* ی:ي ک:ك" +
	" ‘:' ’:' ‚:, ‛:' ′:' ´:' ʼ:' ʻ:' ʹ:' “:\" ”:\" „:,, ″:\" «:<< »:>> ‹:< ›:> ‐:- ‑:- ‒:- –:- ⁄:/ •:・:o ¡:! ¿:?" +
	" €:EUR ©:(C) ®:(R) ×:x ÷:/ ±:+/- ←:<- →:-> ≤:<= ≥:>= ≠:!= µ:μ:u" +
	// Letters that Unicode does not take apart.
	" ß:ss ẞ:SS æ:ae Æ:AE œ:oe Œ:OE ø:o Ø:O đ:d Đ:D ð:d Ð:D þ:th Þ:TH ł:l Ł:L ħ:h Ħ:H ŧ:t Ŧ:T ŋ:n Ŋ:N ı:i ș:ş Ș:Ş ț:ţ Ț:Ţ "

// Listed yields the forms that usage gives r, and that Unicode's tables do not.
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

// Of yields every near form of r, the nearest first. The form of an accent or of an
// invisible character is empty.
func Of(r rune) iter.Seq[string] {
	return func(yield func(string) bool) {
		for form := range Listed(r) {
			if !yield(form) {
				return
			}
		}
		unseen := func(r rune) rune {
			if unicode.In(r, unicode.Mn, unicode.Cf) {
				return -1
			}
			return r
		}
		char := string(r)
		for _, form := range [...]string{norm.NFKC.String(char), norm.NFKD.String(char), strings.Map(unseen, norm.NFKD.String(char))} {
			// A stroke turns a sign into its opposite, so it is never dropped.
			if form != char && r != '\u0338' && !strings.Contains(norm.NFD.String(char), "\u0338") && !yield(form) {
				return
			}
		}
	}
}
