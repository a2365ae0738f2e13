package iso2022

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/transform"
)

// The benchmarks draw their text at random from these words, so that a branch
// predictor cannot learn it.
const (
	englishWords   = "the of a file is read and each line written to standard output unless an option says otherwise 1994 -v"
	japaneseWords  = "これは 文字 符号 を 変換 する ための プログラム です。 入力 された ファイル の 内容 は、 そのまま 出力 されます 場合 には 指定"
	koreanWords    = "이 프로그램은 파일을 읽고 각 줄을 표준 출력으로 보냅니다. 문자 집합이 바뀌면 새 표를 씁니다"
	chineseWords   = "这个 程序 读取 文件 并且 把 每一行 写到 标准 输出 ， 。 字符 集合 改变 时 使用 新的 表格"
	arabicWords    = "يقرأ هذا البرنامج الملف ثم يكتب كل سطر في المخرج، وإذا تغيرت مجموعة الحروف استعمل جدولا آخر"
	esperantoWords = "la programo legas dosieron kaj skribas ĉiun linion al norma eligo se vi ne petas ion alian pri ĝi en tiu tempo"
)

// sampleText returns 4 MiB of lines that are made of phrases. The share english of the phrases are in English. The
// other phrases are drawn from words, with space after each word.
func sampleText(words, space string, english float64) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	own, borrowed := strings.Fields(words), strings.Fields(englishWords)
	var text []byte
	for len(text) < 4<<20 {
		for range 1 + random.IntN(3) {
			list, gap := own, space
			if random.Float64() < english {
				list, gap = borrowed, " "
			}
			for range 2 + random.IntN(7) {
				text = append(append(text, list[random.IntN(len(list))]...), gap...)
			}
		}
		text = append(text, '\n')
	}
	return text
}

// benchmarkTransform times a new Transformer from create on the whole of src.
func benchmarkTransform(b *testing.B, name string, create func() transform.Transformer, src []byte) {
	b.Run(name, func(b *testing.B) {
		dst := make([]byte, 3*len(src))
		b.SetBytes(int64(len(src)))
		b.ReportAllocs()
		for b.Loop() {
			if _, _, err := create().Transform(dst, src, true); err != nil {
				b.Fatal(err)
			}
		}
	})
}

// benchmarkDecoders times our decoder on src, and also the decoder of x/text if peer is not nil.
func benchmarkDecoders(b *testing.B, name string, ours *Profile, peer encoding.Encoding, src []byte) {
	benchmarkTransform(b, name+"/ours", func() transform.Transformer { return ours.NewDecoder() }, src)
	if peer != nil {
		benchmarkTransform(b, name+"/x-text", func() transform.Transformer { return peer.NewDecoder() }, src)
	}
}

func BenchmarkDecode(b *testing.B) {
	for _, w := range []struct {
		name, label string
		peer        encoding.Encoding
		text        []byte
	}{
		{"jp-mixed", "ISO-2022-JP", japanese.ISO2022JP, sampleText(japaneseWords, "", 0.5)},
		{"jp-prose", "ISO-2022-JP", japanese.ISO2022JP, sampleText(japaneseWords, "", 0)},
		{"jp-ascii", "ISO-2022-JP", japanese.ISO2022JP, sampleText(englishWords, " ", 1)},
		{"euc-jp", "EUC-JP", japanese.EUCJP, sampleText(japaneseWords, "", 0.5)},
		{"euc-kr", "EUC-KR", korean.EUCKR, sampleText(koreanWords, " ", 0.2)},
		{"kr", "ISO-2022-KR", nil, sampleText(koreanWords, " ", 0.2)},
		{"cn", "ISO-2022-CN", nil, sampleText(chineseWords, "", 0.2)},
		{"arabic-8bit", "ISO-8859-6", charmap.ISO8859_6, sampleText(arabicWords, " ", 0.1)},
		{"arabic-7bit", "ISO_9036", nil, sampleText(arabicWords, " ", 0)},
		{"latin3", "ISO-8859-3", charmap.ISO8859_3, sampleText(esperantoWords, " ", 0)},
	} {
		p := mustLookup(b, w.label)
		benchmarkDecoders(b, w.name, p, w.peer, mustEncode(b, p, w.text))
	}
}

func BenchmarkStrict(b *testing.B) {
	p := mustLookup(b, "ISO-2022-JP").With(Options{Strict: true})
	benchmarkDecoders(b, "jp-mixed", p, japanese.ISO2022JP, mustEncode(b, p, sampleText(japaneseWords, "", 0.5)))
}

// BenchmarkShort decodes short strings. Its times include making the decoder.
func BenchmarkShort(b *testing.B) {
	benchmarkDecoders(b, "header-word", mustLookup(b, "ISO-2022-JP"), japanese.ISO2022JP,
		[]byte("Re: \x1b$B2q5D$N;qNA$K$D$$$F$N3NG'\x1b(B (2/3)"))
	benchmarkDecoders(b, "dicom-name", mustLookup(b, `dicom:\ISO 2022 IR 87:PN`), japanese.ISO2022JP,
		[]byte("Suzuki^Hanako=\x1b$BNkLZ\x1b(B^\x1b$B2V;R\x1b(B=    "))
}

func BenchmarkEvents(b *testing.B) {
	p := mustLookup(b, "ISO-2022-JP")
	text := sampleText(japaneseWords, "", 0)
	src := mustEncode(b, p, text)
	run := func(name string, decode func() int) {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(src)))
			b.ReportAllocs()
			for b.Loop() {
				if n := decode(); n != len(text) {
					b.Fatalf("got %d bytes of text, want %d", n, len(text))
				}
			}
		})
	}
	m := p.NewMachine()
	run("push", func() (total int) {
		m.Reset()
		for rest := src; ; {
			ev, n, err := m.Next(rest, true)
			if err != nil {
				return total
			}
			rest, total = rest[n:], total+len(ev.Text)
		}
	})
	run("pull", func() (total int) {
		for r := p.NewReader(bytes.NewReader(src)); ; {
			ev, err := r.Next()
			if err != nil {
				return total
			}
			total += len(ev.Text)
		}
	})
	benchmarkDecoders(b, "transform", p, nil, src)
}

func BenchmarkEncode(b *testing.B) {
	p := mustLookup(b, "ISO-2022-JP")
	for i, name := range []string{"jp-prose", "jp-mixed"} {
		text := sampleText(japaneseWords, "", 0.5*float64(i))
		benchmarkTransform(b, name+"/ours", func() transform.Transformer { return p.NewEncoder() }, text)
		benchmarkTransform(b, name+"/x-text", func() transform.Transformer { return japanese.ISO2022JP.NewEncoder() }, text)
	}
}
