package shape

import (
	"slices"

	"example.com/cuadros/report/internal/base/reading"
	"example.com/cuadros/report/internal/read/grid"
)

func allData(g *grid.Grid) []reading.Stretch {
	return []reading.Stretch{{Role: reading.Data, Span: reading.Span{End: g.Rows()}}}
}

// account gives every row of the grid its role, and tells of any figures that are no part of the table.
func (f *finder) account() {
	s := &f.shape
	own, beside := s.Rows, f.besideRows
	var strays []int
	for row := 0; row < f.Rows(); {
		stretch := reading.Stretch{Role: reading.Data, Span: reading.Span{First: row, End: row + 1}}
		switch {
		case len(own) > 0 && int(own[0]) == row:
			stretch.End, own = endOfRun(own)
		case len(beside) > 0 && int(beside[0]) == row:
			stretch.End, beside = endOfRun(beside)
			stretch.IsBeside = true
		default:
			stretch.Role = f.roleOf(row, len(own)+len(beside) == 0)
			if stretch.Role != reading.Head && f.isStray(row) {
				strays = append(strays, row)
			}
		}
		s.Roles, row = reading.Extend(s.Roles, stretch), stretch.End
	}
	if strays != nil {
		line := f.Pos(strays[0], 0).Place().Line
		f.setAside(strays[0], "the figures of %d {row|rows} outside the table, from line %d", len(strays), line)
	}
}

// endOfRun gives the row after the first run of neighbours, and the rows that are left.
func endOfRun(rows []int32) (end int, rest []int32) {
	length := 1
	for length < len(rows) && rows[length] == rows[length-1]+1 {
		length++
	}
	return int(rows[length-1]) + 1, rows[length:]
}

// roleOf gives that of a row which is not data.
func (f *finder) roleOf(row int, isAfterData bool) reading.Role {
	p := f.profile(row)
	_, isOtherHead := slices.BinarySearch(f.otherHeadRows, int32(row))
	switch {
	case row < f.shape.Head.First:
		return reading.Title
	case row < f.shape.Head.End || isOtherHead:
		return reading.Head
	case isAfterData:
		return reading.Note
	case f.repeatsHead(row):
		return reading.Head
	case isNote(p) || leftOutForm().MatchString(p.leading) || p.figures+p.signs > 0:
		return reading.Note
	}
	return reading.Title
}

func (f *finder) isStray(row int) bool {
	p := f.profile(row)
	isCutSentence := f.isAligned() && 2*p.figures < p.filled
	return p.figures > 0 && !isCutSentence && !areaForm().MatchString(p.leading)
}
