package codebook_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
)

func TestEachHeadingOfATableOfVariables(t *testing.T) {
	for _, c := range []struct{ book, headings, want string }{ // each heading stands in place of the question mark
		{
			"?;start;width\nv;2;2\n",
			"Código de la variable|Nome da variável|Nombre de la variable|Variable name|Var_name|VARNAME|Variável|Mnemónico|" +
				"Campo|Field|Nombre|Nome|Columna|Coluna|Column|Código",
			"v / 23",
		},
		{
			"name;?;width\nv;2;2\n",
			"Posición inicial|Pos. inicial|POS_INI|Start position|Start pos|StartPos|INT_POS|First|Begin|From|Inicio|Inicial|" +
				"Desde|Posição|Position|Posiciones|Positions|Pos",
			"v / 23",
		},
		{
			"name;start;?\nv;2;3\n",
			"Posição final|Posición final|Pos. final|POS_FIN|End position|End pos|EndPos|FIN_POS|Last|To|Fin|Fim|Final|Hasta",
			"v / 23",
		},
		{"name;start;?\nv;2;3\n", "Tamaño|Longitud|Ancho|Largo|Largura|Comprimento|Length|Len|Size", "v / 234"},
		{"name;start;?;dec\nv;2;2;1\n", "Enteros|Inteiros", "v / 23.4"},
		{"name;start;width;?\nv;2;3;1\n", "Decimais|Decimal places|Casas decimais|Decimal|dcml", "v / 23.4"},
		{"name;start;width;?\nv;2;3;A\n", "Tipo|COL_TYPE|Format", `v / "234"`},
		{"name;start;width;type\nv;2;3;?\n", "$3.|Alfanumérico|Alpha|Cadena|Carácter|Char|String", `v / "234"`},
		{"name;start;dec\nv;?;-\n", "2–4|2 to 4|2 - 4", "v / 234"},
		{"input @2 v ?3.1;", "F|BEST|z", "v / 23.4"},
		{"input +1 v ?3.;", "DATE|ddmmyy|mmddyy|yymmdd|time|$", `v / "234"`},
		{"dictionary {\n_skip ? v %3.1f\n}", "int|long|float", "v / 23.4"},
		{"dictionary {\n_lrecl(5) _skip(1) v %3? // ojo\n}", "e|g", "v / 234"},
		{"dictionary {\n_column(2) v %3?\n}", "s|S", `v / "234"`},
	} {
		for heading := range strings.SplitSeq(c.headings, "|") {
			book := strings.Replace(c.book, "?", heading, 1)
			formattest.Check(t, book, formattest.Records(open(book, "", "12345\n")), c.want)
		}
	}
}

func TestEachWayOfGivingTitlesAndLabels(t *testing.T) {
	const head, one, two = "var;start;width;", "v map[1:Sí]", "v map[1:Sí 2:No]"
	for _, c := range []struct{ book, words, want string }{
		{
			head + "?\nv;1;2;Zona\n",
			"Descrição|Descripción|Description|Etiqueta|Rótulo|Label|Título|Title|Nombre|Pregunta|Quesito", `v "Zona"`,
		},
		{head + "?\nv;1;2;\"1=Sí; 2: No\"\n", "Categorías|Categories|Valores|Values|Códigos|Codes|Etiquetas|Labels", two},
		{head + "?;category\nv;1;2;1;Sí\n", "Categorías código|Categorías valor|Código|Code|Valor|Value", one},
		{head + "code;?\nv;1;2;1;Sí\n", "Categorías descripción|Value label|Etiqueta del valor|Categoría|Significado", one},
		{head + "code;category\nv;1;2;1;Sí\nv;?;;2;No\n", "1|", two},
		{head + "type;codes\nv;1;2;A;?\n", "1=Sí", "v text map[01:Sí 1:Sí]"},
		{`value f 1 = "Sí" ? = "Otro"; input v 1-2; format V F.;`, "3-8|3<-8|3-<8|3<-<8|low-0", one},
		{`value f ? = "Sí"; input v 1-2; format v f.;`, "-1, 8", "v map[-1:Sí 8:Sí]"},
		{`value $f "a" = ?; input v $ 1-2; format v $f.;`, `'d''un'`, "v text map[a:d'un]"},
		{"input v 1-2 /* Otra */; label v = ?;", `"Zona"`, `v "Zona"`},
	} {
		for word := range strings.SplitSeq(c.words, "|") {
			book := strings.Replace(c.book, "?", word, 1)
			formattest.Check(t, book, formattest.Fields(open(book, "", "01\n")), c.want)
		}
	}
}

func TestWhatACodebookSaysOfItsLines(t *testing.T) {
	ddi := func(attributes, inside string) string {
		return `<codeBook><var name="v" ` + attributes + `><location StartPos="1" width="3"/>` + inside + "</var></codeBook>"
	}
	invalid := func(code string) string { return `<invalrng><item VALUE="` + code + `"/></invalrng>` }
	const pair = "name,start,width,dec\na,1,1,0\nb,2,2,1\n"
	for _, c := range []struct{ name, book, lines, want string }{
		{"FIRSTOBS", `data p; infile "p" firstobs=3; input v 1-3;`, "uno\ndos\n123\n", "v / 123"},
		{"the first line, held", "input #1 v 1-3 @;", "123\n", "v / 123"},
		{"the function INPUT", "input v 1-3; if v then w = input(v, 3.);", "123\n", "v / 123"},
		{"ELSE", "input v 1; else input w 2;", "12\n", "error: several lines"},
		{"WHEN", "input v 1; when (1) input w 2;", "12\n", "error: several lines"},
		{"a second INPUT", "input v 1; input w 2;", "12\n", "error: several lines"},
		{"a second line", "input v 1 #2 w 1;", "12\n", "error: several lines"},
		{"_newline", "dictionary {\nv %1f\n_newline\nw %1f\n}", "12\n", "error: several lines"},
		{"infix's second line", "infix dictionary {\nv 2: 1-2\n}", "12\n", "error: several lines"},
		{"_firstlineoffile", "dictionary {\n_firstlineoffile(2)\nv %3f\n}", "uno\n123\n", "v / 123"},
		{"an invalid code", ddi("", invalid("999")), "999\n001\n", "v /  / 1"},
		{"a code that fills the field", ddi(`dcml="1"`, invalid("999")), "999\n001\n", "v /  / 0.1"},
		{"a code that does not", ddi(`dcml="1"`, invalid("9")), "090\n009\n", "v /  / 0.9"},
		{"a missing text", ddi("", invalid("NS")+`<varFormat type="character"/>`), "NS \nSI \n", `v /  / "SI"`},
		{"signs at the edge", ddi(`dcml="1"`, ""), "- 5\n+ 5\n1E2\n", "v / -0.5 / 0.5 / 100"},
		{"a head has its own marks", pair, "B;A\n25;1\n", "B;A / 25;1"},
		{"tabs", pair, "a\tb\n1\t 25\n", "a;b / 1;25"},
		{"bars", pair, "a|b|c\n1|25|7\n", "a;b;c / 1;25;7"},
		{"an open quote", pair, "a,b\n\"1,2\n", "error: d:2 … is not closed"},
		{"the head again", pair + "name,start,width,dec\nc,4,1,0\n", "1234\n", "a;b;c / 1;2.3;4"},
		{"the end beats the width", "name,start,width,end\nv,2,1,3\n", "123\n", "v / 23"},
	} {
		formattest.Check(t, c.name, formattest.Records(open(c.book, "", c.lines)), c.want)
	}
}
