package dta

import (
	"encoding/binary"
	"strconv"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format/record"
)

const (
	opening     = "<stata_dta>"
	firstTagged = 117
)

// sizes are the widths, in bytes, of what differs between formats.
type sizes struct {
	variables, rows, kind int
	name, display, title  int64
}

func sizesOf(release int) (s sizes, isKnown bool) {
	switch release {
	case 104:
		return sizes{variables: 2, rows: 4, kind: 1, name: 9, display: 7, title: 32}, true
	case 105:
		return sizes{variables: 2, rows: 4, kind: 1, name: 9, display: 12, title: 32}, true
	case 108:
		return sizes{variables: 2, rows: 4, kind: 1, name: 9, display: 12, title: 81}, true
	case 110, 111, 113:
		return sizes{variables: 2, rows: 4, kind: 1, name: 33, display: 12, title: 81}, true
	case 114, 115:
		return sizes{variables: 2, rows: 4, kind: 1, name: 33, display: 49, title: 81}, true
	case 117:
		return sizes{variables: 2, rows: 4, kind: 2, name: 33, display: 49, title: 81}, true
	case 118, 120:
		return sizes{variables: 2, rows: 8, kind: 2, name: 129, display: 57, title: 321}, true
	case 119, 121:
		return sizes{variables: 4, rows: 8, kind: 2, name: 129, display: 57, title: 321}, true
	}
	return sizes{}, false
}

// tags passes over the markup that formats from 117 have.
func (r *reader) tags(markup string) {
	if r.release >= firstTagged && string(r.stream.Bytes(int64(len(markup)))) != markup {
		r.stream.Fail(record.ErrFields)
	}
}

func (r *reader) text(width int64) string { return r.Decode(record.Trim(r.stream.Bytes(width))) }

func (r *reader) readRelease() {
	s := r.stream
	var isBig bool
	if s.Peek(1) == "<" {
		r.release = firstTagged
		r.tags(opening + "<header><release>")
		r.release, _ = strconv.Atoi(string(s.Bytes(3))) // no number is no known format
		r.tags("</release><byteorder>")
		isBig = string(s.Bytes(3)) == "MSF"
	} else {
		r.release, isBig = int(s.Uint(1)), s.Uint(1) == 1
		s.Skip(2)
	}
	if isBig {
		s.Order = binary.BigEndian
	}
}

// readHeader reads up to the first observation.
func (r *reader) readHeader() {
	s := r.stream
	r.readRelease()
	size, isKnown := sizesOf(r.release)
	if !isKnown {
		form := "it has Stata's format %d, and only 104 to 121 are read"
		s.Fail(diag.Faultf(form, r.release).WithHint("save it again from Stata, with save or saveold"))
		return
	}
	r.tags("</byteorder><K>")
	count := s.Uint(size.variables)
	r.tags("</K><N>")
	r.left = s.Uint(size.rows)
	r.tags("</N><label>")
	if r.release >= firstTagged {
		s.Skip(s.Uint(size.rows / 4)) // the label's length takes one byte in format 117, and two later
		r.tags("</label><timestamp>")
		s.Skip(s.Uint(1))
		r.tags("</timestamp></header><map>")
		s.Skip(14 * 8)
	} else {
		s.Skip(size.title) // its label
	}
	if r.release >= 105 && r.release < firstTagged {
		s.Skip(18) // its date
	}
	r.tags("</map><variable_types>")
	r.readTypes(count, size.kind)
	r.readNames(size)
	r.readCharacteristics(size)
}

func (r *reader) readTypes(count int64, size int) {
	const mostVariables, widestRow = 120_000, 16 << 20
	oldTypes := map[int64]int64{251: typeByte, 252: typeInt, 253: typeLong, 254: typeFloat, 255: typeDouble}
	oldestTypes := map[int64]int64{'b': typeByte, 'i': typeInt, 'l': typeLong, 'f': typeFloat, 'd': typeDouble}
	start := 0
	for range min(count, mostVariables) {
		kind := r.stream.Uint(size)
		switch {
		case r.release <= 110 && kind > 0x7F:
			kind -= 0x7F
		case r.release <= 110:
			kind = oldestTypes[kind]
		case r.release < firstTagged && oldTypes[kind] != 0:
			kind = oldTypes[kind]
		}
		width, isFixed := widths[kind]
		if !isFixed {
			width = int(kind)
		}
		if kind == 0 || start > widestRow || count > mostVariables {
			r.stream.Fail(record.ErrFields)
			return
		}
		r.variables = append(r.variables, variable{kind: kind, start: start, end: start + width, isUnread: kind == typeAlias})
		r.fields = append(r.fields, record.Field{IsText: kind <= longText})
		start += width
	}
	r.row = make([]byte, start)
}

func (r *reader) readNames(size sizes) {
	count := int64(len(r.fields))
	r.tags("</variable_types><varnames>")
	for i := range r.fields {
		r.fields[i].Name = r.text(size.name)
	}
	r.tags("</varnames><sortlist>")
	r.stream.Skip((count + 1) * int64(size.variables))
	r.tags("</sortlist><formats>")
	r.stream.Skip(count * size.display)
	r.tags("</formats><value_label_names>")
	for i := range r.variables {
		r.variables[i].labelSet = r.text(size.name)
	}
	r.tags("</value_label_names><variable_labels>")
	for i := range r.fields {
		r.fields[i].Title = r.text(size.title)
	}
	r.tags("</variable_labels><characteristics>")
}

func (r *reader) readCharacteristics(size sizes) {
	s := r.stream
	lengthSize := 4
	if r.release < 110 {
		lengthSize = 2
	}
	for r.release >= 105 && r.release < firstTagged {
		kind := s.Uint(1)
		r.readCharacteristic(s.Uint(lengthSize), size)
		if kind == 0 { // the end of the list
			break
		}
	}
	for r.release >= firstTagged && s.Err == nil && s.Peek(4) == "<ch>" {
		r.tags("<ch>")
		r.readCharacteristic(s.Uint(lengthSize), size)
		r.tags("</ch>")
	}
	r.tags("</characteristics><data>")
}

// readCharacteristic looks for the weight that svyset declared. A characteristic is its owner, its name and its text.
func (r *reader) readCharacteristic(length int64, size sizes) {
	start := []byte(r.stream.Peek(int(min(length, 3*size.name))))
	r.stream.Skip(length)
	if int64(len(start)) <= 2*size.name || string(record.Trim(start[size.name:2*size.name])) != "_svy_wvar" {
		return
	}
	weight := r.Decode(record.Trim(start[2*size.name:]))
	for i, field := range r.fields {
		r.fields[i].IsWeight = field.Name == weight && !field.IsText
	}
}
