package ods_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/format/ods"
)

const styles = `<style name="hidden"><table-properties display="false"/></style>
<style name="shown"><table-properties display="true"/></style>
<style name="up"><text-properties text-position="super 58%"/></style>
<style name="above"><text-properties text-position="33% 58%"/></style>
<style name="down"><text-properties text-position="sub 58%"/></style>
<style name="below"><text-properties text-position="-33% 58%"/></style>
<style name="level"><text-properties text-position="0% 100%"/></style>`

func read(tables string) string {
	return formattest.Book(ods.Open(strings.NewReader("<document>"+styles+tables+"</document>"), 1<<20))
}

func cell(attributes, text string) string {
	return "<table-cell " + attributes + "><p>" + text + "</p></table-cell>"
}

func row(cells string) string { return "<table-row>" + cells + "</table-row>" }

func TestCells(t *testing.T) {
	styled := func(style string) string { return cell("", `120<span style-name="`+style+`">1</span>`) }
	for _, c := range []struct{ name, rows, want string }{
		{"the value, not its look", row(cell(`value-type="float" value="1305.5"`, "1.306")), "A1=1305.5"},
		{"a share", row(cell(`value-type="percentage" value="0.05"`, "5%")), "A1=0.05"},
		{"money", row(cell(`value-type="currency" value="7"`, "$7")), "A1=7"},
		{"a date", row(cell(`value-type="date" date-value="2020-04-01"`, "01-abr")), "A1=43922"},
		{"a time", row(cell(`value-type="time" time-value="PT36H00M00S"`, "36:00")), "A1=1.5"},
		{"flags", row(cell(`value-type="boolean" boolean-value="true"`, "SÍ") + cell(`value-type="boolean"`, "NO")), "A1=1 B1=0"},
		{"a code keeps its zeros", row(cell(`value-type="float" value="10101"`, "010101")), "A1=010101"},
		{"a rounded figure is no code", row(cell(`value-type="float" value="7.4"`, "007")), "A1=7.4"},
		{"an error is no zero", row(cell(`value-type="float" value="0" c:value-type="error"`, "#DIV/0!")), `A1="#DIV/0!"`},
		{"spaces and lines", row(cell("", "a<s/>b<tab/>c<line-break/>d</p><p>e")), `A1="a b c d e"`},
		{"a comment", row("<table-cell><annotation><p>ojo</p></annotation><p>a</p></table-cell>"), `A1="a"`},
		{"a drawing", "<shapes>" + row(cell("", "no")) + "</shapes>" + row(cell("", "a")), `A1="a"`},
		{"raised calls", row(styled("up") + styled("above")), `A1="120 (1)" B1="120 (1)"`},
		{"other runs", row(styled("down") + styled("below") + styled("level")), `A1="1201" B1="1201" C1="1201"`},
		{"hidden rows", `<table-row visibility="collapse">` + cell("", "a") + "</table-row>", `A1="a"`},
		{
			"repeats",
			`<table-row number-rows-repeated="2"/><table-row number-rows-repeated="2">` +
				`<table-cell number-columns-repeated="2"/>` + cell(`number-columns-repeated="2"`, "a") + "</table-row>",
			`C3="a" D3="a" C4="a" D4="a"`,
		},
		{
			"merges",
			row(cell(`number-columns-spanned="3" number-rows-spanned="2"`, "a") +
				`<covered-table-cell number-columns-repeated="2"><p>no</p></covered-table-cell>` + cell("", "b")),
			`A1="a" D1="b" merged A1:C2`,
		},
		{
			"blanks up to the sheet's end take no room",
			row(cell("", "a")) + `<table-row number-rows-repeated="1048575"><table-cell number-columns-repeated="16384"/></table-row>`,
			`A1="a"`,
		},
	} {
		formattest.Check(t, c.name, read(`<table name="H">`+c.rows+"</table>"), "H: "+c.want)
	}
}

func TestSheets(t *testing.T) {
	sheet := func(attributes, text string) string {
		return "<table " + attributes + ">" + row(cell("", text)) + "</table>"
	}
	two := sheet(`name="A" style-name="hidden"`, "a") + sheet(`name="B" style-name="shown"`, "b")
	formattest.Check(t, "two", read(two), `A (hidden): A1="a" / B: A1="b"`)
	formattest.Check(t, "a cell outside any", read(row(cell("", "a"))), "")
	formattest.Check(t, "cut short", read("<table><table-row><table-cell><p>a"), "error: XML syntax error")
	formattest.Check(t, "too many sheets", read(strings.Repeat("<table/>", 5000)), "error: more cells than the limit")
	endless := `<table><table-row number-rows-repeated="9999999999">` + cell("", "a") + "</table-row></table>"
	formattest.Check(t, "too many cells", read(endless), "error: more cells than the limit")
}
