package catalog_test

import (
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// aribPeer is a C program that times libaribb24 on the strings in its arguments. It prints the nanoseconds for one
// pass over the strings.
const aribPeer = `
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <aribb24/aribb24.h>
#include <aribb24/decoder.h>
int main(int argc, char **argv) {
	enum { passes = 20000 };
	arib_decoder_t *decoder = arib_get_decoder(arib_instance_new(NULL));
	char text[4096];
	struct timespec start, end;
	clock_gettime(CLOCK_MONOTONIC, &start);
	for (int pass = 0; pass < passes; pass++)
		for (int i = 1; i < argc; i++) {
			arib_initialize_decoder(decoder);
			if (arib_decode_buffer(decoder, (unsigned char *)argv[i], strlen(argv[i]), text, sizeof text) == 0) return 1;
			arib_finalize_decoder(decoder);
		}
	clock_gettime(CLOCK_MONOTONIC, &end);
	printf("%f", ((end.tv_sec - start.tv_sec) * 1e9 + (end.tv_nsec - start.tv_nsec)) / passes);
}`

// guideStrings are strings of a programme guide: a service name, two titles and a summary. Each uses several sets,
// as broadcasters' strings do.
var guideStrings = []string{
	"\x0eABC\x0fAm9g\x0e1\xfe\x0fEl5~",
	"\x1b|\xcb\xe5\xf9\xb9\x0e\x897\x8a\x0f\x1b$;zVzZ",
	"\x1b$;zj\x1b$BN9\xceET\x89 \x0e#12\x8a\x0f!!Kt\xeb=U\xcb2q\xa4\xcb9T\xaf\x1b|\xb9\xda\xb7\xe3\xeb",
	"3$\xce8+\xa8\xebD.\xc7Jk\xe9\xb92HB2\xac\xfd=i\xe1\xc6\xce\x1b|\xad\xe3\xf3\xd7\x1b}\xcbD)@o\xb9\xeb\xfaE75$M=Js\xcf1+\xfa" +
		"$=$l$G$b=PH/$7$?0l2H$rBT$C$F$$$?$b$N$H$O\x0e?\x0f2r@b\xcf;3ED\xb5\xf3\xfd\x0e\x892026\x8a\x0fG/J|Aw\xfa",
}

// BenchmarkARIB decodes each string from the start state, as a reader of a programme guide must. The comparison
// with libaribb24 needs gcc and libaribb24-dev.
func BenchmarkARIB(b *testing.B) {
	size := int64(len(strings.Join(guideStrings, "")))
	b.Run("ours", func(b *testing.B) {
		m, dst := mustLookup(b, "arib").NewMachine(), make([]byte, 4096)
		var all [][]byte
		for _, s := range guideStrings {
			all = append(all, []byte(s))
		}
		b.SetBytes(size)
		for b.Loop() {
			for _, src := range all {
				m.Reset()
				if _, n, err := m.Transform(dst, src, true); n != len(src) || err != nil {
					b.Fatal(n, err)
				}
			}
		}
	})
	b.Run("libaribb24", func(b *testing.B) {
		peer := filepath.Join(b.TempDir(), "peer")
		gcc := exec.Command("gcc", "-O2", "-x", "c", "-", "-o", peer, "-laribb24")
		gcc.Stdin = strings.NewReader(aribPeer)
		if gcc.Run() != nil {
			b.Skip("needs gcc and libaribb24-dev")
		}
		for b.Loop() {
			out, err := exec.Command(peer, guideStrings...).Output()
			nanoseconds, parseErr := strconv.ParseFloat(string(out), 64)
			if err != nil || parseErr != nil {
				b.Fatal(err, parseErr)
			}
			b.ReportMetric(nanoseconds, "ns/op")
			b.ReportMetric(float64(size)/nanoseconds*1e3, "MB/s")
		}
	})
}
