package layout

import (
	"cmp"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/style"
)

// A division of the pages has its own rules for their numbers.
type division int

const (
	outerCover division = iota
	innerCovers
	preliminaryPages
	bodyPages
)

// begin ends the page, and goes on to another division.
func (p *pager) begin(next division) {
	p.finish()
	p.needsRight = true
	p.nextDivision, p.chapters = next, nil
}

// numberNext gives the number of the page that is to follow.
func (p *pager) numberNext() (page.Numbering, int) {
	numbering := page.Arabic
	switch p.PageNumber.Front {
	case "arabic": // one run of numbers from the cover on
	case "counted":
		if p.division == outerCover {
			numbering = page.Roman
		}
	default:
		if p.division < bodyPages {
			numbering = page.Roman
		}
	}
	if len(p.pages) == 0 || p.pages[len(p.pages)-1].Numbering != numbering {
		return numbering, 1
	}
	return numbering, p.pages[len(p.pages)-1].Number + 1
}

func (p *pager) showsNumber() bool {
	switch p.PageNumber.Front {
	case "arabic":
		return true
	case "counted":
		return p.division == bodyPages && !p.bare
	}
	return !p.bare
}

// isLeft tells whether the page with that index is the back of a leaf.
func (p *pager) isLeft(index int) bool { return p.TwoSided && index%2 == 1 }

// margin is the left one of the last page.
func (p *pager) margin() float64 {
	if p.isLeft(len(p.pages) - 1) {
		return float64(p.Margins.Right)
	}
	return float64(p.Margins.Left)
}

// furnish adds the page's number and its running head.
func (p *pager) furnish() {
	sheet, left := p.current, p.margin()
	width := sheet.Width - float64(p.Margins.Left+p.Margins.Right)
	l := p.look(style.Text{Size: p.PageNumber.Size})
	top := float64(p.Margins.Top) * 0.62
	if p.PageNumber.Top > 0 {
		top = min(float64(p.PageNumber.Top)+0.72*l.size, float64(p.Margins.Top)-1)
	}
	room := page.Rect{X: left, Y: top, Width: width}
	position := p.PageNumber.Position
	if position != "none" && p.showsNumber() {
		number := p.line(doc.Literal(style.Fill(p.PageNumber.Format, "page", sheet.Label())), l, width)
		x, y := left+(width-number.Width)/2, sheet.Height-float64(p.Margins.Bottom)*0.5
		isOutside, isLeft := strings.HasSuffix(position, "right"), p.isLeft(len(p.pages)-1)
		if isOutside && isLeft {
			x = left
		} else if isOutside {
			x = left + width - number.Width
		}
		if strings.HasPrefix(position, "top") && x == left {
			y, room.X, room.Width = top, left+number.Width+l.size, width-number.Width-l.size
		} else if strings.HasPrefix(position, "top") {
			y, room.Width = top, x-left
		}
		sheet.Place(number, x, y)
	}
	if p.head != nil && p.RunningHead && !p.bare {
		size := p.runningHead(room)
		p.addRule(&sheet.Frame, page.Rule{X: left, Y: top + size*0.55, Width: width, Height: 0.4})
	}
}

func (p *pager) runningHead(room page.Rect) (size float64) {
	text := p.HeadStyle
	text.Size = cmp.Or(text.Size, p.FontSize*0.85)
	sh := shape{look: p.look(text), width: room.Width - 2*float64(text.Size), spacing: 1}
	lines := p.lines(p.head.Numbered(), sh)
	if len(lines) == 0 {
		return sh.size
	}
	if len(lines) > 1 {
		lines[0].Append(p.line(doc.Literal("…"), sh.look, room.Width))
	}
	align := flushLeft
	if p.TwoSided && !p.isLeft(len(p.pages)-1) && !strings.HasPrefix(p.PageNumber.Position, "top") {
		align = flushRight
	}
	p.current.Place(&lines[0].Frame, room.X+(room.Width-lines[0].Width)*float64(aligned(text.Align, align)), room.Y)
	return sh.size
}

// colophon sets a few small lines at the foot of the last page or, if that is full, in its margin.
func (t *typesetter) colophon(p *pager, text string) {
	if text == "" {
		return
	}
	sheet, bottom := p.pages[len(p.pages)-1], float64(t.Margins.Bottom)
	sh := shape{look: look{tag: t.root.Nth(page.Colophon, colophonOrder)}, spacing: 1.2}
	sh.width = sheet.Width - float64(t.Margins.Left+t.Margins.Right)
	hasNumberBelow := strings.HasPrefix(t.PageNumber.Position, "bottom")
	const smallest = 5
	sh.size = min(7, float64(t.Footnotes.Size))
	for {
		rows := t.lines(doc.Worded(text), sh)
		height, top := stack(rows), sheet.Height-bottom
		fitsUnderText := p.notes == nil && sheet.Height-float64(t.Margins.Top)-bottom-p.used > height+2*sh.size
		fitsOverNumber := height+sh.size < bottom*0.5-float64(t.FontSize)
		fitsFreeMargin := !hasNumberBelow && height+4*sh.size < bottom
		fitsUnderNumber := height < bottom*0.5-2*sh.size
		switch {
		case fitsUnderText:
			top -= height
		case fitsOverNumber || fitsFreeMargin:
			top += sh.size
		case fitsUnderNumber:
			top += bottom*0.5 + 0.7*sh.size
		case sh.size > smallest:
			sh.size -= 0.5
			continue
		default: // the margin is too narrow for anything
			p.text(spaced(together(rows, false), 2*sh.size, 0))
			p.finish()
			return
		}
		draw(&sheet.Frame, rows, p.margin(), top)
		return
	}
}

// A slot is a run whose text is not known until all pages are full.
type slot struct {
	page *page.Page
	run  int
	text func(*pager) string
}

func (p *pager) fillSlots() {
	for _, s := range p.slots {
		run := &s.page.Runs[s.run]
		run.Text = s.text(p)
		run.X -= run.Advance()
	}
}

// addSlot ends a row with a slot, whose text will end at x.
func (t *typesetter) addSlot(r *row, l *look, x float64, text func(*pager) string) {
	r.Runs = append(r.Runs, page.Run{X: x, Face: t.family(l).Face(l.style), Size: l.size, Tag: l.tag})
	r.slot = text
}
