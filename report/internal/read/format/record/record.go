// Package record is what the formats with named, typed fields share: dBase, Stata, SPSS, R, Parquet, and text with a codebook.
package record

import (
	"bytes"
	"io"
	"math"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// A Reader goes through the records of a file, holding one at a time.
type Reader interface {
	Fields() []Field
	// Next moves to the next record. It gives io.EOF after the last.
	Next() error
	// Value is that of a field of the record. Its text lasts until Next.
	Value(field int) Value
	// Decode turns a value's text into UTF-8.
	Decode(text []byte) string
	// Omitted is what the records read so far do not show.
	Omitted() Omissions
}

// PartlyHeld is a Reader that has its first rows at hand, and is slow to give every field of the others.
type PartlyHeld interface{ RowsHeld() int }

// An Opener gives a file from its start, as often as it is called.
type Opener func() (io.Reader, error)

// A Field is a column.
type Field struct {
	Name   string
	Title  string
	IsText bool
	// IsWeight tells the one by which the file was saved as weighted.
	IsWeight bool
	// Labels name some values, by their text or by the spelling of their number.
	Labels map[string]string
	// IsFactor says that its numbers are only the places of its labels, which another file orders otherwise.
	IsFactor bool
}

// A Value is a number or a text, by its field. A missing one has no text, and is not a number.
type Value struct {
	Number   float64
	IsNumber bool
	Text     []byte
}

// Numeric gives a number, or a missing value in place of one that is not finite.
func Numeric(number float64) Value {
	isFinite := !math.IsNaN(number) && !math.IsInf(number, 0)
	return Value{Number: number, IsNumber: isFinite}
}

// Trim drops what pads a text to its field's width.
func Trim(text []byte) []byte {
	text, _, _ = bytes.Cut(text, []byte{0})
	return bytes.TrimSpace(text)
}

// A Decoder reads texts that are UTF-8 as such, whatever the file claims, and others by a code page.
type Decoder struct {
	CodePage encoding.Encoding // Windows-1252 if nil
}

// Decode turns a text into UTF-8.
func (d Decoder) Decode(text []byte) string {
	if utf8.Valid(text) {
		return norm.NFC.String(string(text))
	}
	if d.CodePage == nil {
		d.CodePage = charmap.Windows1252
	}
	decoded, _ := d.CodePage.NewDecoder().Bytes(text) // a code page has a character for every byte
	return string(decoded)
}
