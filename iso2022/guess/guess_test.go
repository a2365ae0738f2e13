package guess

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/iso2022/iso2022"
)

var sentences = map[string]string{
	"ISO-8859-1 ISO_6937 MARC-8 UTF-8 UTF-16 UTF-16BE": "Le café était fermé, alors nous sommes allés à la bibliothèque.",
	"windows-1252":                           "„Schön“, sagte er – und ging über die Straße.",
	"ISO-8859-2 windows-1250":                "Wczoraj kupiłem książkę, którą będę czytać w środę.",
	"ISO-8859-3":                             "Ĉiuj infanoj ŝatas manĝi freŝajn fruktojn en la ĝardeno.",
	"ISO-8859-9":                             "Çocuklar bahçede oynarken yağmur başladı ve ıslandılar.",
	"ISO-8859-5 windows-1251 KOI8-R":         "Вчера мы долго гуляли по старому городу.",
	"ISO-8859-6 windows-1256 CP720 ISO_9036": "ذهب الولد إلى المدرسة في الصباح ثم عاد إلى البيت",
	"ISO-8859-7":                             "Χθες περπατήσαμε πολλή ώρα στην παλιά πόλη.",
	"ISO-8859-8 CP862":                       "אתמול טיילנו הרבה זמן בעיר העתיקה.",
	"TIS-620":                                "เมื่อวานเราเดินเล่นในเมืองเก่านานมาก",
	"EUC-JP Shift_JIS ISO-2022-JP":           "今日は天気がいいので、公園まで歩きました。",
	"ISO-8859-15 macintosh":                  "Le cœur de la forêt était déjà loin, et ça coûtait 3 €.",
	"CP850":                                  "Die Größe der Tür ändert sich für niemanden.",
	"CP852":                                  "Příliš dlouho jsme čekali na večeři.",
	"ISO-8859-16":                            "Wczoraj kupiłem książkę, którą będę czytać w środę.",
	"ISO-8859-4 ISO-8859-10 ISO-8859-13":     "Vakar ilgai vaikščiojome po senąjį miestą ir gėrėme arbatą.",
	"windows-1257":                           "Šodien mēs iesim uz „veco” pilsētu – tā ir skaista.",
	"windows-1258":                           "Hôm nay tr\u01a1\u0300i đe\u0323p, chúng tôi đi da\u0323o công viên.",
	"CP866 CP855 x-mac-cyrillic":             "Вчера мы долго гуляли, а сегодня я сижу дома.",
	"KOI8-U":                                 "Учора ми їздили до міста, і є багато новин.",
	"GB18030":                                "今天天气很好😀，我们走到了公园。",
	"Shift_JIS":                              "ｻﾄｳ ｲﾁﾛｳ ﾐｽﾞﾎｷﾞﾝｺｳ",
	"UTF-32LE UTF-32BE":                      "Plain words, 日本語",
	"EUC-KR ISO-2022-KR":                     "오늘은 날씨가 좋아서 공원까지 걸었습니다.",
	"CP949":                                  "똠방각하는 오늘 날씨가 좋아서 걸었습니다.",
	"GB2312 ISO-2022-CN":                     "今天天气很好，我们走到了公园。",
	"Big5 EUC-TW GBK":                        "今天天氣很好，我們走到了公園。",
}

func TestSentences(t *testing.T) {
	for labels, text := range sentences {
		for label := range strings.FieldsSeq(labels) {
			p, _ := iso2022.Lookup(label)
			coded, err := p.NewEncoder().Bytes([]byte(text))
			if ranking, rankErr := Rank(coded); err != nil || rankErr != nil || ranking[0].Label != label {
				t.Errorf("%s: got %v, %v, %v", label, ranking, err, rankErr)
			}
		}
	}
}

// TestSurroundingsChangeNothing puts each sentence among other lines, which every candidate reads alike.
func TestSurroundingsChangeNothing(t *testing.T) {
	noise := make([]byte, 3000)
	rand.NewChaCha8([32]byte{21}).Read(noise)
	for name, other := range map[string]string{
		"numbers": strings.Repeat("10;20.5;30\n", 300),
		"code":    strings.Repeat("\tif (count > limit) return buffer[index];\n", 100),
		"Base64":  base64.StdEncoding.EncodeToString(noise) + "\n",
	} {
		for labels, text := range sentences {
			for label := range strings.FieldsSeq(labels) {
				p, _ := iso2022.Lookup(label)
				coded, _ := p.NewEncoder().Bytes([]byte(text))
				if !slices.ContainsFunc(coded, isHigh) || strings.HasPrefix(label, "UTF-16") || strings.HasPrefix(label, "UTF-32") {
					continue
				}
				if ranking, err := Rank([]byte(other + string(coded) + "\n" + other)); err != nil || ranking[0].Label != label {
					t.Errorf("%s among %s: got %v, %v", label, name, ranking, err)
				}
			}
		}
	}
}

func TestLittleEvidenceNamesACommonLabel(t *testing.T) {
	for sample, want := range map[string]string{
		"Gu\xf0r\xfan\n": "ISO-8859-1", "Ana\xefs\n": "ISO-8859-1", "\xa3 5\n": "ISO-8859-1", "it\x92s here\n": "windows-1252",
		"J\xfcrg;Z\xfcrich\nIn\xeas;\xc9vora\nS\xf8ren;\xc5rhus\nBego\xf1a;Le\xf3n\n": "ISO-8859-1",
		"“one” — “two” na\xefve\n":                                                    "UTF-8",
		"he said\x97no\x97never\n":                                                    "windows-1252", "a 4\xd74\xd74 cube\n": "ISO-8859-1", "Temp (\xb0C);Flow (m\xb3/h);\xb5S/cm\n": "ISO-8859-1",
		"\xc3\xc4\xc4 src\n\xb3   \xc0\xc4\xc4 a.c\n\xc0\xc4\xc4 b\n": "CP866", "\x02Ren\xe9\x02 \x0304a quitt\xe9\x03\n": "ISO-8859-1",
		"\xba\xb4\xc6\xa3,\xce\xeb\xcc\xda\n": "EUC-JP", "S0\x930k0a0o0\x16NLu\n\x00": "UTF-16LE", "\x04\x1f\x04@\x048\x042\x045\x04B": "UTF-16BE",
		"\xbd cup rice\n\xbe cup peas\n2\xbc oz butter\n": "ISO-8859-1",
		"5 min\xfbtes\n":               "ISO-8859-1",
		"abc\x00def\x00ghi\x00jkl\x00": "US-ASCII",
	} {
		if ranking, err := Rank([]byte(sample)); err != nil || ranking[0].Label != want {
			t.Errorf("%q: got %v, %v", sample, ranking, err)
		}
	}
}

func TestRomanisedArabicInARecordIsMARC8(t *testing.T) {
	if best := byStatistics([]byte(" Qur\xae\xe5an \xb0Al\xe5i "), true)[0]; best.Label != marc8 {
		t.Errorf("got %v", best)
	}
}

func TestAnOpenQuestionGetsNoHighConfidence(t *testing.T) {
	for name, sample := range map[string]string{
		"Romanian, which two labels have at the same bytes": "Bun\xe3 diminea\xfea, \xeen ora\xba plou\xe3 \xbai e frig.",
		"a name that could have è or č":                     "B\xe8la",
	} {
		if ranking, _ := Rank([]byte(sample)); len(ranking) < 2 || ranking[0].Confidence > 0.9 {
			t.Errorf("%s: got %v", name, ranking)
		}
	}
}

func TestBinaryFiles(t *testing.T) {
	program, _ := os.Executable()
	elf, err := os.ReadFile(program)
	picture, pictureErr := os.ReadFile("../../docs/page.png")
	if err != nil || pictureErr != nil {
		t.Fatal(err, pictureErr)
	}
	for name, c := range map[string]struct {
		sample string
		want   bool
	}{
		"this program": {string(elf), true}, "a PNG": {string(picture), true}, "the middle of a PNG": {string(picture[999:]), true},
		"a GIF": {"GIF89a\x01\x00\x01\x00\x80", true}, "a table": {strings.Repeat("\xe9\x00\x00\x00\x00\x00a", 20), true},
		"words about GIF": {"GIF89a is a format", false}, "padded text": {"caf\xe9" + strings.Repeat("\x00", 500), false},
		"UTF-16": {"\x1f\x04@\x048\x04 \x002\x04 \x005\x04 \x00B\x04", false}, "a padded log": {strings.Repeat("\x1b[H\x00\x00\x00\x00a", 20), false},
	} {
		ranking, err := Rank([]byte(c.sample))
		if got := IsBinary([]byte(c.sample)); got != c.want || got && (err != ErrCannotTell || ranking != nil) {
			t.Errorf("%s: got %v, and %v", name, got, ranking)
		}
	}
}

func TestWhatAnnouncesItself(t *testing.T) {
	const leader = "00099nam  2200037   450 100004100000\x1e"
	for sample, want := range map[string]string{
		"":                                   "US-ASCII",
		"\x1b[1mbold\x1b(B\x1b[m":            "US-ASCII",
		"\x1b(0lqk\x1b(B é":                  "auto",
		"\x1b-L\xd0\x1b-F\xe1":               "auto",
		"\x1b$B-!\x1b(B":                     "CP50221",
		"H\x1bb2\x1bsO \xe2e":                "MARC-8",
		"\x1b$(0!!\x1b(B":                    "emacs",
		strings.Repeat("é", 20) + "\xff":     "UTF-8",
		leader + "10\x1faName":               "MARC-8",
		leader + "10\x1faCaf\xe2e cr\xe1eme": "MARC-8",
		leader + "10\x1faLa soci\xe9t\xe9 fran\xe7aise":          "ISO-8859-1",
		leader + "10\x1fa\xc2\xee\xe9\xed\xe0 \xe8 \xec\xe8\xf0": "windows-1251",
		leader + "10\x1faSociété":                                "UTF-8",
		leader + "  \x1fa20240101d2024    m  y0frey0103    ba":   "unimarc",
	} {
		if ranking, err := Rank([]byte(sample)); err != nil || ranking[0].Label != want {
			t.Errorf("%q: got %v, %v", sample, ranking, err)
		}
	}
}

func TestLineDrawingLeavesTheHighBytesToStatistics(t *testing.T) {
	for _, text := range []string{"le caf\xe9 est ferm\xe9 depuis la cr\xe9ation", "\xc4nderung der \xdcbersicht"} {
		if ranking, err := Rank([]byte("\x1b(0lqk\x1b(B " + text)); err != nil || ranking[0].Label != "ISO-8859-1" {
			t.Errorf("%q: got %v, %v", text, ranking, err)
		}
	}
}

func TestASCIIIsNeverISO9036(t *testing.T) {
	samples := []string{"GdGdGd GdGdGd GdGdGd GdGdGd", "a bad headache came, a flagging mind, a midnight"}
	paths, _ := filepath.Glob("../*.go")
	for _, path := range paths {
		source, _ := os.ReadFile(path)
		samples = slices.Concat(samples, strings.Split(string(source), "\n"), strings.Split(strings.ToUpper(string(source)), "\n"))
	}
	// ISO 9036 does not use the bytes of s to z. With those replaced, no fault can rule a sample out.
	noFault := strings.NewReplacer("s", "G", "t", "d", "u", "e", "v", "j", "w", "f", "x", "H", "y", "J", "z", "Q")
	random := rand.NewChaCha8([32]byte{})
	for size := range 2000 {
		data := make([]byte, 6+size%60)
		random.Read(data)
		samples = append(samples, noFault.Replace(base64.StdEncoding.EncodeToString(data))+"\n", hex.Dump(data), strings.ToUpper(hex.EncodeToString(data))+"\n")
	}
	if len(paths) < 20 {
		t.Fatal("found no source")
	}
	for _, sample := range samples {
		if ranking, _ := Rank([]byte(sample)); len(ranking) > 0 && ranking[0].Label == "ISO_9036" {
			t.Errorf("%q", sample)
		}
	}
}

// checkRanking checks that Rank gives known labels in order, with confidences that add up to at most 1, and that
// it leaves the sample unchanged. It returns the error of Rank.
func checkRanking(t *testing.T, sample []byte) (err error) {
	before := bytes.Clone(sample)
	ranking, err := Rank(sample)
	total := 0.0
	for i, c := range ranking {
		if _, unknown := iso2022.Lookup(c.Label); unknown != nil || !(c.Confidence >= 0) || i > 0 && c.Confidence > ranking[i-1].Confidence {
			t.Fatalf("%q: %v", sample, ranking)
		}
		total += c.Confidence
	}
	if total > 1.000001 || err == nil && len(ranking) == 0 || !bytes.Equal(before, sample) {
		t.Fatalf("%q: %v, %v", sample, ranking, err)
	}
	return err
}

func TestRandomBytesCannotBeTold(t *testing.T) {
	random := rand.NewChaCha8([32]byte{1})
	for size := range 200 {
		sample := make([]byte, 100+size)
		random.Read(sample)
		if checkRanking(t, sample) != ErrCannotTell {
			t.Errorf("%q is taken for text", sample)
		}
	}
}

func FuzzRank(f *testing.F) {
	for _, text := range sentences {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, sample []byte) {
		_ = checkRanking(t, sample)
		checkCost(t, sample)
	})
}

func TestTheModelIsSmall(t *testing.T) {
	if len(storedModel) > 200_000 {
		t.Errorf("it has %d bytes", len(storedModel))
	}
}
