package iso2022

import (
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
)

func mailEntries() []*entry {
	return []*entry{
		newEntry("ISO-2022-JP csISO2022JP", func() description { return japaneseMail(inG0(builtin.JISX0208), inG0(builtin.JISRoman)) }),
		newEntry("ISO-2022-JP-1", func() description {
			return japaneseMail(inG0(builtin.JISX0208), inG0(builtin.JISRoman), inG0(builtin.JISX0212))
		}),
		newEntry("ISO-2022-JP-2 csISO2022JP2", func() description {
			latin, greek := place(builtin.Latin1.Set(), G2, viaEscapeShift), place(builtin.LatinGreek.Set(), G2, viaEscapeShift)
			f := japaneseMail(inG0(builtin.JISX0208), latin, inG0(builtin.JISRoman), inG0(builtin.JISX0212), inG0(builtin.GB2312), inG0(builtin.KSX1001), greek)
			f.alsoReads, f.perLine = append(f.alsoReads, "N"), []Slot{G2}
			f.noEmptySegment = false
			return f
		}),
		newEntry("ISO-2022-JP-3", func() description {
			f := japaneseMail(inG0(builtin.JISX0208), inG0(builtin.JISX0213Of2000), inG0(builtin.JISX0213Plane2))
			f.alsoReads = nil
			return f
		}),
		newEntry("ISO-2022-JP-2004 ISO-2022-JP-3-2004", func() description {
			f := japaneseMail(inG0(builtin.JISX0208), inG0(builtin.JISX0213Plane1), inG0(builtin.JISX0213Plane2))
			f.alsoReads = []string{"$(O"}
			return f
		}),
		newEntry("JIS", func() description {
			return japaneseMail(inG0(builtin.JISX0208), inG0(builtin.JISRoman), inG0(builtin.JISKatakana), inG0(builtin.JISX0212))
		}),
		newEntry("ISO-2022-KR csISO2022KR", func() description {
			f := shiftedMail(shiftedOut(builtin.KSX1001))
			f.header = f.writes[1].designation
			return f
		}),
		newEntry("ISO-2022-CN csISO2022CN", chineseMail),
		newEntry("ISO-2022-CN-EXT csISO2022CNEXT", func() description {
			f := chineseMail()
			for _, plane := range []builtin.Name{builtin.CNSPlane3, builtin.CNSPlane4, builtin.CNSPlane5, builtin.CNSPlane6, builtin.CNSPlane7} {
				f.writes = append(f.writes, place(plane.Set(), G3, viaEscapeShift))
			}
			f.writes, f.alsoReads = append(f.writes, shiftedOut(builtin.CCITTChinese)), append(f.alsoReads, "O")
			return f
		}),
	}
}

func mailFormat(writes ...placement) description {
	f := description{initial: ascii(), reading: reading{high: sevenBit, shifts: true}}
	f.noFunctions, f.narrowForControls, f.endsInPrimary, f.noEmptySegment = true, true, true, true
	f.writes = append([]placement{inG0(builtin.ASCII)}, writes...)
	return f
}

// japaneseMail follows RFC 1468 and its extensions. Katakana is assumed in G1
// because senders reach it by SO and by the eighth bit as well as by ESC ( I.
func japaneseMail(writes ...placement) description {
	f := mailFormat(writes...)
	f.assumed[G1], f.alsoReads = builtin.JISKatakana.Set(), []string{"$@"}
	f.dialect = userRowDialect{}
	return f
}

// shiftedMail follows RFC 1557 and RFC 1922, in which each line starts in ASCII.
func shiftedMail(writes ...placement) description {
	f := mailFormat(writes...)
	f.assumed[G1], f.lockingShift = writes[0].set, true
	f.writes[0].designation = "" // G0 is never designated
	f.resetAt, f.resetShiftOnly = lineEnds, true
	return f
}

func chineseMail() description {
	f := shiftedMail(shiftedOut(builtin.GB2312), shiftedOut(builtin.CNSPlane1), place(builtin.CNSPlane2.Set(), G2, viaEscapeShift))
	f.assumed = [4]*graphicsets.Set{G1: builtin.GB2312.Set(), G2: builtin.CNSPlane2.Set()}
	f.alsoReads, f.perLine = []string{"N"}, []Slot{G1, G2, G3}
	return f
}
