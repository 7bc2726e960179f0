package record

import (
	"golang.org/x/text/encoding"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format/codepage"
)

// Omissions are what a file holds and its records do not show. A tabulation keeps them in the archive.
type Omissions struct {
	Unread   []string `json:"-"`                           // fields whose values lie in another file, or are binary
	Deleted  int64    `json:"rows_deleted,omitempty"`      // rows marked so
	Surplus  int64    `json:"rows_beyond_count,omitempty"` // rows after as many as the file declares
	CodePage string   `json:"unknown_code_page,omitempty"`
	// LinesGoOnAfter is the last position of a codebook that seems whole, if the file's lines are longer.
	LinesGoOnAfter int `json:"lines_go_on_after,omitempty"`
}

// Asides word them, to follow "set aside".
func (o Omissions) Asides() (asides []*diag.Message) {
	if o.Unread != nil {
		asides = append(asides, diag.Messagef("the fields %q, of kinds that are not read", o.Unread))
	}
	if o.Deleted > 0 {
		asides = append(asides, diag.Messagef("the rows (%d) that are marked as deleted", o.Deleted))
	}
	if o.Surplus > 0 {
		asides = append(asides, diag.Messagef("the rows (%d) that follow as many as the file declares", o.Surplus))
	}
	if o.CodePage != "" {
		form := "the code page %s, which is not known: accents may be wrong, and encoding= names another"
		asides = append(asides, diag.Messagef(form, o.CodePage))
	}
	if o.LinesGoOnAfter > 0 {
		form := "what the lines have after position %d, where the codebook ends: see that it is this file's"
		asides = append(asides, diag.Messagef(form, o.LinesGoOnAfter))
	}
	return asides
}

// A Base is what every Reader has besides its values.
type Base struct {
	Decoder
	Omissions Omissions
}

// Omitted is complete once the last record has been read.
func (b *Base) Omitted() Omissions { return b.Omissions }

// UseCodePage takes the one that the author gave or, if that is nil, the one that the file declares, if any.
func (b *Base) UseCodePage(given encoding.Encoding, declared string) {
	b.CodePage = given
	if given != nil || declared == "" {
		return
	}
	b.CodePage = codepage.Named(declared)
	if b.CodePage == nil {
		b.Omissions.CodePage = b.Decode([]byte(declared))
	}
}

// Weight names the field that weights the records in the program that saved them, if one does.
func Weight(fields []Field) string {
	for _, field := range fields {
		if field.IsWeight {
			return field.Name
		}
	}
	return ""
}
