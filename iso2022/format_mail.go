package iso2022

import (
	"example.com/iso2022/graphicsets"
)

func mailEntries() []*entry {
	return []*entry{
		newEntry("ISO-2022-JP csISO2022JP", func() format { return japaneseMail(inG0(jisX0208), inG0(jisRoman)) }),
		newEntry("ISO-2022-JP-1", func() format { return japaneseMail(inG0(jisX0208), inG0(jisRoman), inG0(jisX0212)) }),
		newEntry("ISO-2022-JP-2 csISO2022JP2", func() format {
			latin, greek := place(latin1.set(), G2, viaEscapeShift), place(latinGreek.set(), G2, viaEscapeShift)
			f := japaneseMail(inG0(jisX0208), latin, inG0(jisRoman), inG0(jisX0212), inG0(gb2312), inG0(ksX1001), greek)
			f.alsoReads, f.perLine = append(f.alsoReads, "N"), []Slot{G2}
			f.noEmptySegment = false
			return f
		}),
		newEntry("ISO-2022-JP-3", func() format {
			f := japaneseMail(inG0(jisX0208), inG0(jisX0213Of2000), inG0(jisX0213Plane2))
			f.alsoReads = nil
			return f
		}),
		newEntry("ISO-2022-JP-2004 ISO-2022-JP-3-2004", func() format {
			f := japaneseMail(inG0(jisX0208), inG0(jisX0213Plane1), inG0(jisX0213Plane2))
			f.alsoReads = []string{"$(O"}
			return f
		}),
		newEntry("JIS", func() format { return japaneseMail(inG0(jisX0208), inG0(jisRoman), inG0(jisKatakana), inG0(jisX0212)) }),
		newEntry("ISO-2022-KR csISO2022KR", func() format {
			f := shiftedMail(shiftedOut(ksX1001))
			f.header = f.writes[1].designation
			return f
		}),
		newEntry("ISO-2022-CN csISO2022CN", chineseMail),
		newEntry("ISO-2022-CN-EXT csISO2022CNEXT", func() format {
			f := chineseMail()
			for _, plane := range []setName{cnsPlane3, cnsPlane4, cnsPlane5, cnsPlane6, cnsPlane7} {
				f.writes = append(f.writes, place(plane.set(), G3, viaEscapeShift))
			}
			f.writes, f.alsoReads = append(f.writes, shiftedOut(ccittChinese)), append(f.alsoReads, "O")
			return f
		}),
	}
}

func mailFormat(writes ...placement) format {
	f := format{initial: ascii(), reading: reading{high: sevenBit, shifts: true}}
	f.noFunctions, f.narrowForControls, f.endsInPrimary, f.noEmptySegment = true, true, true, true
	f.writes = append([]placement{inG0(usASCII)}, writes...)
	return f
}

// japaneseMail follows RFC 1468 and its extensions. Katakana is assumed in G1
// because senders reach it by SO and by the eighth bit as well as by ESC ( I.
func japaneseMail(writes ...placement) format {
	f := mailFormat(writes...)
	f.assumed[G1], f.alsoReads = jisKatakana.set(), []string{"$@"}
	f.ownControl = refuseUserRow
	return f
}

// shiftedMail follows RFC 1557 and RFC 1922, in which each line starts in ASCII.
func shiftedMail(writes ...placement) format {
	f := mailFormat(writes...)
	f.assumed[G1], f.lockingShift = writes[0].set, true
	f.writes[0].designation = "" // G0 is never designated
	f.resetAt, f.resetShiftOnly = lineEnds, true
	return f
}

func chineseMail() format {
	f := shiftedMail(shiftedOut(gb2312), shiftedOut(cnsPlane1), place(cnsPlane2.set(), G2, viaEscapeShift))
	f.assumed = [4]*graphicsets.Set{G1: gb2312.set(), G2: cnsPlane2.set()}
	f.alsoReads, f.perLine = []string{"N"}, []Slot{G1, G2, G3}
	return f
}
