package shape

import (
	"slices"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// A row of numbers names columns only if they run as ages, years or codes do. This file has that test, and the two
// places where it is made.

// A course is how the numbers of a row run.
type course int

const (
	irregular course = iota // as figures do
	rising                  // as codes do, and figures now and then
	stepped                 // as ages, years and parities do
)

func (f *finder) courseOf(row int) course {
	var numbers []float64
	areWhole := true
	for _, text := range f.Row(row)[min(f.margin+1, f.Width(row)):] {
		number, _, kind := cell.Read(cell.WithoutCall(text))
		_, isWhole := cell.Whole(cell.WithoutCall(text))
		startsAgain := slices.Contains(numbers, number) // under another head
		if kind != cell.NotNumber && !startsAgain {
			numbers, areWhole = append(numbers, number), areWhole && isWhole
		}
	}
	switch {
	case areStepped(numbers):
		return stepped
	case areWhole && slices.IsSorted(numbers) && (len(numbers) != 1 || numbers[0] <= series.MaxAge):
		return rising
	}
	return irregular
}

// areStepped tells numbers that go by ones or by fives, but for an odd one such as 99 for no answer, or by any one step.
func areStepped(numbers []float64) bool {
	usual, even := 0, 0
	for i := 1; i < len(numbers); i++ {
		step := numbers[i] - numbers[i-1]
		isAbridged := numbers[i-1] == 1 && numbers[i] == 5
		if step == 1 || isAbridged || (step == 5 || step == 10) && int(numbers[i])%5 == 0 {
			usual++
		}
		if step == numbers[1]-numbers[0] {
			even++
		}
	}
	steps := len(numbers) - 1
	return usual > 0 && 3*usual >= 2*steps || steps > 1 && even == steps
}

// isNumberedHead tells a row of rising ages or codes, whose columns have no names of their own above it.
func (f *finder) isNumberedHead(head Span, row int) bool {
	if f.startsWithAge(f.profile(row)) || row+1 >= f.Rows() {
		return false
	}
	last, unnamed, isSpanned := int64(-1), 0, false
	cells := f.Row(row)
	for column, text := range cells {
		number, isWhole := cell.Whole(text)
		switch {
		case column <= f.margin:
			continue
		case !isFigure(text):
			isSpanned = isSpanned || last < 0 && f.lowestName(head, column) != ""
			continue
		case !isWhole || number <= last && !slices.Contains(cells[:column], text):
			return false
		case f.lowestName(head, column) == "":
			unnamed++
		case last < 0:
			isSpanned = true
		}
		last = number
	}
	fits := unnamed > 0 && (f.Separator == "" || f.Width(row) == f.Width(head.End-1) || f.repeatsStub(head, row))
	if !fits || f.IsEarlier || f.repeatsStub(head, row) {
		return fits
	}
	// It has a label of its own, as a row of data does.
	isStepped := f.courseOf(row) == stepped
	if f.lowestName(head, f.margin) != "" {
		return isStepped && (isSpanned || unnamed > 1)
	}
	if !isStepped {
		f.doubtFigures(row, "header=%d reads it as data, and header=%d as names", row-head.First, row-head.First+1)
	}
	return true
}

func (f *finder) repeatsStub(head Span, row int) bool {
	stub := f.Cell(row, f.margin)
	return stub == "" || stub == f.Cell(head.End-1, f.margin)
}

func (f *finder) doubtFigures(row int, form string, args ...any) {
	doubt := diag.Errorf(f.Pos(row, 0), "this row of figures is taken for the names of the columns")
	f.shape.Doubts = append(f.shape.Doubts, doubt.WithHint(form, args...))
}

// headAmongFigures gives the head of a table whose first row has figures and no names over it: that row, or none.
func (f *finder) headAmongFigures(row int) (Span, error) {
	cells, own := f.Row(row), Span{row, row + 1}
	stub := f.Cell(row, f.margin)
	if f.startsWithAge(f.profile(row)) && cell.IsNumber(cells[len(cells)-1]) {
		fault := diag.Errorf(f.Pos(row, 0), "the table starts with data").
			WithHint("add a first row with the name of each column; header=0 names them A, B, C")
		return own, &Offer{Fault: fault, HeadRows: new(0)}
	}
	namesItsKey := stub == "" || label.IsAgeName(stub) || label.IsCodeName(stub) || label.IsYearName(stub)
	run := f.courseOf(row)
	switch {
	case f.IsEarlier || namesItsKey || run == stepped || !f.isLikeNext(row):
		return own, nil
	case run == rising:
		f.doubtFigures(row, "header=0 reads it as data, and header=1 as names")
		return own, nil
	}
	doubt := diag.Errorf(f.Pos(row, 0), "the table starts with figures, so its columns are called by their letters")
	f.shape.Doubts = append(f.shape.Doubts, doubt.WithHint("names= gives them others; header=1 takes this row for the names"))
	return Span{row, row}, nil
}

// isLikeNext tells a row that has no word where the next has a figure.
func (f *finder) isLikeNext(row int) bool {
	for column := f.margin + 1; column < f.Width(row) && row+1 < f.Rows(); column++ {
		text := f.Cell(row, column)
		if !isFigure(text) && !cell.IsMissing(text) && isFigure(f.Cell(row+1, column)) {
			return false
		}
	}
	return true
}
