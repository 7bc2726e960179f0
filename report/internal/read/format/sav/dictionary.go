package sav

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/encoding"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/format/record"
)

// The kinds of record in a dictionary, and of its extensions.
const (
	recordVariable  = 2
	recordLabels    = 3
	recordLabelled  = 4
	recordDocument  = 6
	recordExtension = 7
	recordEnd       = 999

	machine       = 3
	specialValues = 4
	longNames     = 13
	longTexts     = 14
	codePageID    = 20
	textLabels    = 21
	textMissing   = 22
)

// A variable keeps its texts as the file has them, since the code page comes last.
type variable struct {
	name, title  string
	start, width int // a number has no width
	isWeight     bool
	segments     []*variable // that continue a text of over 255 bytes
	missing      [][2]float64
	missingTexts []string
	labels       []valueLabel
}

type valueLabel struct{ value, label []byte }

type dictionary struct {
	*reader
	bySlot     []*variable // nil where a text goes on
	extensions map[int64][]byte
}

// read gives the kind of compression.
func (d *dictionary) read(codePage encoding.Encoding) (compression int64) {
	s := d.stream
	s.Skip(4 + 60) // the signature and the program
	layout := s.Int32()
	if layout != 2 && layout != 3 {
		s.Order = binary.BigEndian
	}
	s.Skip(4)
	compression = s.Int32()
	weightSlot := s.Int32() - 1
	d.left, d.bias = s.Int32(), s.Float()
	s.Skip(9 + 8 + 64 + 3) // the date, the time and the label
	d.extensions = map[int64][]byte{}
	hasMore := true
	for s.Err == nil && hasMore {
		hasMore = d.readRecord()
	}
	d.row = make([]byte, slotSize*len(d.bySlot))
	if weightSlot >= 0 && weightSlot < int64(len(d.bySlot)) && d.bySlot[weightSlot] != nil {
		d.bySlot[weightSlot].isWeight = true
	}
	d.readNumberFormat()
	d.UseCodePage(codePage, d.declaredCodePage())
	d.makeFields()
	return compression
}

// ofMachine gives one of the numbers that describe the machine which wrote the file, or 0.
func (d *dictionary) ofMachine(position int) int {
	numbers := d.extensions[machine]
	if len(numbers) < 4*(position+1) {
		return 0
	}
	return int(int32(d.stream.Order.Uint32(numbers[4*position:])))
}

func (d *dictionary) readNumberFormat() {
	const floatsAt, ofIBM, ofVAX = 4, 2, 3
	floats := d.ofMachine(floatsAt)
	isBiasRead := d.bias == 100 // as it nearly always is, which shows that the numbers are read rightly
	if (floats == ofIBM || floats == ofVAX) && !isBiasRead {
		fault := diag.Faultf("it has the numbers of an IBM mainframe or a VAX, which are not read")
		d.stream.Fail(fault.WithHint("open it in SPSS or PSPP, and save it again with no password"))
	}
	special := d.extensions[specialValues]
	if len(special) >= slotSize {
		declared := math.Float64frombits(d.stream.Order.Uint64(special))
		d.missing = cmp.Or(declared, d.missing)
	}
}

// declaredCodePage gives its name or, in an older file, its number.
func (d *dictionary) declaredCodePage() string {
	const numberAt, lastVague = 7, 4 // old versions wrote 2, for ASCII, whatever they used
	name, number := string(record.Trim(d.extensions[codePageID])), d.ofMachine(numberAt)
	if name == "" && number > lastVague {
		return strconv.Itoa(number)
	}
	return name
}

// readRecord tells whether more follow.
func (d *dictionary) readRecord() bool {
	s := d.stream
	switch s.Int32() {
	case recordVariable:
		d.readVariable()
	case recordLabels:
		d.readLabels()
	case recordDocument:
		s.Skip(80 * s.Int32())
	case recordExtension:
		kind, size, count := s.Int32(), s.Int32(), s.Int32()
		d.extensions[kind] = s.Bytes(size * count)
	case recordEnd:
		s.Skip(4)
		return false
	default:
		s.Fail(record.ErrFields)
	}
	return true
}

func (d *dictionary) readVariable() {
	s := d.stream
	width, hasTitle, missing := s.Int32(), s.Int32() == 1, s.Int32()
	s.Skip(8) // how it is printed and written
	v := &variable{name: string(record.Trim(s.Bytes(8))), start: slotSize * len(d.bySlot), width: int(width)}
	if hasTitle {
		length := s.Int32()
		v.title = string(s.Bytes(length))
		s.Skip(-length & 3) // up to a multiple of four bytes
	}
	if missing < 0 { // a range, and perhaps one value
		v.missing = append(v.missing, [2]float64{s.Float(), s.Float()})
		missing = -missing - 2
	}
	for range min(missing, 3) {
		if width > 0 {
			v.missingTexts = append(v.missingTexts, string(record.Trim(s.Bytes(slotSize))))
			continue
		}
		value := s.Float()
		v.missing = append(v.missing, [2]float64{value, value})
	}
	if width < 0 {
		v = nil
	}
	d.bySlot = append(d.bySlot, v)
}

func (d *dictionary) readLabels() {
	s := d.stream
	var labels []valueLabel
	for count := s.Int32(); count > 0 && s.Err == nil; count-- {
		value, length := s.Bytes(slotSize), s.Uint(1)
		labels = append(labels, valueLabel{value, s.Bytes(length)})
		s.Skip(-(length + 1) & 7) // the label and its length fill whole slots
	}
	if s.Int32() != recordLabelled {
		s.Fail(record.ErrFields)
	}
	for count := s.Int32(); count > 0 && s.Err == nil; count-- {
		slot := s.Int32() - 1
		if slot < 0 || slot >= int64(len(d.bySlot)) || d.bySlot[slot] == nil {
			s.Fail(record.ErrFields)
			return
		}
		d.bySlot[slot].labels = labels
	}
}

// pairs reads an extension such as "EDAD=Edad\tSEXO=Sexo".
func (d *dictionary) pairs(kind int64) map[string]string {
	pairs := map[string]string{}
	for pair := range strings.SplitSeq(string(d.extensions[kind]), "\t") {
		name, value, _ := strings.Cut(strings.Trim(pair, "\x00"), "=")
		pairs[name] = value
	}
	return pairs
}

// joinSegments lists the variables, each long text with the segments that follow it.
func (d *dictionary) joinSegments() {
	const segmentWidth = 252
	names, widths := d.pairs(longNames), d.pairs(longTexts)
	segmentsLeft := 0
	for _, v := range d.bySlot {
		switch {
		case v == nil:
		case v.start+v.width > len(d.row):
			d.stream.Fail(record.ErrFields)
		case segmentsLeft > 0:
			whole := d.variables[len(d.variables)-1]
			whole.segments = append(whole.segments, v)
			segmentsLeft--
		default:
			width, _ := strconv.Atoi(widths[v.name]) // most have none
			segmentsLeft = (width - 1) / segmentWidth
			if names[v.name] != "" {
				v.name = names[v.name]
			}
			d.variables = append(d.variables, v)
		}
	}
}

// readLongTexts reads the labels and missing values of the texts that are wider than a slot.
func (d *dictionary) readLongTexts() {
	byName := map[string]*variable{}
	for _, v := range d.variables {
		byName[strings.ToLower(v.name)] = v
	}
	for _, kind := range []int64{textLabels, textMissing} {
		s := record.NewStream(bytes.NewReader(d.extensions[kind]))
		s.Order = d.stream.Order
		for s.Err == nil && s.Peek(1) != "" {
			v := byName[strings.ToLower(string(s.Bytes(s.Int32())))]
			switch {
			case v == nil || v.width == 0:
				s.Fail(record.ErrFields) // this stops the extension alone: the data can still be read
			case kind == textLabels:
				s.Skip(4)
				for count := s.Int32(); count > 0 && s.Err == nil; count-- {
					v.labels = append(v.labels, valueLabel{s.Bytes(s.Int32()), s.Bytes(s.Int32())})
				}
			default:
				count, length := s.Uint(1), s.Int32()
				for i := range count {
					next := []byte(s.Peek(4))
					if i > 0 && len(next) == 4 && int64(s.Order.Uint32(next)) == length {
						s.Skip(4) // some programs repeat the length before each value
					}
					v.missingTexts = append(v.missingTexts, string(record.Trim(s.Bytes(length))))
				}
			}
		}
	}
}

func (d *dictionary) makeFields() {
	d.joinSegments()
	if d.variables == nil {
		d.stream.Fail(record.ErrFields)
	}
	if d.stream.Err != nil {
		return
	}
	d.readLongTexts()
	type labelSet struct {
		first  *valueLabel
		isText bool
	}
	shared := map[labelSet]map[string]string{} // many variables may have one set
	for _, v := range d.variables {
		field := record.Field{Name: d.Decode([]byte(v.name)), Title: d.Decode([]byte(v.title)), IsText: v.width > 0}
		field.IsWeight = v.isWeight && !field.IsText
		if len(v.labels) > 0 {
			set := labelSet{&v.labels[0], field.IsText}
			if shared[set] == nil {
				shared[set] = d.decodeLabels(v)
			}
			field.Labels = shared[set]
		}
		d.fields = append(d.fields, field)
	}
}

func (d *dictionary) decodeLabels(v *variable) map[string]string {
	labels := map[string]string{}
	for _, l := range v.labels {
		value := d.Decode(record.Trim(l.value))
		if v.width == 0 {
			value = cell.Spell(math.Float64frombits(d.stream.Order.Uint64(l.value)))
		}
		labels[value] = d.Decode(record.Trim(l.label))
	}
	return labels
}
