package catalog

import "example.com/iso2022/graphicsets"

// These are the high halves of the Arabic code pages that x/text lacks, with a line for each 16 bytes from 80 on.
// U+FFFD marks an unused byte. The mappings are Microsoft's and Apple's, as Python's codecs have them. Arabic is
// written as escapes, so that an editor shows it in order.
const (
	highCP720 = "\u0080\u0081éâ\u0084à\u0086çêëèïî\u008D\u008E\u008F" +
		"\u0090\u0651\u0652ô¤\u0640ûù\u0621\u0622\u0623\u0624£\u0625\u0626\u0627" +
		"\u0628\u0629\u062A\u062B\u062C\u062D\u062E\u062F\u0630\u0631\u0632\u0633\u0634\u0635«»" +
		"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
		"└┴┬├─┼╞╟╚╔╩╦╠═╬╧" +
		"╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀" +
		"\u0636\u0637\u0638\u0639\u063A\u0641µ\u0642\u0643\u0644\u0645\u0646\u0647\u0648\u0649\u064A" +
		"≡\u064B\u064C\u064D\u064E\u064F\u0650≈°∙·√ⁿ²■\u00A0"

	// CP864 has a code for each joining form of a letter.
	highCP864 = "°·∙√▒─│┼┤┬├┴┐┌└┘" +
		"β∞φ±½¼≈«»\uFEF7\uFEF8\uFFFD\uFFFD\uFEFB\uFEFC\uFFFD" +
		"\u00A0\u00AD\uFE82£¤\uFE84\uFFFD\uFFFD\uFE8E\uFE8F\uFE95\uFE99\u060C\uFE9D\uFEA1\uFEA5" +
		"\u0660\u0661\u0662\u0663\u0664\u0665\u0666\u0667\u0668\u0669\uFED1\u061B\uFEB1\uFEB5\uFEB9\u061F" +
		"¢\uFE80\uFE81\uFE83\uFE85\uFECA\uFE8B\uFE8D\uFE91\uFE93\uFE97\uFE9B\uFE9F\uFEA3\uFEA7\uFEA9" +
		"\uFEAB\uFEAD\uFEAF\uFEB3\uFEB7\uFEBB\uFEBF\uFEC1\uFEC5\uFECB\uFECF¦¬÷×\uFEC9" +
		"\u0640\uFED3\uFED7\uFEDB\uFEDF\uFEE3\uFEE7\uFEEB\uFEED\uFEEF\uFEF3\uFEBD\uFECC\uFECE\uFECD\uFEE1" +
		"\uFE7D\u0651\uFEE5\uFEE9\uFEEC\uFEF0\uFEF2\uFED0\uFED5\uFEF5\uFEF6\uFEDD\uFED9\uFEF1■\uFFFD"

	// Mac Arabic has a second copy of ASCII's punctuation, for right-to-left text.
	highMacArabic = "Ä\u00A0ÇÉÑÖÜáàâä\u06BA«çéè" +
		"êëí…îïñó»ôö÷úùûü" +
		" !\"#$\u066A&'()*+\u060C-./" +
		"\u0660\u0661\u0662\u0663\u0664\u0665\u0666\u0667\u0668\u0669:\u061B<=>\u061F" +
		"❊\u0621\u0622\u0623\u0624\u0625\u0626\u0627\u0628\u0629\u062A\u062B\u062C\u062D\u062E\u062F" +
		"\u0630\u0631\u0632\u0633\u0634\u0635\u0636\u0637\u0638\u0639\u063A[\\]^_" +
		"\u0640\u0641\u0642\u0643\u0644\u0645\u0646\u0647\u0648\u0649\u064A\u064B\u064C\u064D\u064E\u064F" +
		"\u0650\u0651\u0652\u067E\u0679\u0686\u06D5\u06A4\u06AF\u0688\u0691{|}\u0698\u06D2"
)

// lowCP864 returns the low half of CP864, which is ASCII with the Arabic percent sign.
func lowCP864() *graphicsets.Set {
	cells := map[graphicsets.Code]graphicsets.Cell{}
	for r := '!'; r <= '~'; r++ {
		cells[graphicsets.Code(r)] = graphicsets.Cell{Text: string(r)}
	}
	cells['%'] = graphicsets.Cell{Text: "\u066A"}
	// The definition is constant, and a test shows that it is valid.
	set, _ := graphicsets.Define(graphicsets.Definition{
		Name: "CP864-Low", Title: "ASCII with the Arabic percent sign", Size: graphicsets.Size94, Cells: cells,
	})
	return set
}
