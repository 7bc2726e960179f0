package dta

import (
	"bytes"
	"slices"
	"strconv"

	"example.com/cuadros/report/internal/read/format/record"
)

// readTrailer reads what follows the observations: long texts, and the labels of values.
func (r *reader) readTrailer() {
	s := r.stream
	size, _ := sizesOf(r.release)
	r.tags("</data><strls>")
	r.longTexts = map[longTextID][]byte{}
	for r.release >= firstTagged && s.Err == nil && s.Peek(3) == "GSO" {
		s.Skip(3)
		id := longTextID{uint64(s.Uint(4)), uint64(s.Uint(size.rows))}
		s.Skip(1) // whether it is stored as binary, as mere text may be
		content := bytes.TrimRight(s.Bytes(s.Uint(4)), "\x00")
		r.longTexts[id] = record.Trim(content)
		position := id[0] - 1
		if bytes.IndexByte(content, 0) >= 0 && position < uint64(len(r.variables)) {
			r.variables[position].isUnread = true
		}
	}
	r.tags("</strls><value_labels>")
	sets := map[string]map[string]string{}
	for s.Err == nil && r.hasMoreLabels() {
		if r.release <= 105 {
			count, name := s.Uint(2), r.text(size.name)
			sets[name] = r.shortLabels(count)
			continue
		}
		r.tags("<lbl>")
		length := s.Uint(4)
		name := r.text(size.name)
		s.Skip(3)
		sets[name] = r.labels(s.Bytes(length))
		r.tags("</lbl>")
	}
	r.tags("</value_labels>")
	for i, v := range r.variables {
		if !r.fields[i].IsText {
			r.fields[i].Labels = sets[v.labelSet]
		}
	}
}

// hasMoreLabels looks for the tag of a set of labels. Formats without tags have sets up to the file's end.
func (r *reader) hasMoreLabels() bool {
	const tag = "<lbl>"
	next := r.stream.Peek(len(tag))
	if r.release < firstTagged {
		return len(next) == len(tag)
	}
	return next == tag
}

// shortLabels reads a set of Stata 5 or earlier: its values, and then a label of eight bytes for each.
func (r *reader) shortLabels(count int64) map[string]string {
	r.stream.Skip(1)
	values := r.stream.Bytes(2 * count)
	labels := map[string]string{}
	for value := range slices.Chunk(values, 2) {
		labels[strconv.Itoa(int(int16(r.stream.Order.Uint16(value))))] = r.text(8)
	}
	return labels
}

// labels reads a table of a count, a length, the offset of each label, each value, and the labels.
func (r *reader) labels(table []byte) map[string]string {
	const longest = 500 // so that labels which share one endless text take no more room than that
	order := r.stream.Order
	if len(table) < 8 || int64(order.Uint32(table)) > int64(len(table)/8-1) {
		r.stream.Fail(record.ErrFields)
		return nil
	}
	count := int(order.Uint32(table))
	offsets, values, texts := table[8:], table[8+4*count:], table[8+8*count:]
	labels := map[string]string{}
	room := 2*len(table) + 1<<16
	for i := range count {
		text := texts[min(int(order.Uint32(offsets[4*i:])), len(texts)):]
		label := r.Decode(record.Trim(text[:min(len(text), longest)]))
		labels[strconv.Itoa(int(int32(order.Uint32(values[4*i:]))))] = label
		room -= len(label)
		if room < 0 {
			r.stream.Fail(record.ErrBloat)
			return nil
		}
	}
	return labels
}
