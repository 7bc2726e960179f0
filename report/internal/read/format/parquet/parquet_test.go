package parquet_test

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/parquet-go/parquet-go"

	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/formattest"
)

func TestEachTypeAsAnotherProgramWritesIt(t *testing.T) {
	const want = `lugar;edad;clave;peso;talla;vive;fecha;hora;saldo;grande / ` +
		`"Peñalolén";30;"9007199254740993";1.5;0.25;1;"2020-01-31";"2020-01-31 23:59:00";-12.5;4000000000 / ` +
		`;;7;;;0;;;3.25;0 / ` +
		`"Lima";-1;;;2;;"1969-12-31";;; / ` +
		`aside the fields ["huella"], of kinds that are not read`
	file := formattest.Sample(t, "personas.parquet")
	for _, c := range []struct{ name, content, want string }{
		{"plain", file, want},
		{"packed", formattest.Gzipped(file), want},
		{"cut short", file[:len(file)-1], "error: damaged or incomplete: it ends before"},
		{"a huge footer", file[:len(file)-8] + "\xFF\xFF\xFF\x7FPAR1", "error: more than 64 MiB"},
		{"a spoilt page", file[:6] + "\xFF\xFF\xFF\xFF" + file[10:], `error: the column "lugar" cannot be read`},
	} {
		formattest.Check(t, c.name, formattest.Records(formattest.Open("d", c.content, "")), c.want)
	}
}

type meter struct {
	io.ReaderAt
	read int
}

func (m *meter) ReadAt(into []byte, offset int64) (int, error) {
	m.read += len(into)
	return m.ReaderAt.ReadAt(into, offset)
}

func TestOnlyTheColumnsAskedForAreRead(t *testing.T) {
	type person struct {
		Number int32
		A, B   float64
		Visits []int32
	}
	const count = 20_000
	random, rows := rand.New(rand.NewPCG(1, 2)), make([]person, count)
	for i := range rows {
		rows[i] = person{Number: int32(i), A: random.Float64(), B: random.Float64()}
	}
	var written bytes.Buffer
	err := parquet.Write(&written, rows, parquet.PageBufferSize(4096), parquet.MaxRowsPerRowGroup(count/3))
	if err != nil {
		t.Fatal(err)
	}
	stored := &meter{ReaderAt: bytes.NewReader(written.Bytes())}
	file, err := format.Identify("d", io.NewSectionReader(stored, 0, int64(written.Len())), "", 0)
	if err != nil {
		t.Fatal(err)
	}
	records, err := file.Records("")
	row := -1
	for ; err == nil; row++ {
		if row%1300 == 0 && records.Value(0).Number != float64(row) { // whole pages lie between
			t.Fatalf("row %d has %v", row, records.Value(0))
		}
		err = records.Next()
	}
	if !errors.Is(err, io.EOF) || row != count || stored.read > written.Len()/3 {
		t.Errorf("%d rows took %d bytes of %d: %v", row, stored.read, written.Len(), err)
	}
}
