package docx_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

const wordSpace = ` xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"`

// journal makes a Word file with some styles, and a last section that has some properties.
func journal(t testing.TB, styles, section string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	const fonts = `<majorFont><latin typeface="Futura"/></majorFont><minorFont><latin typeface="Garamond"/></minorFont>`
	const text = `<w:p><w:r><w:t>Instrucciones</w:t></w:r></w:p>`
	body := `<w:body>` + text + `<w:sectPr>` + section + `</w:sectPr></w:body>`
	for name, content := range map[string]string{
		"word/styles.xml":       `<w:styles` + wordSpace + ` xmlns:x="urn:x">` + styles + `</w:styles>`,
		"word/theme/theme1.xml": `<theme><themeElements><fontScheme>` + fonts + `</fontScheme></themeElements></theme>`,
		"word/document.xml":     `<w:document` + wordSpace + `>` + body + `</w:document>`,
		"word/header1.xml":      `<w:hdr` + wordSpace + `>` + text + `</w:hdr>`,
	} {
		member, err := w.Create(name)
		testkit.OK(t, err)
		_, err = member.Write([]byte(content))
		testkit.OK(t, err)
	}
	testkit.OK(t, w.Close())
	return packed.String()
}

const journalStyles = `<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:asciiTheme="minorHAnsi" w:cstheme="x"/>
	<w:lang w:val="de-DE"/></w:rPr></w:rPrDefault>
	<w:pPrDefault><w:pPr><w:jc w:val="right"/></w:pPr></w:pPrDefault></w:docDefaults>
<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/></w:style>
<w:style w:type="paragraph" w:styleId="Ttulo1"><w:name w:val="Heading 1"/>
	<w:pPr><w:numPr><w:numId w:val="77"/></w:numPr></w:pPr>
	<w:rPr><w:rFonts w:asciiTheme="majorHAnsi" w:ascii="Otra"/><w:color w:val="AA0000" w:themeColor="accent1"/><x:glow/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Cuadro"><w:name w:val="Ajeno &lt;&quot;&amp;"/></w:style>
<w:style w:type="paragraph" w:styleId="a&quot;b"><w:name w:val="caption"/></w:style>
<w:style w:type="numbering" w:styleId="Lista"><w:name w:val="Lista"/></w:style>`

const journalPage = `<w:pgSz w:w="9000" w:h="13000"/>
<w:pgMar w:top="1000" w:right="1100" w:bottom="1200" w:left="1000" w:gutter="300"/>`

func withReference(reference string) testkit.Files {
	f := testkit.SmallThesis()
	f["a.md"] = strings.Replace(f["a.md"], "lang:", "reference-doc: revista.docx\nlang:", 1)
	f["revista.docx"] = reference
	return f
}

func TestAReferenceDocumentGivesItsStylesAndPage(t *testing.T) {
	_, data := withReference(journal(t, journalStyles, journalPage)).As(t, job.Word, "")
	parts := testkit.PartsOf(t, data)
	checkNames(t, parts)
	body, styles := brief(t, parts["word/document.xml"]), brief(t, parts["word/styles.xml"])
	testkit.Has(t, body, "pStyle=Ttulo1 ", `pStyle=a"b `, `[pStyle=Normal] "Véanse`, "tblStyle=Cuadro_ ")
	testkit.Has(t, body, "pgSz(w=9000 h=13000 ", "pgMar(top=1000 right=1100 bottom=1200 left=1300 ")
	testkit.Has(t, styles, "rPrDefault([rFonts(ascii=Garamond) lang=es-CL]) pPrDefault([jc=right])")
	testkit.Has(t, styles, "[rFonts(ascii=Futura) color=AA0000]", `name=Ajeno <"&`)
	testkit.Lacks(t, styles, "glow", "de-DE", "Heading1", "themeColor", "numId=77", "Lista")
	testkit.Lacks(t, fmt.Sprint(parts), "Instrucciones")
	t.Run("validator", func(t *testing.T) { testkit.ValidateOffice(t, testkit.SaveAs(t, "a.docx", data)) })
}

func TestAPageThatLeavesNoRoomForTextIsNotTaken(t *testing.T) {
	for _, section := range []string{"", `<w:pgSz w:w="3000" w:h="13000"/>`, `<w:pgSz w:w="9000" w:h="5000"/>`} {
		_, data := withReference(journal(t, "", section)).As(t, job.Word, "")
		testkit.Has(t, testkit.PartsOf(t, data)["word/document.xml"], `w:w="11906" w:h="16838"`) // A4
	}
}

func TestAReferenceThatIsNoWordDocumentIsRefused(t *testing.T) {
	for _, reference := range []string{"not a document", journal(t, "<unclosed>", "")} {
		faults := withReference(reference).FaultsWith(t, job.Options{Format: job.Word})
		testkit.Has(t, faults.Error(), "a.md:5:", "not a Word document", "save it from Word")
	}
}

func FuzzReferenceDocument(f *testing.F) {
	f.Add(journalStyles)
	f.Fuzz(func(t *testing.T, styles string) {
		in := testkit.Files{"a.md": "---\nreference-doc: r.docx\n---\nA", "r.docx": journal(t, styles, "")}
		j := in.Job(job.Options{Format: job.Word})
		err := j.Build(t.Context())
		if err != nil {
			testkit.Lacks(t, err.Error(), "internal error")
			return
		}
		testkit.PartsOf(t, j.Data)
	})
}

func TestNoTableHasMoreColumnsThanWordAllows(t *testing.T) {
	casebook := "---\nreference-doc: r.docx\n---\n" + testkit.Block(`cuadro([column("c", {"x": 1}) for k in range(70)])`)
	wide := testkit.Files{"r.docx": journal(t, "", `<w:pgSz w:w="90000" w:h="90000"/>`)}
	var counts []int
	for _, grid := range testkit.Matches(written(t, "", casebook, wide)("document"), `tblGrid(.*)`) {
		counts = append(counts, strings.Count(grid, "gridCol"))
	}
	if !slices.Equal(counts, []int{63, 9}) { // each with the stub
		t.Errorf("the tables have %v columns", counts)
	}
}
