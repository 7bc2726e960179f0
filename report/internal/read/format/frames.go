package format

import (
	"slices"
	"strings"

	"golang.org/x/text/encoding"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/read/format/rdata"
	"example.com/cuadros/report/internal/read/format/record"
)

// frameInMember parts the name of a file of R's in a zip file from that of one of its frames: datos.RData/personas.
var frameInMember = lazy.Regexp(`(?i)^(.*\.(?:rdata|rda|rds))/(.+)$`)

// frameRecords reads the data frame that was named, or else the only one.
func (f *File) frameRecords(codePage encoding.Encoding) (record.Reader, error) {
	frames, err := rdata.Frames(f.Open, codePage, f.MaxBytes)
	if err != nil {
		return nil, f.Damaged(err)
	}
	var names []string
	for _, frame := range frames {
		names = append(names, frame.Name)
	}
	chosen := slices.Index(names, f.frame)
	switch {
	case f.frame == "" && len(frames) == 1:
		chosen = 0
	case f.frame == "":
		return nil, diag.Faultf("%s holds several data frames: %s", f.Name, strings.Join(names, ", ")).
			WithHint("member=%q chooses one", strings.TrimPrefix(f.Member+"/"+names[0], "/"))
	case chosen < 0 && names[0] == "":
		return nil, diag.Faultf("%s is one data frame, and has no members", f.Name)
	case chosen < 0:
		return nil, diag.Faultf("%s has no member %q", f.Name, f.frame).Hinted(diag.Suggest(f.frame, names))
	}
	records, err := frames[chosen].Records()
	return records, f.Damaged(err)
}
