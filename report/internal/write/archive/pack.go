package archive

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math"
	"path"
	"strconv"
	"strings"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/write/csv"
	"example.com/cuadros/report/internal/write/pdf"
)

var mediaTypes = map[string]string{
	".md":   "text/markdown",
	".qmd":  "text/markdown",
	".csv":  "text/csv",
	".tsv":  "text/tab-separated-values",
	".txt":  "text/plain",
	".star": "text/plain",
	".bib":  "text/plain",
	".yaml": "application/yaml",
	".yml":  "application/yaml",
	".png":  "image/png",
	".jpg":  "image/jpeg",
	".jpeg": "image/jpeg",
	".ttf":  "font/ttf",
	".json": "application/json",
	".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}

// Pack completes a manifest with a build's inputs and results, and gives the files to attach.
// Without its sources, a report gives away no more than its pages show.
func (m *Manifest) Pack(document *doc.Document, door *source.Door) []pdf.Attachment {
	p := &packer{taken: map[string]bool{}}
	p.attach(manifestName, nil, "Supplement", "Manifest")
	for _, input := range door.Inputs() {
		m.Inputs = append(m.Inputs, p.list(input, door, m.Embedded))
	}
	m.Results = resultsOf(document, m.Embedded)
	for i, table := range document.Tables {
		data := csv.Table(table, csv.Dialect{AsShown: !m.Embedded})
		listed := &m.Results.Tables[i]
		listed.Attachment = p.attach(table.ID+".csv", data, "Data", cmp.Or(listed.Name, table.ID))
	}
	if !m.Embedded {
		m.Parameters = nil
	}
	p.attachments[0].Data = m.encode()
	return p.attachments
}

type packer struct {
	attachments []pdf.Attachment
	taken       map[string]bool
}

// attach gives the name that a file gets. Readers save attachments by name into one folder, so names have
// no slashes and differ.
func (p *packer) attach(name string, data []byte, relationship, description string) string {
	extension := path.Ext(name)
	stem := strings.TrimSuffix(path.Base(name), extension)
	name = stem + extension
	for n := 2; p.taken[strings.ToLower(name)]; n++ {
		name = stem + "-" + strconv.Itoa(n) + extension
	}
	p.taken[strings.ToLower(name)] = true
	p.attachments = append(p.attachments, pdf.Attachment{
		Name:         name,
		Data:         data,
		Relationship: relationship,
		Description:  description,
		MediaType:    cmp.Or(mediaTypes[strings.ToLower(extension)], "application/octet-stream"),
	})
	return name
}

// list describes an input and, if sources are embedded, attaches it or else its tabulations.
func (p *packer) list(input source.Input, door *source.Door, embeds bool) Input {
	listed := Input{
		Path:          input.Path,
		Size:          max(int64(len(input.Data)), input.Size),
		SHA256:        hashOf(door, input),
		Private:       input.Private,
		Font:          input.IsFont,
		OnlyTabulated: input.Data == nil && !input.IsFont,
		Readings:      door.Readings(input.Path),
	}
	for i := 0; i < len(listed.Readings) && (input.Private || !embeds); i++ {
		listed.Readings[i] = listed.Readings[i].Withheld()
	}
	if !embeds {
		return listed
	}
	for _, t := range input.Tabulations {
		name := p.attach(input.Path+".tabulation.json", t.Result, "Data", input.Path+": "+t.Request)
		listed.Tabulations = append(listed.Tabulations, Tabulation{t.Request, Hash(t.Result), name})
	}
	if !input.Private {
		type deflatedKey struct{ *byte }
		listed.Attachment = p.attach(input.Path, input.Data, "Source", input.Path)
		deflated := once(door, deflatedKey{identity(input)}, func() []byte { return pdf.Deflate(input.Data) })
		p.attachments[len(p.attachments)-1].Deflated = deflated
	}
	return listed
}

func (m *Manifest) encode() []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(m)
	if err != nil {
		panic(err) // it holds only text, finite numbers and JSON that this program wrote
	}
	return out.Bytes()
}

func plain(text string) string { return strings.ReplaceAll(text, "\u00A0", " ") }

func resultsOf(document *doc.Document, embedded bool) Results {
	r := Results{Tables: []Table{}, Graphs: []Graph{}, Values: []doc.ShownValue{}}
	_, r.Checks = document.Tallies()
	for _, table := range document.Tables {
		t := Table{
			ID:    table.ID,
			Name:  plain(table.Name),
			Title: table.Title.Plain(),
			Rows:  make([][]string, len(table.Rows)),
		}
		for _, column := range table.Columns() {
			t.Columns = append(t.Columns, column.Name())
		}
		for i, row := range table.Rows {
			t.Rows[i] = make([]string, len(t.Columns))
			for k := range row.Cells {
				t.Rows[i][k] = plain(row.Cells[k].Plain())
			}
		}
		for _, scalar := range table.Scalars {
			t.Scalars = append(t.Scalars, [2]string{scalar.Name.Plain(), plain(scalar.Value.Plain())})
		}
		r.Tables = append(r.Tables, t)
	}
	for _, value := range document.Values {
		value.Text = plain(value.Text)
		if !embedded {
			value.Expr = ""
		}
		r.Values = append(r.Values, value)
	}
	for _, figure := range document.Figures {
		if figure.Graph == nil || !embedded {
			continue
		}
		g := Graph{ID: figure.ID, Name: plain(figure.Name)}
		for _, panel := range figure.Graph.Panels {
			for i := range panel.Layers {
				g.Layers = append(g.Layers, recorded(&panel.Layers[i], figure))
			}
		}
		r.Graphs = append(r.Graphs, g)
	}
	return r
}

func recorded(layer *chart.Layer, figure *doc.Figure) Layer {
	x, y, z := layer.X, layer.Y, layer.Z
	switch {
	case layer.IsPyramid():
		x, y = y, x
	case layer.High != nil:
		x, y = outline(layer.X, layer.Y, layer.High)
	case layer.Kind == chart.Histogram:
		z = nil
		for _, span := range layer.Spans {
			z = append(z, span.To)
		}
	case layer.Kind == chart.Boxes:
		x, y = nil, nil
		for i, place := range layer.X {
			for _, figure := range doc.FiveOf(layer, i) {
				x, y = append(x, place), append(y, figure)
			}
		}
	}
	return Layer{figure.Texts[layer.Name].Plain(), coordinates(x), coordinates(y), coordinates(z)}
}

// outline goes along each unbroken stretch of a band's low edge and back along its high one.
func outline(places, low, high []float64) (x, y []float64) {
	start := 0
	for end := range len(places) + 1 {
		if end < len(places) && !math.IsNaN(low[end]+high[end]) {
			continue
		}
		x, y = append(x, places[start:end]...), append(y, low[start:end]...)
		for i := end - 1; i >= start; i-- {
			x, y = append(x, places[i]), append(y, high[i])
		}
		x, y, start = append(x, math.NaN()), append(y, math.NaN()), end+1
	}
	return x, y
}

// coordinates keeps eight significant digits, far more than a graph shows.
func coordinates(values []float64) []*float64 {
	rounded, out := make([]float64, len(values)), make([]*float64, len(values))
	for i, x := range values {
		if !math.IsNaN(x) {
			rounded[i], _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 7, 64), 64)
			out[i] = &rounded[i]
		}
	}
	return out
}
