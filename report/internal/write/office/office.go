// Package office packs the parts of a Word document or a workbook, by the Open Packaging Conventions.
package office

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"path"
	"strings"
	"time"

	"github.com/klauspost/compress/flate"
)

const (
	header = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	// Relations is the namespace of the attributes that name a part, and the stem of the kinds of relation.
	Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	// mark is the comment of the zip file, which a program that saves it again does not keep.
	mark = "Cuadros"
)

// A Package is a file being put together.
type Package struct {
	root  Part
	parts []*Part
}

// A Part is one file within it.
type Part struct {
	bytes.Buffer
	name, mediaType string
	relations       []string
	ids             map[string]string // of the relations, by their targets
}

// Root is the package itself, as what the main part is related to.
func (p *Package) Root() *Part { return &p.root }

// Add makes an empty part, which another has a relation of some kind to, and gives that relation's id.
func (p *Package) Add(from *Part, kind, name, mediaType string) (part *Part, id string) {
	part = &Part{name: name, mediaType: mediaType}
	if strings.HasSuffix(name, ".xml") {
		part.WriteString(header)
	}
	p.parts = append(p.parts, part)
	if !strings.Contains(kind, "/") {
		kind = Relations + "/" + kind
	}
	return part, from.relate(kind, strings.TrimPrefix(name, path.Dir(from.name)+"/"), "")
}

// Link gives the id of a relation to an address outside.
func (p *Part) Link(address string) string {
	return p.relate(Relations+"/hyperlink", address, ` TargetMode="External"`)
}

func (p *Part) relate(kind, target, mode string) string {
	if p.ids == nil {
		p.ids = map[string]string{}
	}
	if p.ids[target] == "" {
		p.ids[target] = fmt.Sprint("rId", len(p.relations)+1)
		relation := fmt.Sprintf(`<Relationship Id="%s" Type="%s" Target="%s"%s/>`, p.ids[target], kind, Escape(target), mode)
		p.relations = append(p.relations, relation)
	}
	return p.ids[target]
}

// Printf writes XML. Any text among the arguments must have been through [Escape].
func (p *Part) Printf(format string, args ...any) { fmt.Fprintf(&p.Buffer, format, args...) }

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")

// Escape makes any text safe within an element or an attribute. What XML cannot hold becomes a space.
func Escape(text string) string {
	return escaper.Replace(strings.Map(func(r rune) rune {
		isControl := r < ' ' && r != '\t' && r != '\n'
		if isControl || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, text))
}

// Properties are what a file says of itself.
type Properties struct {
	Title, Subject, Authors, Keywords, Language string
	Date                                        time.Time
	Fingerprint                                 string // of the inputs
}

// Describe adds the properties.
func (p *Package) Describe(d Properties) {
	const kind = "http://schemas.openxmlformats.org/package/2006/relationships/metadata/core-properties"
	core, _ := p.Add(&p.root, kind, "docProps/core.xml", "application/vnd.openxmlformats-package.core-properties+xml")
	const opening = `<cp:coreProperties xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties"` +
		` xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/"` +
		` xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">`
	core.WriteString(opening)
	for _, field := range [][2]string{
		{"dc:title", d.Title}, {"dc:subject", d.Subject}, {"dc:creator", d.Authors},
		{"cp:keywords", d.Keywords}, {"dc:language", d.Language},
	} {
		core.Printf("<%s>%s</%[1]s>", field[0], Escape(field[1]))
	}
	if !d.Date.IsZero() {
		core.Printf(`<dcterms:created xsi:type="dcterms:W3CDTF">%s</dcterms:created>`, d.Date.UTC().Format(time.RFC3339))
	}
	core.WriteString("</cp:coreProperties>")

	const types = "application/vnd.openxmlformats-officedocument."
	const spaces = "http://schemas.openxmlformats.org/officeDocument/2006/"
	app, _ := p.Add(&p.root, "extended-properties", "docProps/app.xml", types+"extended-properties+xml")
	app.Printf(`<Properties xmlns="%sextended-properties"><Application>Cuadros</Application></Properties>`, spaces)
	custom, _ := p.Add(&p.root, "custom-properties", "docProps/custom.xml", types+"custom-properties+xml")
	custom.Printf(`<Properties xmlns="%scustom-properties" xmlns:vt="%[1]sdocPropsVTypes">`, spaces)
	custom.WriteString(`<property fmtid="{D5CDD505-2E9C-101B-9397-08002B2CF9AE}" pid="2" name="CuadrosFingerprint">`)
	custom.Printf(`<vt:lpwstr>%s</vt:lpwstr></property></Properties>`, d.Fingerprint)
}

// Bytes gives the file, which depends on nothing but its parts.
func (p *Package) Bytes() ([]byte, error) {
	const spaces = "http://schemas.openxmlformats.org/package/2006/"
	types := &Part{name: "[Content_Types].xml"}
	types.Printf(`%s<Types xmlns="%scontent-types">`, header, spaces)
	types.WriteString(`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>`)
	types.WriteString(`<Default Extension="xml" ContentType="application/xml"/>`)
	for _, part := range p.parts {
		types.Printf(`<Override PartName="/%s" ContentType="%s"/>`, part.name, part.mediaType)
	}
	types.WriteString("</Types>")
	all := []*Part{types}
	for _, part := range append([]*Part{&p.root}, p.parts...) {
		if part.relations != nil {
			folder, name := path.Split(part.name)
			listed := &Part{name: folder + "_rels/" + name + ".rels"}
			relations := strings.Join(part.relations, "")
			listed.Printf(`%s<Relationships xmlns="%srelationships">%s</Relationships>`, header, spaces, relations)
			all = append(all, listed)
		}
	}
	return pack(append(all, p.parts...))
}

func pack(parts []*Part) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	deflater, err := flate.NewWriter(nil, flate.BestSpeed)
	archive.RegisterCompressor(zip.Deflate, func(to io.Writer) (io.WriteCloser, error) {
		deflater.Reset(to)
		return deflater, nil
	})
	for i := 0; i < len(parts) && err == nil; i++ {
		entry := &zip.FileHeader{
			Name:     parts[i].name,
			Method:   zip.Deflate,
			Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC),
		}
		if strings.HasSuffix(entry.Name, ".png") || strings.HasSuffix(entry.Name, ".jpeg") {
			entry.Method = zip.Store
		}
		var file io.Writer
		file, err = archive.CreateHeader(entry)
		if err == nil {
			_, err = file.Write(parts[i].Bytes())
		}
	}
	err = cmp.Or(err, archive.SetComment(mark), archive.Close())
	return out.Bytes(), err
}

// WasEdited tells a file that another program made, or has saved since it was written here.
func WasEdited(file string) bool {
	archive, err := zip.OpenReader(file)
	if err != nil {
		return false
	}
	defer func() { _ = archive.Close() }() // it was only read
	return archive.Comment != mark
}
