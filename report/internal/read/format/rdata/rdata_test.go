package rdata_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/format/record"
)

// R wrote the samples, by testdata/make.R.

func TestAFrameIsTheSameHoweverItWasSaved(t *testing.T) {
	const want = `sexo;edad;peso;vive;lugar;fecha;hora;hijos;causa / ` +
		`1;30;1.5;1;"Peñalolén";"2020-01-31";"2020-01-31 23:59:00";"2";"X85" / ` +
		`2;;;0;"Peñalolén";;;"0";"I219" / ` +
		`;5;-2;;;"1969-12-31";;"5";`
	const fields = "sexo map[1:Mujer 2:Hombre];edad;peso;vive;lugar text;fecha text;hora text;hijos text;causa text"
	for _, name := range []string{"gzip.rds", "bzip2.rds", "xz.rds", "native.rds"} {
		content := formattest.Sample(t, name)
		formattest.Check(t, name, formattest.Records(formattest.Open("d", content, "")), want)
		formattest.Check(t, name, formattest.Fields(formattest.Open("d", content, "")), fields)
	}
}

func TestTheFramesOfAWorkspace(t *testing.T) {
	const households = "hogar;miembros / 1;2 / 2;1"
	workspace := formattest.Sample(t, "varios.RData")
	for member, want := range map[string]string{
		"":             `error: several data frames: hogares, etiquetas, recetas, ola$regiones … member="hogares"`,
		"hogare":       `error: no member "hogare" … hogares`,
		"hogares":      households,
		"ola$regiones": `row_names;n / "Norte";7 / "Sur";8`,
		"etiquetas":    `zona;hijos;letra / 1;3;"a" / 2;;"b" / ;;"a" / aside the fields ["lista"], of kinds that are not read`,
		// The last key has the bits of the double 1.
		"recetas": `n;texto;real;orden;clave / 99999;"99999";"0.3";1;1 / 100000;"100000";"1e+05";2;0 / ` +
			`100001;"100001";;3;"4607182418800017408"`,
	} {
		formattest.Check(t, member, formattest.Records(formattest.Open("d", workspace, member)), want)
	}
	const labels = `zona "Área" map[1:Urbana 2:Rural];hijos;letra text map[a:Alta]`
	formattest.Check(t, "labels", formattest.Fields(formattest.Open("d", workspace, "etiquetas")), labels)
	zipped := formattest.Zipped(map[string]string{"v.RData": workspace})
	formattest.Check(t, "zipped", formattest.Records(formattest.Open("d", zipped, "")), `error: member="v.RData/hogares"`)
	formattest.Check(t, "zipped", formattest.Records(formattest.Open("d", zipped, "v.RData/hogares")), households)
}

func TestColumnsThatDoNotFitAreStreamed(t *testing.T) {
	file, err := formattest.File("d", formattest.Sample(t, "largo.rds"), "")
	if err != nil {
		t.Fatal(err)
	}
	want := "a;b;c" + strings.Repeat(` / 1;"x";1 / 2;"yy";2 / 1;"x";3 / 2;"yy";4`, 10000)
	for _, file.MaxBytes = range []int64{400_000, formattest.MaxBytes} { // its columns take 860,000 bytes
		formattest.Check(t, "rows", formattest.Records(file.Records("")), want)
	}
	file.MaxBytes = 100_000
	formattest.Check(t, "no room", formattest.Records(file.Records("")), "error: than the limit on memory")
}

func TestRowsWhoseValuesWereNotAskedForArePassedOver(t *testing.T) {
	records, err := formattest.Open("d", formattest.Sample(t, "gzip.rds"), "")
	for i := 0; i < 3 && err == nil; i++ {
		err = records.Next()
	}
	if err != nil || record.Spell(records, records.Value(1)) != "5" {
		t.Errorf("the third age is not 5: %v", err)
	}
}

const start = "X\n\x00\x00\x00\x02\x00\x04\x02\x02\x00\x02\x03\x00"

func TestFaults(t *testing.T) {
	const listOfOne = "\x00\x00\x00\x13\x00\x00\x00\x01"
	plain := formattest.Sample(t, "native.rds")
	for content, want := range map[string]string{
		formattest.Sample(t, "vector.rds"):         "holds no data frame … saveRDS",
		plain[:len(plain)-1]:                       "it ends before",
		start + "\x00\x00\x00\x0E\x7F\xFF\xFF\xFF": "it ends before",
		start + "\x00\x00\x00\x63":                 "its objects make no sense",
		start + "\x00\x00\x05\xFF":                 "its objects make no sense",
		start + strings.Repeat(listOfOne, 3000):    "more than 2000 deep",
	} {
		formattest.Check(t, want, formattest.Records(formattest.Open("d", content, "")), "error: "+want)
	}
	formattest.Check(t, "a member", formattest.Records(formattest.Open("d", plain, "x")), "error: is one data frame")
}

func FuzzFrames(f *testing.F) {
	for _, name := range []string{"gzip.rds", "native.rds", "varios.RData"} {
		file, err := formattest.File("d", formattest.Sample(f, name), "")
		if err != nil {
			f.Fatal(err)
		}
		unpacked, err := file.Bytes()
		if err != nil {
			f.Fatal(err)
		}
		for _, member := range []string{"", "recetas", "etiquetas"} {
			f.Add(string(unpacked), member)
		}
	}
	f.Fuzz(func(_ *testing.T, content, member string) { formattest.Drain(content, member) })
}
