package codebook_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/codebook"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/format/record"
)

func open(book, part, lines string) (record.Reader, error) {
	layout, err := codebook.Parse("libro", []byte(book), part, formattest.MaxBytes)
	if err != nil {
		return nil, err
	}
	file, err := formattest.File("d", lines, "")
	if err == nil {
		err = layout.Apply(file)
	}
	if err != nil {
		return nil, err
	}
	return file.Records("")
}

// The figures are made up.
const (
	persons = "01103012550\n022 . -0025\n0310071.125\n"
	rows    = `uf;sexo;edad;peso / "01";1;30;125.5 / "02";2;;-0.25 / "03";1;7;1.125`

	bare     = "uf text;sexo;edad;peso"
	titled   = `uf "Región" text;sexo "Sexo";edad;peso`
	labelled = `uf "Región" text;sexo "Sexo" map[1:Hombre 2:Mujer];edad;peso`
)

var books = []struct{ name, text, fields string }{
	{"DDI", `<?xml version="1.0" encoding="ISO-8859-1"?><codeBook xmlns="ddi:codebook:2_5"><dataDscr>
		<var name="uf"><location StartPos="1" EndPos="2"/><labl>Regi` + "\xF3" + `n</labl><varFormat type="character"/></var>
		<var name="sexo"><location StartPos="3" width="1"/><labl>Sexo</labl>
			<catgry><catValu>1</catValu><labl>Hombre</labl></catgry><catgry><catValu>02</catValu><labl>Mujer</labl></catgry></var>
		<var name="edad"><location StartPos="4" EndPos="6"/></var>
		<var name="peso" dcml="2"><location StartPos="7" EndPos="11"/></var></dataDscr></codeBook>`, labelled},
	{"SAS with informats", `/* it's; a comment */ data p; infile "a;b.txt" lrecl=11;
		input
		@0001 uf $2. /* Región */
		@0003 sexo 1. /* Sexo */
		/* of no variable */
		edad 3. +0 peso 5.2; run;`, titled},
	{"SAS with columns", `* don't run;
		proc format; value s_f 1 = "Hombre" 2 = 'Mujer' 3-8 = "Otro" other = "?"; run;
		data p; INPUT uf $ 1-2 sexo 3 edad 4 - 6 peso 7-11 .2;
		label UF = "Región" sexo = "Sexo"; format sexo s_f. peso 11.2;`, labelled},
	{"a bare SAS list", "@1 uf $CHAR2.\n@3 sexo 1.\n@4 edad 3.\n@7 peso 5.2\n", bare},
	{"Stata's infile", `infile dictionary using p.raw {
		* it's a comment
		_lines(1)
		_column(1) str2 uf %2s "Región"
		byte sexo :sexos %1f "Sexo"
		_column(4) edad %3f
		_skip(0) double peso %5.2f
		}`, titled},
	{"a table", "name,start,width,decimals,type\nuf,1,2,,text\nsexo,3,1\nedad,4,3\npeso,7,5,2\n", bare},
	{"a table of spans", "Variable;Posición;Tipo;Decimales\nuf;1-2;A;\nsexo;3-3;N;\nedad;4 a 6;N;\npeso;7-11;N;2\n", bare},
	{"a table with codes in its cells", "VAR;NOME;POSIÇÃO INICIAL;INT;DEC;TIPO\nuf;Región;1;2;;A\n" +
		"sexo;\"Sexo:\n1- Hombre\n2 – Mujer\";3;1;;C\nedad;;4;3;;N\npeso;;7;3;2;N\n", labelled},
	{"a table with codes in its rows", "Dicionário;;;;;;;;\n" +
		"Posição inicial;Tamanho;Código da variável;Quesito;;Categorias;;Decimais;Formato\n;;;nº;descrição;Tipo;Descrição;;\n" +
		"Parte 1;;;;;;;;\n1;2;uf;;Región;;;;texto\n3;1;sexo;7;Sexo;1;Hombre;;\n;;;;;2;Mujer;;\n;;;;;;Não aplicável;;\n" +
		"4;3;edad;;;0 a 130;Anos;;\n7;5;peso;;;;;2;\n", labelled},
}

func TestEveryKindOfCodebookGivesTheSameRecords(t *testing.T) {
	for _, book := range books {
		formattest.Check(t, book.name, formattest.Records(open(book.text, "", persons)), rows)
		formattest.Check(t, book.name, formattest.Fields(open(book.text, "", persons)), book.fields)
	}
}

func TestLinesAsTheyAreSaved(t *testing.T) {
	const book = "name,start,end\nlugar,1,3\nn,4,5\n"
	const both = `lugar;n / "Ñuñ";12 / "Ica";3`
	for _, c := range []struct{ name, lines, want string }{
		{"UTF-8 from Windows", "\uFEFFÑuñ12\r\nIca03\r\n\r\n\x1A", both},
		{"Latin-1", "\xD1u\xF112\nIca 3", both},
		{"packed", formattest.Gzipped("Ñuñ12\nIca03\n"), both},
		{"with a head", "lugar,n\nÑuñ,12\n\"Ica\",3\n", both},
		{"a cell too many", "lugar,n\nIca,3,4\n", "error: d:2 … 3 cells"},
		{"a point for no text", " . 12\nIca03\n", `lugar;n / ;12 / "Ica";3`},
		{"trimmed", "Ica\nIca03\n", `lugar;n / "Ica"; / "Ica";3`},
		{"cut short", "Ica12\nIca12\nIca1", "error: it ends before"},
		{"of a narrower file", "Ica1\nIca2\n", "error: the lines have 4 characters, and the codebook describes 5"},
		{"of a wider file", "Ñuñ123\nIca034\n", both + " / aside what the lines have after position 5, where the codebook ends: see that it is this file's"},
		{"no line ends", strings.Repeat("x", 1<<20), "error: not each on a line of its own"},
		{"binary", "Ica\x001", "error: not a text file"},
		{"of another format", "$FL2", "error: layout is for text, and d is SPSS"},
	} {
		formattest.Check(t, c.name, formattest.Records(open(book, "", c.lines)), c.want)
	}
}

func TestLongFiguresLoseNothingThatMatters(t *testing.T) {
	const lines = "1234567890123456789" + "0123456789012345\n"
	got := formattest.Records(open("input clave 19. peso 16.13;", "", lines))
	formattest.Check(t, "a key and a weight", got, `clave;peso / "1234567890123456789";12.3456789012345`)
}

func TestADictionaryOfInfix(t *testing.T) {
	const book = "infix dictionary using p.dat {\n2 firstlineoffile\n1 lines\nstr uf 1: 1-2\nbyte sexo 3\n}"
	formattest.Check(t, "infix", formattest.Records(open(book, "", "title\n011\n")), `uf;sexo / "01";1`)
}

const hierarchical = `<codeBook><fileDscr><fileTxt><fileStrc>
	<recGrp recidvar="T" rectype="P"/><recGrp recidvar="T" rectype="H"/></fileStrc></fileTxt></fileDscr>
	<var name="T" rectype="H P"><location StartPos="1" EndPos="1"/></var>
	<var name="zona" rectype="H"><location StartPos="2" EndPos="2"/></var>
	<var name="edad" rectype="P"><location StartPos="2" EndPos="3"/><codInstr>Codes98 = 98 y más</codInstr>
		<catgry missing="Y"><catValu>99</catValu></catgry></var></codeBook>`

func TestPersonsTakeTheVariablesOfTheirHousehold(t *testing.T) {
	const lines = "H1\nP30\nP99\nH3\nH2\nP05\n"
	for _, c := range []struct{ part, lines, want string }{
		{"", lines, `T;zona;edad / "P";1;30 / "P";1; / "P";2;5`},
		{"h", lines, `T;zona / "H";1 / "H";3 / "H";2`},
		{"X", lines, `error: no records called "X"`},
		{"", "P30\n", "error: d:1 … before any household"},
		{"", "H1\nZ1\n", `error: d:2 … no records of the type "Z"`},
	} {
		formattest.Check(t, c.part, formattest.Records(open(hierarchical, c.part, c.lines)), c.want)
	}
	formattest.Check(t, "labels", formattest.Fields(open(hierarchical, "", lines)), "T text;zona;edad map[98:98 y más]")
}

func TestACodebookOfSeveralFilesNeedsAChoice(t *testing.T) {
	const ddi = `<codeBook><fileDscr ID="dom"/><fileDscr ID="pes"/>
		<var name="a" files="dom"><location StartPos="1" EndPos="2"/></var>
		<var name="b" files="pes"><location StartPos="2" EndPos="2"/></var></codeBook>`
	for _, book := range []string{ddi, "data dom; input a 1-2; data pes; input b 2;"} {
		formattest.Check(t, "none", formattest.Records(open(book, "", "12")), `error: dom, pes … sheet="dom"`)
		formattest.Check(t, "by name", formattest.Records(open(book, "PES", "12")), "b / 2")
		formattest.Check(t, "by number", formattest.Records(open(book, "1", "12")), "a / 12")
	}
}

func TestFaultsHaveTheirPlace(t *testing.T) {
	for book, want := range map[string]string{
		"a,b\n1,2\n":                               "libro is no codebook … name, start and width",
		"name,start,width\na,1,1\nb,x,1\n":         `libro:3 … "b" needs its first and last`,
		"name,start,width\na,1,1\n,2,1\n":          "libro:3 … has no name",
		"name,start,width\na,1,1\na,2,1\n":         "libro:3 … described twice",
		"input a 1-999999999;":                     `"a" needs its first and last`,
		"input a b;":                               `"a" needs its first and last`,
		"input a 30.25;":                           "from 0 to 20 decimals",
		"input\n a pd4.;":                          `libro:2 … "pd4." is not understood`,
		"input a 1 / b 1;":                         "several lines are not read",
		"input t $ 1 @;\nif t='H' then input a 2;": "libro:2 … several lines are not read",
		"dictionary {\n_lines(2)\na %1f\n}":        "libro:2 … several lines are not read",
		"dictionary {\na %1f\n":                    "no } after them",
		"<codeBook>\n<var name='a'>":               "libro:2 … XML is damaged",
		"<codeBook><var name='a'/></codeBook>":     `"a" needs its first and last`,
		books[0].text:                              "the lines have 12 characters, and the codebook describes 11",
	} {
		formattest.Check(t, book, formattest.Records(open(book, "", "011030125501\n")), "error: "+want)
	}
}

func FuzzCodebook(f *testing.F) {
	for _, book := range books {
		f.Add(book.text, persons)
	}
	f.Add(hierarchical, "H1\nP30\n")
	f.Fuzz(func(_ *testing.T, book, lines string) { formattest.Records(open(book, "", lines)) })
}
