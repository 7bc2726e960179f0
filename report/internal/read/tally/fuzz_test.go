package tally

import (
	"bytes"
	"io"
	"testing"

	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/text"
)

func FuzzTally(f *testing.F) {
	f.Add([]byte("edad,w\n0,1.5\n\"1-4\",2\n99,\n"), false)
	f.Add([]byte("sep=;\r\nedad;w;\r\n5+;1,5\r\n"), false)
	f.Add([]byte("01015\nñ9225\n"), true)
	f.Fuzz(func(t *testing.T, content []byte, isFixed bool) {
		file, err := format.Identify(
			"p",
			io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content))),
			"",
			1<<22,
		)
		if err != nil {
			return
		}
		r := Request{By: []string{"edad"}, Weight: "w"}
		if isFixed {
			r.Fields = []text.Field{{Name: "edad", First: 1, Last: 2}, {Name: "w", First: 3, Last: 5, Decimals: 1}}
		}
		counted, err := Count(t.Context(), file, r, 1000)
		if err != nil {
			return
		}
		if counted.Check(r) != nil {
			t.Fatalf("%+v does not fit its request", counted)
		}
		dims, err := counted.Dims("")
		if err == nil {
			dims.Series(r)
		}
	})
}
