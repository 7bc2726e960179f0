package data

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/base/parallel"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/grid"
	"example.com/cuadros/report/internal/read/shape"
)

// none stands in place of a row's number where there is no such row.
const none = -1

type column struct {
	name          string
	aliases, path []string
	text          func(row int32) string
	pos           func(row int32) diag.Pos
	isStored      func(row int32) bool // as a number, whose mark is then a point
	isLabel       bool                 // declared as text

	values        []float64 // by row; nil for a column of text
	digits        int
	first         [cell.Readings]int32 // the first row with each reading
	marked        []int32              // rows with note calls, flags or signs
	hasDash       bool
	isPadded      bool // some of its numbers have leading zeros
	hasWords      bool // such as "sin dato", which are missing values
	hasGluedFlags bool // as in 2144p
	isRounded     bool // its figures are taken as each rounded apart
	isFitted      bool // its figures have a program's full precision
	hadBlanks     bool // which meant all, and have a name now

	origin *origin // nil for one that the file does not have
}

func newColumn(g *grid.Grid, found *shape.Column) *column {
	c := &column{name: found.Name, aliases: found.Aliases, path: found.Path, text: found.Text, isLabel: found.IsLabel}
	c.pos = func(row int32) diag.Pos { return g.Pos(found.Place(row)) }
	c.isStored = func(row int32) bool { return g.IsStored(found.Place(row)) }
	for kind := range c.first {
		c.first[kind] = none
	}
	return c
}

// title is the name for a message.
func (c *column) title() string { return strings.TrimPrefix(c.name, "\x00") }

func isNumber(text string) bool { return cell.IsNumber(text) }

// readColumns decides which columns are numbers, and reads them with the one decimal mark
// that the whole table supports.
func (t *Table) readColumns() error {
	for _, name := range t.options.Text {
		c, err := t.column(name)
		if err != nil {
			return err
		}
		c.isLabel = true
	}
	faults, plan := make([]error, len(t.columns)), t.options.followed().Plan
	parallel.For(len(t.columns), func(i int) {
		c := t.columns[i]
		switch {
		case c.isLabel:
		case plan != nil:
			t.scanAs(c, plan.Columns[i].IsNumbers)
		default:
			faults[i] = t.scan(c)
		}
		c.isFitted = c.digits > mostOwnDigits && !t.options.IsEarlier
	})
	err := cmp.Or(faults...)
	if err != nil {
		return err
	}
	t.noteMarks()
	t.noteWords()
	return t.settleDecimals()
}

// periodForm is a year with a sign, as where a territory changed, or a span of years.
var periodForm = lazy.Regexp(`^\d{4}([-+]| ?[-–/] ?\d{2,4})$`)

// A census counts the kinds of cell in a column.
type census struct {
	numbers, others int
	odd             map[string]bool // the texts met, while they are few enough to be labels of ages
	labels          int             // among those, the ones that may well stand among numbers
}

const mostOdd = 300

// figuresPerPhrase is how many a column must have for each remark that stands in place of one.
const figuresPerPhrase = 4

// areAll tells whether there are texts, and all are of some kind.
func (s *census) areAll(isOfKind func(string) bool) bool {
	isOther := func(text string) bool { return !isOfKind(text) }
	return len(s.odd) > 0 && len(s.odd) < mostOdd && !slices.ContainsFunc(slices.Collect(maps.Keys(s.odd)), isOther)
}

func (s *census) addText(text string) {
	s.others++
	if len(s.odd) >= mostOdd || s.odd[text] {
		return
	}
	s.odd[text] = true
	if isAge(text) || label.LooksLikeDate(text) || label.IsSummary(text) || periodForm().MatchString(text) {
		s.labels++
	}
}

// scan reads a column as numbers, unless most of it is text, or the rest of it is labels of ages or years.
func (t *Table) scan(c *column) error {
	const enough = 5000 // rows without a number
	var values []float64
	seen := census{odd: map[string]bool{}}
	isKey := slices.Contains(t.keyColumns, c)
	c.hasGluedFlags = c.hasGluedFlags || !isKey && t.Layout.Levels != nil && !t.options.IsEarlier // Eurostat's
	for n, row := range t.rows {
		text := c.text(row)
		if cell.IsPadded(text) {
			c.isPadded = true
			if len(text) >= 4 && strings.Trim(text, "0") != "" {
				return nil
			}
		}
		value := t.readCell(c, row, text, isKey, &seen)
		startsAsText := n == enough && seen.numbers == 0 && seen.others > 0
		if 2*seen.others > len(t.rows) || startsAsText {
			return nil
		}
		if values == nil && !math.IsNaN(value) {
			values = t.missingAt(t.rows[:n])
		}
		if values != nil {
			values[row] = value
		}
	}
	mayMix := isKey || label.IsNotesName(c.name) || label.IsCodeName(c.name) || t.Layout.Fields != nil
	holdsFigures := !isKey && !c.identifies() && !label.IsNotesName(c.name) && !label.IsAgeName(c.name) && !label.IsTimeName(c.name)
	mayMend := holdsFigures && seen.numbers > 0 && !t.options.IsEarlier
	switch {
	case mayMend && seen.areAll(label.StandsForFigure):
		c.values, c.hasWords = values, true
	case mayMend && !c.hasGluedFlags && seen.areAll(isGlued):
		c.hasGluedFlags, c.marked, c.first[cell.NotNumber] = true, nil, none
		return t.scan(c)
	case seen.others == 0 && (seen.numbers > 0 || c.marked == nil):
		if values == nil && len(t.rows) > 0 {
			values = t.missingAt(t.rows)
		}
		c.values = values
	case seen.others > seen.numbers || seen.labels >= len(seen.odd) || mayMix: // it is text
	case mayMend && seen.numbers >= figuresPerPhrase*seen.others && seen.areAll(label.ExplainsNoFigure):
		c.values, c.hasWords = values, true
	default:
		return offer(c.notANumber(), func(o *Options) { o.Text = append(slices.Clip(o.Text), c.name) })
	}
	return nil
}

func isGlued(text string) bool { return cell.WithoutFlag(text) != text }

// scanAs reads a column as an archive says that it was read.
func (t *Table) scanAs(c *column, isNumbers bool) {
	if !isNumbers {
		_ = t.scan(c) // for its leading zeros, and its first cell that is no number
		c.values, c.hasWords = nil, false
		return
	}
	seen := census{odd: map[string]bool{}}
	isKey := slices.Contains(t.keyColumns, c)
	c.values, c.hasGluedFlags = make([]float64, t.size), true
	for _, row := range t.rows {
		c.isPadded = c.isPadded || cell.IsPadded(c.text(row))
		c.values[row] = t.readCell(c, row, c.text(row), isKey, &seen)
	}
	c.hasWords = seen.others > 0
}

// unmarked gives the figure in a cell that has more than that.
func (c *column) unmarked(text string) (bare string, ok bool) {
	if c.hasGluedFlags {
		text = cell.WithoutFlag(text)
	}
	return cell.Unmarked(text)
}

func (t *Table) noteWords() {
	for _, c := range t.columns {
		if c.hasWords {
			row := c.first[cell.NotNumber]
			t.setAside(c.pos(row), "the words in place of figures in %q, such as %q, which are missing values", c.name, c.text(row))
		}
	}
}

// missingAt makes the values of a column. It waits for the first number, so that text takes no room for them.
func (t *Table) missingAt(rows []int32) []float64 {
	values := make([]float64, t.size)
	for _, row := range rows {
		values[row] = math.NaN()
	}
	return values
}

// readCell gives a cell's number, or NaN.
func (t *Table) readCell(c *column, row int32, text string, isKey bool, seen *census) float64 {
	if cell.IsMissing(text) {
		return t.absent(c, text, isKey)
	}
	number, digits, kind := cell.Read(text)
	if kind == cell.NotNumber && !seen.odd[text] {
		bare, isMarked := c.unmarked(text)
		if isMarked && (!isKey || cell.IsYear(bare)) && !label.IsNotesName(c.name) {
			c.marked = append(c.marked, row)
			if cell.IsMissing(bare) {
				return t.absent(c, bare, isKey)
			}
			number, digits, kind = cell.Read(bare)
		}
	}
	if (kind == cell.Point || kind == cell.Ambiguous) && c.isStored(row) {
		kind = cell.NoMark
	}
	if c.first[kind] == none {
		c.first[kind] = row
	}
	if kind == cell.NotNumber {
		seen.addText(text)
		return math.NaN()
	}
	seen.numbers++
	c.digits = max(c.digits, digits)
	return number
}

func (t *Table) absent(c *column, text string, isKey bool) float64 {
	isDash := cell.IsDash(text)
	c.hasDash = c.hasDash || isDash
	if isDash && t.options.Dash == Zero && !isKey {
		return 0
	}
	return math.NaN()
}

// noteMarks tells, once for the table, of the marks that were dropped from figures.
func (t *Table) noteMarks() {
	const mostShown = 4
	var examples []string
	var pos diag.Pos
	count := 0
	for _, c := range t.columns {
		if c.values == nil || c.marked == nil {
			continue
		}
		if count == 0 {
			pos = c.pos(c.marked[0])
		}
		count += len(c.marked)
		for _, row := range c.marked[:min(len(c.marked), 2)] {
			if len(examples) < mostShown && !slices.Contains(examples, c.text(row)) {
				examples = append(examples, c.text(row))
			}
		}
	}
	if count > 0 {
		form := "the note calls, flags or signs of %d cells, as in %q (a sign alone is a missing value, and brackets are no minus)"
		t.setAside(pos, form, count, examples)
	}
}

func (c *column) notANumber() *diag.Error {
	row := c.first[cell.NotNumber]
	if row == none {
		return diag.Faultf("the column %q is text, not numbers", c.name)
	}
	return diag.Errorf(c.pos(row), "%q in the column %q is not a number", c.text(row), c.name).
		WithHint("correct it, or write a dash if it is missing; text=[%q] reads the column as text, "+
			"and range= leaves rows out", c.name)
}

// mostOwnDigits is the most decimals that a person would choose. More are taken for a program's full precision.
const mostOwnDigits = 8

// shownDigits is the decimals that the file has, unless they are a program's full precision.
func (c *column) shownDigits() *int {
	if c.digits > mostOwnDigits {
		return nil
	}
	return &c.digits
}
