package tally_test

import (
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/format/text"
	"example.com/cuadros/report/internal/read/tally"
)

func FuzzTally(f *testing.F) {
	f.Add([]byte("edad,w\n0,1.5\n\"1-4\",2\n99,\n"), false)
	f.Add([]byte("sep=;\r\nedad;w;\r\n5+;1,5\r\n"), false)
	f.Add([]byte("01015\nñ9225\n"), true)
	f.Fuzz(func(t *testing.T, content []byte, isFixed bool) {
		file, err := formattest.File("p", string(content), "")
		if err != nil {
			return
		}
		r := tally.Request{By: []string{"edad"}, Weight: "w"}
		if isFixed {
			r.Fields = []text.Field{{Name: "edad", First: 1, Last: 2}, {Name: "w", First: 3, Last: 5, Decimals: 1}}
		}
		counted, err := countFile(t.Context(), file, r, 1000)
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
