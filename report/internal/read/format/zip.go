package format

import (
	"archive/zip"
	"bufio"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format/record"
	"example.com/cuadros/report/internal/read/format/xlsx"
)

// papers are the extensions of what offices pack beside their data.
var papers = strings.Fields(".pdf .doc .docx .rtf .htm .html .xml .md .png .jpg .do .dct .sps .sas .r .shp .shx .prj .cpg")

func buffered(source io.Reader) io.Reader { return bufio.NewReaderSize(source, 1<<18) }

// directory lists the parts of a file that is a zip archive.
func (f *File) directory() (*zip.Reader, error) {
	stored, err := f.whole()
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(stored, stored.Size())
	if errors.Is(err, zip.ErrInsecurePath) { // nothing is written by those names
		err = nil
	}
	return archive, f.Damaged(err)
}

func partNamed(archive *zip.Reader, name string) *zip.File {
	i := slices.IndexFunc(archive.File, func(part *zip.File) bool { return part.Name == name })
	if i < 0 {
		return nil
	}
	return archive.File[i]
}

// openZip tells a workbook, which is a zip archive too, or else goes into a member.
func (f *File) openZip(member string) error {
	archive, err := f.directory()
	if err != nil {
		return err
	}
	switch {
	case slices.ContainsFunc(archive.File, xlsx.IsMainPart):
		f.Kind = XLSX
		return f.checkUnpacked(archive)
	case partNamed(archive, "content.xml") != nil:
		f.Kind = ODS
		return f.checkUnpacked(archive)
	case partNamed(archive, "[Content_Types].xml") != nil:
		return diag.Faultf("%s is an Office document, but no workbook that is read", f.Name).Hinted(saveAs)
	}
	part, err := f.choose(archive, member)
	if err != nil {
		return err
	}
	const encrypted = 1
	if part.Flags&encrypted != 0 || part.Method != zip.Store && part.Method != zip.Deflate {
		return diag.Faultf("%s has a password, or a kind of compression that is not read", f.Name).
			WithHint("unpack it first")
	}
	f.Name, f.stored = f.Name+"/"+f.Member, nil
	f.Open = func() (io.Reader, error) { return part.Open() }
	return nil
}

// checkUnpacked trusts the sizes that parts declare, since the zip reader holds them to those.
func (f *File) checkUnpacked(archive *zip.Reader) error {
	var unpacked float64
	for _, part := range archive.File {
		unpacked += float64(part.UncompressedSize64)
	}
	if unpacked > float64(f.MaxBytes) {
		form := "%s unpacks to %.0f MiB, over the limit of %d MiB"
		return diag.Faultf(form, f.Name, unpacked/(1<<20), f.MaxBytes>>20).
			WithHint("save the sheet as CSV; --max-memory raises the limit")
	}
	return nil
}

// choose gives the member with that path or name, or else the only one that may be data.
func (f *File) choose(archive *zip.Reader, member string) (*zip.File, error) {
	var found []*zip.File
	f.Members = nil
	wanted := diag.Fold(strings.ReplaceAll(member, `\`, "/"))
	for _, part := range archive.File {
		name := nameOf(part)
		isPaper := slices.Contains(papers, strings.ToLower(path.Ext(name)))
		if strings.HasSuffix(name, "/") || strings.HasPrefix(path.Base(name), ".") || isPaper {
			continue
		}
		f.Members = append(f.Members, name)
		if member == "" || strings.HasSuffix("/"+diag.Fold(name), "/"+wanted) {
			found = append(found, part)
		}
	}
	switch {
	case len(f.Members) == 0:
		return nil, diag.Messagef("%s holds no data file", f.Name)
	case len(found) == 0:
		return nil, diag.Faultf("%s has no member %q", f.Name, member).Hinted(diag.Suggest(member, f.Members))
	case len(found) > 1:
		return nil, diag.Faultf("%s holds several files: %s", f.Name, strings.Join(f.Members, ", ")).
			WithHint("member=%q chooses one", nameOf(found[0]))
	}
	f.Member = nameOf(found[0])
	return found[0], nil
}

func nameOf(part *zip.File) string {
	return strings.ReplaceAll(record.Decoder{CodePage: dosLatin}.Decode([]byte(part.Name)), `\`, "/")
}
