package render

import (
	"strconv"

	"example.com/iso2022/internal/bytesearch"
	"example.com/iso2022/internal/htmltext"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// page writes the lines of a web page. It gathers each line first, because only the whole line shows where its
// addresses are, and whether it is a part of a table.
type page struct {
	isScreen bool
	lines    int // how many lines have been started
	folds    folds
	blocks   blocks
	tags     styleTags

	// These fields describe the current line.
	margin    screen.Margin
	prefix    []byte
	text      []byte // the text that is not yet written
	runs      []run  // the parts of text, in order
	addresses []span // the memory for the addresses in text
	isStarted bool   // whether the line's start tag is written
	isCut     bool   // whether the text goes on past the end of text, so that an address there is not whole
}

// run is a part of a line that has one style and one link.
type run struct {
	end   int
	style screen.PackedStyle
	link  string // the address that OSC 8 gave, or ""
}

// longestGathered is the most bytes of a line that wait. A longer line is written in pieces.
const longestGathered = 8 << 10

// startLine starts a line. prefix is the time or the logger's prefix.
func (p *page) startLine(margin screen.Margin, prefix []byte) {
	p.lines++
	p.margin, p.prefix, p.isStarted, p.isCut = margin, append(p.prefix[:0], prefix...), false, false
}

// add takes more text for the current line. It appends to dst only if the line is very long.
func (p *page) add(dst, text []byte, style screen.PackedStyle, link string) []byte {
	const mostLinked = 16 // An address may be long, so only a few runs with links wait.
	if len(p.text) >= longestGathered || link != "" && len(p.runs) >= mostLinked && link != p.runs[len(p.runs)-1].link {
		p.isCut = true
		dst = p.appendGathered(dst)
		p.isCut = false
	}
	p.text = append(p.text, text...)
	if last := len(p.runs) - 1; last >= 0 && p.runs[last].style == style && p.runs[last].link == link {
		p.runs[last].end = len(p.text)
	} else {
		p.runs = append(p.runs, run{len(p.text), style, link})
	}
	return dst
}

func (p *page) endLine(dst []byte) []byte {
	dst = append(p.appendGathered(dst), "\n</span>"...)
	if p.folds.inTitle {
		dst = p.folds.appendTitleEnd(dst)
	}
	return dst
}

// appendEnd appends the end of the page.
func (p *page) appendEnd(dst []byte) []byte {
	if len(p.text) > 0 {
		dst = p.endLine(dst)
	}
	return append(p.folds.appendEnds(p.blocks.appendEnd(dst), len(p.folds.open)), pageEnd...)
}

// appendLineStart opens the line, in its sections and its block, and gives it an anchor such as #L12. The style sheet
// shows the number, so that it is neither found nor copied.
func (p *page) appendLineStart(dst []byte) []byte {
	if p.margin.Closes > 0 || p.margin.Opens > 0 {
		dst = p.folds.appendStart(p.blocks.appendEnd(dst), p.margin)
	}
	switch {
	case p.folds.inTitle:
	case p.isScreen:
		dst = p.blocks.appendLine(dst, screenBlock)
	case isTableRow(p.text):
		dst = p.blocks.appendLine(dst, tableBlock)
	default:
		dst = p.blocks.appendLine(dst, textBlock)
	}
	var digits [20]byte
	number := strconv.AppendInt(digits[:0], int64(p.lines), 10)
	dst = append(append(dst, `<span id="L`...), number...)
	dst = append(append(dst, `"><a class="n" href="#L`...), number...)
	dst = append(append(append(dst, `" aria-label="`...), number...), `"></a>`...)
	if len(p.prefix) > 0 {
		dst = append(htmltext.Append(append(dst, `<span class="p">`...), p.prefix), "</span>"...)
	}
	return dst
}

// appendGathered appends the text that has been gathered, with its styles and links.
func (p *page) appendGathered(dst []byte) []byte {
	if !p.isStarted {
		dst, p.isStarted = p.appendLineStart(dst), true
	}
	inColumns := !bytesearch.IsASCII(p.text) && (p.isScreen || hasColumns(p.text))
	p.addresses = appendAddresses(p.addresses[:0], p.text, p.isCut)
	at, addresses, open := 0, p.addresses, ""
	for _, r := range p.runs {
		for at < r.end {
			end, link := r.end, r.link
			for len(addresses) > 0 && addresses[0].to <= at {
				addresses = addresses[1:]
			}
			switch {
			case link != "" || len(addresses) == 0:
			case at < addresses[0].from:
				end = min(end, addresses[0].from)
			default:
				end, link = min(end, addresses[0].to), addresses[0].address
			}
			dst, open = appendLinkChange(dst, open, link), link
			dst, at = p.appendStyled(dst, p.text[at:end], r.style, inColumns), end
		}
	}
	p.text, p.runs = p.text[:0], p.runs[:0]
	return appendLinkChange(dst, open, "")
}

func appendLinkChange(dst []byte, from, to string) []byte {
	if from != to && from != "" {
		dst = append(dst, "</a>"...)
	}
	if from != to && to != "" {
		dst = append(htmltext.Append(append(dst, `<a rel="nofollow" href="`...), []byte(to)), `">`...)
	}
	return dst
}

func (p *page) appendStyled(dst, text []byte, style screen.PackedStyle, inColumns bool) []byte {
	if style != 0 {
		dst = append(dst, p.tags.startTag(style, inColumns && startsWithPicture(text))...)
	}
	if inColumns {
		dst = appendInColumns(dst, text)
	} else {
		dst = htmltext.Append(dst, text)
	}
	if style != 0 {
		dst = append(dst, "</span>"...)
	}
	return dst
}
