package catalog

import (
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
)

// mailEntries lists the 7-bit encodings for Japanese, Korean and Chinese mail.
func mailEntries() []*entry {
	return []*entry{
		newEntry("ISO-2022-JP csISO2022JP", func() format.Format {
			return japaneseMail(format.InG0(builtin.JISX0208), format.InG0(builtin.JISRoman))
		}),
		newEntry("ISO-2022-JP-1", func() format.Format {
			return japaneseMail(format.InG0(builtin.JISX0208),
				format.InG0(builtin.JISRoman), format.InG0(builtin.JISX0212))
		}),
		newEntry("ISO-2022-JP-2 csISO2022JP2", func() format.Format {
			latin := format.Place(builtin.Latin1.Set(), format.G2, format.ViaEscapeShift)
			greek := format.Place(builtin.LatinGreek.Set(), format.G2, format.ViaEscapeShift)
			f := japaneseMail(
				format.InG0(builtin.JISX0208), latin, format.InG0(builtin.JISRoman), format.InG0(builtin.JISX0212),
				format.InG0(builtin.GB2312), format.InG0(builtin.KSX1001), greek,
			)
			f.AlsoReads, f.PerLine = append(f.AlsoReads, "N"), []format.Slot{format.G2}
			f.NoEmptySegment = false
			return f
		}),
		newEntry("ISO-2022-JP-3", func() format.Format {
			f := japaneseMail(format.InG0(builtin.JISX0208),
				format.InG0(builtin.JISX0213Of2000), format.InG0(builtin.JISX0213Plane2))
			f.AlsoReads = nil
			return f
		}),
		newEntry("ISO-2022-JP-2004 ISO-2022-JP-3-2004", func() format.Format {
			f := japaneseMail(format.InG0(builtin.JISX0208),
				format.InG0(builtin.JISX0213Plane1), format.InG0(builtin.JISX0213Plane2))
			f.AlsoReads = []string{"$(O"}
			return f
		}),
		newEntry("JIS", func() format.Format {
			return japaneseMail(
				format.InG0(builtin.JISX0208), format.InG0(builtin.JISRoman),
				format.InG0(builtin.JISKatakana), format.InG0(builtin.JISX0212),
			)
		}),
		newEntry("ISO-2022-KR csISO2022KR", func() format.Format {
			f := shiftedMail(format.ShiftedOut(builtin.KSX1001))
			f.Header = f.Writes[1].Designation
			return f
		}),
		newEntry("ISO-2022-CN csISO2022CN", chineseMail),
		newEntry("ISO-2022-CN-EXT csISO2022CNEXT", func() format.Format {
			f := chineseMail()
			for _, plane := range []builtin.Name{
				builtin.CNSPlane3, builtin.CNSPlane4, builtin.CNSPlane5, builtin.CNSPlane6, builtin.CNSPlane7,
			} {
				f.Writes = append(f.Writes, format.Place(plane.Set(), format.G3, format.ViaEscapeShift))
			}
			f.Writes, f.AlsoReads = append(f.Writes, format.ShiftedOut(builtin.CCITTChinese)), append(f.AlsoReads, "O")
			return f
		}),
	}
}

// mailFormat returns what all the mail encodings share: a 7-bit code that starts and ends in ASCII. writes has the
// sets other than ASCII, in order of preference.
func mailFormat(writes ...format.Placement) format.Format {
	f := format.Format{Initial: format.OnlyASCII(), Reading: format.Reading{High: format.SevenBit, Shifts: true}}
	f.NoFunctions = true
	f.OneByteForControls = true
	f.EndsInPrimary = true
	f.NoEmptySegment = true
	f.Writes = append([]format.Placement{format.InG0(builtin.ASCII)}, writes...)
	return f
}

// japaneseMail returns a format that follows RFC 1468 or one of its extensions, in which every set is designated to
// G0. Katakana is assumed in G1, because senders reach katakana by SO and by the eighth bit as well as by ESC ( I.
// An SI that ends no SO stays in the text, as in glibc, because IRC ends bold and coloured text with that control.
func japaneseMail(writes ...format.Placement) format.Format {
	f := mailFormat(writes...)
	f.Assumed[format.G1], f.AlsoReads = builtin.JISKatakana.Set(), []string{"$@"}
	f.Dialect, f.KeepsLoneSI = userRowDialect{}, true
	return f
}

// shiftedMail returns a format that follows RFC 1557 or RFC 1922. ASCII stays in G0, the other sets are reached by
// shifts, and each line starts in ASCII.
func shiftedMail(writes ...format.Placement) format.Format {
	f := mailFormat(writes...)
	f.Assumed[format.G1], f.LockingShift = writes[0].Set, true
	f.Writes[0].Designation = "" // G0 is never designated.
	f.ResetAt, f.ResetShiftOnly = format.LineEnds, true
	return f
}

// chineseMail returns ISO-2022-CN (RFC 1922), in which each line must designate its sets anew.
func chineseMail() format.Format {
	f := shiftedMail(
		format.ShiftedOut(builtin.GB2312), format.ShiftedOut(builtin.CNSPlane1),
		format.Place(builtin.CNSPlane2.Set(), format.G2, format.ViaEscapeShift),
	)
	f.Assumed = [4]*graphicsets.Set{format.G1: builtin.GB2312.Set(), format.G2: builtin.CNSPlane2.Set()}
	f.AlsoReads, f.PerLine = []string{"N"}, []format.Slot{format.G1, format.G2, format.G3}
	return f
}
