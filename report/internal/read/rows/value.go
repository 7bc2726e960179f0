package rows

import (
	"math"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// A Value is a number, a text or missing. Most are plain numbers, which have no detail.
type Value struct {
	number float64
	more   *detail
}

type detail struct {
	kind   valueKind
	text   string // of a number, only if the file has it as digits that may be a code, such as 01
	stored string // the file's own bytes, if they differ from the text
	label  *Label
}

type valueKind uint8

const (
	numeric valueKind = iota
	textual
	absent
)

// Missing is no value.
var Missing = Value{more: &detail{kind: absent}}

// Number makes a value of a number, or a missing one of NaN.
func Number(x float64) Value {
	if math.IsNaN(x) {
		return Missing
	}
	return Value{number: x + 0} // which turns -0 into 0
}

// Text makes a value of a text, or a missing one of an empty text.
func Text(text string) Value {
	if text == "" {
		return Missing
	}
	return Value{more: &detail{kind: textual, text: text}}
}

// IsMissing tells no value.
func (v Value) IsMissing() bool { return v.more != nil && v.more.kind == absent }

// IsNumber tells a number, however it is written or labelled.
func (v Value) IsNumber() bool { return v.more == nil || v.more.kind == numeric }

// IsWritten tells a text, and a number that keeps the digits which the file has for it.
func (v Value) IsWritten() bool { return v.more != nil && v.more.text != "" }

// Float gives a number.
func (v Value) Float() float64 { return v.number }

// String gives the value as a cell would have it.
func (v Value) String() string {
	if v.IsNumber() && !v.IsWritten() {
		return cell.Spell(v.number)
	}
	return v.more.text
}

// Stored is String before any decoding.
func (v Value) Stored() string {
	if v.more != nil && v.more.stored != "" {
		return v.more.stored
	}
	return v.String()
}

// Label gives nil for a value that has none.
func (v Value) Label() *Label {
	if v.more == nil {
		return nil
	}
	return v.more.label
}

// Name gives the label or, failing that, the value.
func (v Value) Name() string {
	if v.Label() == nil {
		return v.String()
	}
	return v.more.label.Text
}

// IsUnknown tells a value whose label says that there was no answer.
func (v Value) IsUnknown() bool { return v.Label() != nil && v.more.label.isUnknown }

// asMatched gives a factor's level as the text that it stands for, and any other value as it is.
func (v Value) asMatched() Value {
	if v.isLevel() {
		return Text(v.Name())
	}
	return v
}

func (v Value) isLevel() bool { return v.Label() != nil && v.more.label.Among.areLevels }

// Amount gives the value as something to add up or to class: NaN if it is missing or unknown.
func (v Value) Amount() (x float64, isNumber bool) {
	switch {
	case v.more == nil:
		return v.number, true
	case v.IsMissing() || v.IsUnknown():
		return math.NaN(), true
	case v.IsNumber():
		return v.number, true
	}
	whole, isWhole := cell.Whole(v.more.text)
	return float64(whole), isWhole
}

// Identity is what a value shares with every way of asking for it: whatever its zeros, accents and capitals.
func Identity(text string) string {
	number, isNumber := cell.Number(text)
	switch {
	case isNumber && len(strings.TrimLeft(text, "0")) > exactDigits && isDigits(text):
		return strings.TrimLeft(text, "0")
	case isNumber:
		return cell.Spell(number)
	case cell.IsMissing(text):
		return ""
	}
	return diag.Fold(text)
}

// exactDigits is how many a number always keeps. A longer run of them is a text.
const exactDigits = 15

func isDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

func (v Value) labelled(l *Label) Value {
	var more detail
	if v.more != nil {
		more = *v.more
	}
	more.label = l
	return Value{v.number, &more}
}

// content is the same for equal values, wherever their details lie.
type content struct {
	number float64
	detail
}

func (v Value) content() content {
	if v.more == nil {
		return content{number: v.number}
	}
	return content{v.number, *v.more}
}

// A Label names a value, and goes wherever the value does.
type Label struct {
	Text string
	// Rank, from 1, is its place among the labels that an author chose, which are always shown. A file's have none.
	Rank      int
	Among     *Labels
	isUnknown bool
}

// Labels are those of one column.
type Labels struct {
	Names []string
	codes map[string]Value // by name
	// areLevels tells those of a factor, whose codes mean nothing outside its file.
	areLevels bool
}

// Code gives the value that has a label.
func (l *Labels) Code(name string) (code Value, isLabel bool) {
	code, isLabel = l.codes[name]
	return code, isLabel
}

// Add gives a code with a label that an author chose.
func (l *Labels) Add(code Value, name string) Value { return l.add(code, name, len(l.Names)+1) }

func (l *Labels) add(code Value, name string, rank int) Value {
	code = code.labelled(&Label{Text: name, Rank: rank, Among: l, isUnknown: saysUnknown(name)})
	if l.codes == nil {
		l.codes = map[string]Value{}
	}
	l.Names, l.codes[name] = append(l.Names, name), code
	return code
}

// saysUnknown also takes the labels that codebooks such as IPUMS's write with points or a note: "N.I.U.", "Missing. (1962 only)".
func saysUnknown(name string) bool {
	bare, _, _ := strings.Cut(name, " (")
	bare = strings.ReplaceAll(bare, ".", "")
	return label.IsUnknown(name) || strings.EqualFold(bare, "niu") || strings.EqualFold(bare, "missing")
}
