package data

import (
	"bytes"
	"fmt"
	"testing"
	"testing/fstest"

	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/label"
)

func load(data []byte, o Options) (*Table, error) {
	return Load(
		&source.Door{Files: fstest.MapFS{"d.csv": {Data: data}}, MaxBytes: max(1<<22, 2*int64(len(data)))},
		"d.csv",
		o,
	)
}

func FuzzAge(f *testing.F) {
	for _, seed := range []string{"0", "<1", "Menores de 1 año", "1-4", "15 a 19 años", "De 5 a 9", "85+", "85 y más", "80 anos ou mais", "2,5"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		key, ok := label.ParseAge(text)
		if !ok {
			return
		}
		if again, ok := label.ParseAge(key.String()); !ok || again.At != key.At || again.IsOpen() != key.IsOpen() {
			t.Errorf("%q is %+v, but written as %q it is %+v", text, key, key, again)
		}
	})
}

func BenchmarkMillionRows(b *testing.B) {
	var file bytes.Buffer
	file.WriteString("área;año;sexo;edad;población\n")
	for i := range 1_000_000 {
		fmt.Fprintf(
			&file,
			"Municipio %d;%d;%s;%d;%d,5\n",
			i/1000,
			1970+i/200%5*10,
			[]string{"Hombres", "Mujeres"}[i/100%2],
			i%100,
			i%9973,
		)
	}
	b.SetBytes(int64(file.Len()))
	b.ReportAllocs()
	for b.Loop() {
		table, err := load(file.Bytes(), Options{Key: Key{Columns: []string{"edad"}}})
		if err == nil {
			table, err = table.Where("área", []Cell{{Text: "Municipio 7"}})
		}
		if err != nil || table.Len() != 1000 {
			b.Fatal(err)
		}
	}
}
