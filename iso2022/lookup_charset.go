package iso2022

import (
	"io"
	"slices"
	"strings"

	"example.com/iso2022/internal/label"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

// CharsetReader returns a reader of input as UTF-8. It fits the CharsetReader
// hooks of mime.WordDecoder, encoding/xml and go-message.
//
// Labels that this package lacks go to x/text. So do EUC-KR and GB2312, by which
// mail means Windows' larger code pages 949 and 936. An unknown label gives a
// [*LabelError].
func CharsetReader(charset string, input io.Reader) (io.Reader, error) {
	e := mailEncoding(charset)
	if e == nil {
		return nil, &LabelError{charset, label.Nearest(charset, slices.Concat(entryNames(isCharset), foreignNames()))}
	}
	return e.NewDecoder().Reader(input), nil
}

// isCharset leaves out the labels that only this package would write.
func isCharset(e *entry) bool { return e.names[0] != "auto" && e.names[0] != "terminal" }

// mailEncoding does without x/text's ianaindex, which would build its maps at the
// start of every program that imports this package.
func mailEncoding(charset string) encoding.Encoding {
	name, e := charset, findEntry(charset)
	if e != nil {
		name = e.names[0]
	}
	switch name = strings.TrimPrefix(strings.ToLower(strings.TrimSpace(name)), "x-"); label.Key(name) {
	case "utf8":
		return unicode.UTF8
	case "utf16", "csutf16":
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case "utf16be", "csutf16be":
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case "utf16le", "csutf16le":
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case "hzgb2312":
		return simplifiedchinese.HZGB2312
	case "ibm037", "cp037", "csibm037", "ebcdiccpus", "ebcdiccpca", "ebcdiccpwt", "ebcdiccpnl":
		return charmap.CodePage037
	case "ibm1047", "cp1047", "csibm1047":
		return charmap.CodePage1047
	case "ibm01140", "cp01140", "cp1140", "csibm01140", "ccsid01140", "ebcdicus37+euro":
		return charmap.CodePage1140
	case "euckr", "ksc56011987", "ksc56011989", "ksc5601", "csksc56011987", "korean", "isoir149":
		return findForeign("CP949").encoding
	case "gb2312", "gb231280", "csiso58gb231280", "chinese", "isoir58":
		return findForeign("GBK").encoding
	}
	if e != nil && isCharset(e) {
		return e.load()
	}
	if c := findForeign(name); c != nil {
		return c.encoding
	}
	return nil
}
