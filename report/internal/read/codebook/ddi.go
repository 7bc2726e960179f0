package codebook

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/base/source"
)

type ddiFile struct {
	ID     string `xml:"ID,attr"`
	Name   string `xml:"fileTxt>fileName"`
	Groups []struct {
		Type string `xml:"rectype,attr"`
		Mark string `xml:"recidvar,attr"`
	} `xml:"fileTxt>fileStrc>recGrp"`
	Type struct {
		Charset string `xml:"charset,attr"`
	} `xml:"fileTxt>fileType"`
}

type ddiVariable struct {
	Name     string `xml:"name,attr"`
	Decimals string `xml:"dcml,attr"`
	Files    string `xml:"files,attr"`
	Types    string `xml:"rectype,attr"`
	Location struct {
		Start string `xml:"StartPos,attr"`
		End   string `xml:"EndPos,attr"`
		Width string `xml:"width,attr"`
	} `xml:"location"`
	Label      string `xml:"labl"`
	Categories []struct {
		Code    string `xml:"catValu"`
		Label   string `xml:"labl"`
		Missing string `xml:"missing,attr"`
	} `xml:"catgry"`
	Invalid []struct {
		Code string `xml:"VALUE,attr"`
	} `xml:"invalrng>item"`
	Instructions string `xml:"codInstr"`
	Format       struct {
		Type string `xml:"type,attr"`
	} `xml:"varFormat"`

	pos diag.Pos
}

func isDDI(raw []byte) bool {
	head := raw[:min(len(raw), 4096)]
	return bytes.Contains(head, []byte("<codeBook")) || bytes.Contains(head, []byte(":codeBook"))
}

// The types that IPUMS gives to the records of households and of persons.
const household, person = "H", "P"

// readDDI gives a part for each file, or for each type of a file's records.
func readDDI(name string, raw []byte) (parts []*Layout, usual string, err error) {
	text := &diag.File{Name: name}
	err = source.Decode(text, raw, "")
	if err != nil {
		return nil, "", err
	}
	files, variables, err := decodeDDI(text)
	if err != nil {
		return nil, "", err
	}
	if files == nil {
		files = []ddiFile{{}}
	}
	for _, file := range files {
		isOfAnother := func(v ddiVariable) bool { return len(files) > 1 && !slices.Contains(strings.Fields(v.Files), file.ID) }
		own := slices.DeleteFunc(slices.Clone(variables), isOfAnother)
		if len(own) == 0 {
			continue
		}
		layouts, err := file.layouts(own)
		if err != nil {
			return nil, "", err
		}
		parts = append(parts, layouts...)
	}
	if len(parts) == 2 && parts[0].hierarchy != nil && parts[0].name == household && parts[1].name == person {
		usual = person
	}
	return parts, usual, nil
}

func decodeDDI(text *diag.File) (files []ddiFile, variables []ddiVariable, err error) {
	const mostFiles = 500
	decoder := xml.NewDecoder(strings.NewReader(text.Text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for err == nil && len(files) <= mostFiles && len(variables) <= mostVariables {
		pos := text.At(int(decoder.InputOffset()))
		var token xml.Token
		token, err = decoder.Token()
		start, _ := token.(xml.StartElement)
		switch start.Name.Local {
		case "fileDscr":
			files = append(files, ddiFile{})
			err = decoder.DecodeElement(&files[len(files)-1], &start)
		case "var":
			variables = append(variables, ddiVariable{pos: pos})
			err = decoder.DecodeElement(&variables[len(variables)-1], &start)
		}
	}
	end := text.At(int(decoder.InputOffset()))
	switch {
	case err == nil:
		return nil, nil, diag.Errorf(end, "a codebook may have %d files and %d variables", mostFiles, mostVariables)
	case !errors.Is(err, io.EOF):
		return nil, nil, diag.Errorf(end, "the codebook's XML is damaged or incomplete").WithHint("download or copy it again")
	}
	return files, variables, nil
}

// layouts gives one for each type of record. Those of persons also have the variables of their household.
func (f ddiFile) layouts(all []ddiVariable) (layouts []*Layout, err error) {
	const mostTypes = 50
	if len(f.Groups) < 2 {
		l := &Layout{name: strings.TrimSpace(cmp.Or(f.Name, f.ID)), isExact: true, charset: f.Type.Charset}
		for _, v := range all {
			l.variables = append(l.variables, v.variable())
		}
		return []*Layout{l}, nil
	}
	at := slices.IndexFunc(all, func(v ddiVariable) bool { return v.Name == f.Groups[0].Mark })
	if at < 0 || len(f.Groups) > mostTypes {
		return nil, diag.Errorf(all[0].pos, "the codebook does not say which variable tells the types of record apart")
	}
	mark := all[at].variable()
	if !mark.isPlaced() {
		return nil, errPositions(mark.pos, mark.name)
	}
	var types []string
	for _, group := range f.Groups {
		types = append(types, group.Type)
	}
	slices.Sort(types)
	for _, rows := range types {
		l := &Layout{name: rows, charset: f.Type.Charset, hierarchy: &hierarchy{mark, types, rows}}
		for _, described := range all {
			v, owners := described.variable(), strings.Fields(described.Types)
			switch {
			case len(owners) == 0 || slices.Contains(owners, rows):
			case rows == person && slices.Contains(owners, household):
				v.isInherited = true
			default:
				continue
			}
			l.variables = append(l.variables, v)
		}
		layouts = append(layouts, l)
	}
	return layouts, nil
}

// specialCode is how IPUMS tells the codes among amounts, in prose: 999999999 = N.I.U.
var specialCode = lazy.Regexp(`(?m)^(?:Codes)?[ \t]*(-?\d+(?:\.\d+)?) += +(\S.*)$`)

func (d ddiVariable) variable() variable {
	v := variable{pos: d.pos, name: d.Name, title: tidy(d.Label), first: number(d.Location.Start), last: number(d.Location.End)}
	if d.Location.End == "" {
		v.last = v.first + number(d.Location.Width) - 1
	}
	v.decimals = number(cmp.Or(d.Decimals, "0"))
	switch d.Format.Type {
	case "numeric":
		v.kind = numeric
	case "character":
		v.kind = textual
	}
	for _, match := range specialCode().FindAllStringSubmatch(d.Instructions, -1) {
		v.categories = append(v.categories, category{code: match[1], label: tidy(match[2])})
	}
	for _, c := range d.Categories {
		v.categories = append(v.categories, category{strings.TrimSpace(c.Code), tidy(c.Label), c.Missing == "Y"})
	}
	for _, invalid := range d.Invalid {
		v.categories = append(v.categories, category{code: invalid.Code, isMissing: true})
	}
	return v
}
