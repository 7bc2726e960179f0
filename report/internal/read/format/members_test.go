package format_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
)

func TestEachKindOfPaperIsPassedOver(t *testing.T) {
	for extension := range strings.FieldsSeq("doc docx rtf htm html xml md png jpg dct sps sas R shx prj cpg") {
		packed := formattest.Zipped(members{"a." + extension: "x", "h.csv": table})
		formattest.Check(t, extension, identified("d", packed, ""), "d/h.csv text [zip]")
	}
}

func TestTheOtherStartsOfFormatsThatAreNotRead(t *testing.T) {
	for start, advice := range map[string]string{
		"A\n2\n1": "ascii", "A\n2\n2": "ascii", "A\n3\n1": "ascii", "RDA3\nA\n": "ascii", "FEA1\x00": "Feather",
	} {
		formattest.Check(t, start, identified("d", start, ""), "error: "+advice+" … which is not read")
	}
	formattest.Check(t, "capitals", identified("d.XPT", "a\x00b", ""), "error: a SAS dataset")
	formattest.Check(t, "text under such a name", identified("d.dic", table, ""), "d.dic text []")
	formattest.Check(t, "text that starts as bzip2 does", identified("d", "BZh;n\na;1\n", ""), "d text []")
}
