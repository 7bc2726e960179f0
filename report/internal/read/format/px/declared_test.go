package px_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/format/px"
)

func TestOnlyWhatIsNotUTF8IsDecodedAsDeclared(t *testing.T) {
	for raw, end := range map[string]string{
		"CODEPAGE=\"windows-1250\";\xA3": ";Ł",
		"codepage = \"IBM850\";\xA4":     ";ñ",
		"CODEPAGE=\"windows-1250\";ñ":    ";ñ",
		"CODEPAGE=\"ISO-8859-15\";\x96":  ";\x96",
		"CODEPAGE=\"UTF-8\";\xF1":        ";\xF1",
		"CODEPAGE=\"otra\";\xF1":         ";\xF1",
	} {
		got := string(px.AsDeclared([]byte(raw)))
		if !strings.HasSuffix(got, end) {
			t.Errorf("%q gives %q", raw, got)
		}
	}
}

func TestEachKeywordThatMayComeFirst(t *testing.T) {
	for keyword := range strings.FieldsSeq("CODEPAGE LANGUAGE CREATION-DATE MATRIX SUBJECT-AREA TITLE") {
		if !px.Starts(keyword + `="a";`) {
			t.Errorf("%s starts no PC-Axis file", keyword)
		}
	}
}
