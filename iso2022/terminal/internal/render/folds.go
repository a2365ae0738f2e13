package render

import "example.com/iso2022/iso2022/terminal/internal/screen"

// deepestFold bounds the nesting of a page. The margins of rows that were redrawn or deleted need not balance.
const deepestFold = 32

// folds turns the sections in the rows' margins into the details elements of a page. Each element starts open.
type folds struct {
	// open has an entry for each open section, outermost first, which says whether the section has an element.
	// If several sections start on one line, only the outermost has one, since they all have the same title.
	open    []bool
	inTitle bool // the current line is the summary of a details element
}

// appendStart appends the tags that come before a line with this margin.
func (f *folds) appendStart(dst []byte, margin screen.Margin) []byte {
	dst = f.appendEnds(dst, margin.Closes)
	for i := range min(margin.Opens, deepestFold-len(f.open)) {
		f.open = append(f.open, i == 0)
		if i == 0 {
			dst, f.inTitle = append(dst, "<details open><summary>"...), true
		}
	}
	return dst
}

func (f *folds) appendTitleEnd(dst []byte) []byte {
	f.inTitle = false
	return append(dst, "</summary>"...)
}

// appendEnds closes the innermost n sections, or as many as are open.
func (f *folds) appendEnds(dst []byte, n int) []byte {
	for range min(n, len(f.open)) {
		if f.open[len(f.open)-1] {
			dst = append(dst, "</details>"...)
		}
		f.open = f.open[:len(f.open)-1]
	}
	return dst
}
