package render

import (
	"slices"

	"example.com/iso2022/internal/bytesearch"
	"example.com/iso2022/internal/htmltext"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// page writes the lines of a web page. It gathers each line first, because only the whole line shows where its
// addresses are, and whether it is a part of a table.
type page struct {
	isScreen bool
	number   []byte // of the current line, in digits
	folds    folds
	blocks   blocks
	tags     styleTags

	// These fields describe the current line.
	margin    screen.Margin
	prefix    []byte
	gathered  line // the part that is not yet written
	isStarted bool // whether the line's start tag is written
	// isCut says that the line goes on past the part that is written next, so an address at its end is not whole.
	isCut bool

	addresses []span // the memory for the addresses in a line
}

// line is some text with its styles, and with the links that OSC 8 gave.
type line struct {
	text  []byte
	runs  []screen.Run
	links []span
}

// longestGathered is the most bytes of a line that wait. A longer line is written in pieces.
const longestGathered = 8 << 10

// startLine starts a line. prefix is the time or the logger's prefix.
func (p *page) startLine(margin screen.Margin, prefix []byte) {
	p.number = increased(p.number)
	p.margin, p.prefix = margin, append(p.prefix[:0], prefix...)
	p.isStarted, p.isCut = false, false
}

// add takes more text for the current line. It appends to dst only if the line is very long.
func (p *page) add(dst, text []byte, style screen.PackedStyle, link string) []byte {
	const mostLinks = 16 // An address may be long, so only a few wait.
	l := &p.gathered
	if len(l.text) >= longestGathered || len(l.links) >= mostLinks {
		p.isCut = true
		dst = p.appendGathered(dst)
		p.isCut = false
	}
	from, to := len(l.text), len(l.text)+len(text)
	l.text = append(l.text, text...)
	if last := len(l.runs) - 1; last >= 0 && l.runs[last].To == from && l.runs[last].Style == style {
		l.runs[last].To = to
	} else if style != 0 {
		l.runs = append(l.runs, screen.Run{From: from, To: to, Style: style})
	}
	if last := len(l.links) - 1; last >= 0 && l.links[last].to == from && l.links[last].address == link {
		l.links[last].to = to
	} else if link != "" {
		l.links = append(l.links, span{from, to, link})
	}
	return dst
}

func (p *page) appendGathered(dst []byte) []byte {
	l := p.gathered
	p.gathered = line{l.text[:0], l.runs[:0], l.links[:0]}
	return p.appendPart(dst, l)
}

func (p *page) endLine(dst []byte) []byte {
	if len(p.gathered.text) > 0 || !p.isStarted {
		dst = p.appendGathered(dst)
	}
	dst = append(dst, "\n</span>"...)
	if p.folds.inTitle {
		dst = p.folds.appendTitleEnd(dst)
	}
	return dst
}

// appendEnd appends the end of the page.
func (p *page) appendEnd(dst []byte) []byte {
	if len(p.gathered.text) > 0 {
		dst = p.endLine(dst)
	}
	return append(p.folds.appendEnds(p.blocks.appendEnd(dst), len(p.folds.open)), pageEnd...)
}

// appendLineStart opens the line, in its sections and its block, and gives it an anchor such as #L12. The style sheet
// shows the number, so that it is neither found nor copied.
func (p *page) appendLineStart(dst, text []byte) []byte {
	if p.margin.Closes > 0 || p.margin.Opens > 0 {
		dst = p.folds.appendStart(p.blocks.appendEnd(dst), p.margin)
	}
	switch {
	case p.folds.inTitle:
	case p.isScreen:
		dst = p.blocks.appendLine(dst, screenBlock)
	case isTableRow(text):
		dst = p.blocks.appendLine(dst, tableBlock)
	default:
		dst = p.blocks.appendLine(dst, textBlock)
	}
	dst = append(append(dst, `<span id="L`...), p.number...)
	dst = append(append(dst, `"><a class="n" href="#L`...), p.number...)
	dst = append(append(append(dst, `" aria-label="`...), p.number...), `"></a>`...)
	if len(p.prefix) > 0 {
		dst = append(htmltext.Append(append(dst, `<span class="p">`...), p.prefix), "</span>"...)
	}
	return dst
}

// increased adds 1 to a number in digits, which is faster than to write each line's number anew.
func increased(digits []byte) []byte {
	for i := len(digits) - 1; i >= 0; i-- {
		if digits[i] < '9' {
			digits[i]++
			return digits
		}
		digits[i] = '0'
	}
	return slices.Insert(digits, 0, '1')
}

// appendPart appends the current line, or the next part of it.
func (p *page) appendPart(dst []byte, l line) []byte {
	if !p.isStarted {
		dst, p.isStarted = p.appendLineStart(dst, l.text), true
	}
	w := styledText{text: l.text, runs: l.runs, tags: &p.tags, plain: htmltext.PlainLength(l.text)}
	w.inColumns = !bytesearch.IsASCII(l.text[w.plain:]) && (p.isScreen || hasColumns(l.text))
	w.fixesBorders = w.inColumns && hasRightToLeftCells(l.text)
	p.addresses = withLinks(appendAddresses(p.addresses[:0], l.text, p.isCut), l.links)
	for _, link := range p.addresses {
		dst = append(w.appendUpTo(dst, link.from), `<a rel="nofollow" href="`...)
		dst = append(htmltext.Append(dst, []byte(link.address)), `">`...)
		dst = append(w.appendUpTo(dst, link.to), "</a>"...)
	}
	return w.appendUpTo(dst, len(l.text))
}

// styledText writes a line's text from left to right, in its styles.
type styledText struct {
	text         []byte
	runs         []screen.Run
	plain        int // how much of the text is known to need no escape
	tags         *styleTags
	inColumns    bool
	fixesBorders bool
	at           int // how much of the text is written; runs has lost the runs that end there or before
}

func (s *styledText) appendUpTo(dst []byte, end int) []byte {
	for s.at < end {
		from, style := s.at, screen.PackedStyle(0)
		switch {
		case len(s.runs) == 0:
			s.at = end
		case from < s.runs[0].From:
			s.at = min(s.runs[0].From, end)
		case s.runs[0].To <= end:
			s.at, style = s.runs[0].To, s.runs[0].Style.Visible()
			s.runs = s.runs[1:]
		default:
			s.at, style = end, s.runs[0].Style.Visible()
		}
		text, isWidened := s.text[from:s.at], style&widened != 0
		style &^= widened
		if style != 0 {
			dst = append(dst, s.tags.startTag(style, s.inColumns && onlyDraws(text))...)
		}
		switch {
		case s.at <= s.plain:
			dst = append(dst, text...)
		case s.inColumns && isWidened:
			dst = appendWidened(dst, text)
		case s.fixesBorders:
			dst = appendWithFixedBorders(dst, text)
		case s.inColumns:
			dst = appendInColumns(dst, text)
		default:
			dst = htmltext.Append(dst, text)
		}
		if style != 0 {
			dst = append(dst, "</span>"...)
		}
	}
	return dst
}
