// Package sheet says what a method's result shows by itself: its worksheet in a Cuadro, and its plot
// in a Gráfico. The descriptions are data, in the templates' folder functions.
package sheet

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"go.starlark.net/starlark"
	"go.yaml.in/yaml/v3"

	"example.com/cuadros/demog/sample"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/base/subject"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/templates"
)

// A Text is Markdown: one for every language, or a list in Spanish, Portuguese and English.
type Text []string

var languages = []string{"es", "pt", "en"}

// UnmarshalYAML reads either form.
func (t *Text) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.ScalarNode {
		*t = slices.Repeat([]string{node.Value}, len(languages))
		return nil
	}
	err := node.Decode((*[]string)(t))
	if err == nil && len(*t) != len(languages) {
		return fmt.Errorf("line %d: %q is not in %d languages", node.Line, *t, len(languages))
	}
	return err
}

// In gives the text in a language.
func (t Text) In(language *style.Language) string {
	if t == nil {
		return ""
	}
	return t[slices.Index(languages, language.Code)]
}

// Or gives the text as a release words it: this one, or else its former wording if it has one.
func (t Text) Or(former Text, madeBy release.Release) Text {
	if former != nil && madeBy.Before(release.V040) {
		return former
	}
	return t
}

// A Sheet describes the results of one kind. Whatever names a field that a result lacks is left out.
type Sheet struct {
	Title, Stub Text
	// FormerTitle is the one that releases before 0.4.0 gave it. Verify knows a table by its title and heads.
	FormerTitle      Text `yaml:"former_title"`
	Columns, Scalars []Column
	Choices          []Choice
	Total            bool
	// Many is the one column to show, with its own keys across, for more results than can show their
	// working. Without it they show their scalars.
	Many *Column
	// ByKeys names the one column to show, with the last dimension across, for results that have dimensions.
	ByKeys      string `yaml:"by_keys"`
	YearsAcross bool   `yaml:"years_across"`
	// Next is a second table, for figures that are by other keys. It follows a result that is shown alone and in full.
	Next *Sheet

	PlotTitle       Text `yaml:"plot_title"`
	FormerPlotTitle Text `yaml:"former_plot_title"`
	// Plots are alternatives, of which the first that the result can fill is drawn. Each is some panels.
	Plots [][]Panel

	// Words translate the names of arguments and the values of choices, where those that all sheets share do not serve.
	Words  map[string]Text
	shared map[string]Text
}

// A Column shows a field.
type Column struct {
	Field      string
	Head       Text
	Digits     *int
	Year       bool   // so it has no mark of thousands
	Since      string // the release that added it, which a report of an earlier one must not show
	FormerHead Text   `yaml:"former_head"` // like a sheet's former title
	// Only names the choices that a result must have been made with for the column to be shown.
	Only map[string]string
	// PerThousand shows a rate per thousand.
	PerThousand bool `yaml:"per_thousand"`
	// BothSexes heads the sum of the sexes, which is added to a result that is shown alone.
	BothSexes Text `yaml:"both_sexes"`
}

// A Panel is one plot.
type Panel struct {
	X, Y   Text
	Log    bool
	Layers []Layer
}

// A Layer draws the field Y against the field X or, if there is none, against its keys.
type Layer struct {
	Kind   string // line, points, bars, band or level
	X, Y   string
	High   string  // a band's other edge
	At     float64 // a level's height, if it has no Y
	Name   Text
	Marker int
	Labels bool
}

// All gives the sheets by the kind of their results.
var All = sync.OnceValues(func() (map[string]*Sheet, error) {
	all := map[string]*Sheet{}
	for _, file := range subject.All() {
		sheets, err := read(file)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file.Name, err)
		}
		maps.Copy(all, sheets)
	}
	return all, nil
})

// read takes a subject's worksheets as one document after the common heads, so that they can share anchors.
func read(file subject.File) (map[string]*Sheet, error) {
	parts := file.Each("worksheet")
	if parts == nil {
		return nil, nil
	}
	heads, _ := templates.Files.ReadFile("functions/heads.yaml") // embedded
	text := string(heads) + "sheets:\n"
	for _, part := range parts {
		text += "  " + part.Name + ":\n    " + strings.ReplaceAll(part.Text, "\n", "\n    ") + "\n"
	}
	var document struct {
		Heads  []Text
		Words  map[string]Text
		Sheets map[string]*Sheet
	}
	decoder := yaml.NewDecoder(strings.NewReader(text))
	decoder.KnownFields(true)
	err := decoder.Decode(&document)
	for _, s := range document.Sheets {
		s.shared = document.Words
	}
	return document.Sheets, err
}

// A Result is a method's result with its sheet.
type Result struct {
	*Sheet
	Dims  []*series.Dim // those that the method was repeated over
	whole starlark.Value
	parts value.Parts
}

// Of gives nil for a value that has no sheet.
func Of(v starlark.Value) (*Result, error) {
	result := &Result{whole: v}
	switch v := v.(type) {
	case *value.Record:
		result.parts = v
	case *value.Results:
		result.parts = v
		if v.Summary == nil {
			result.Dims = v.Dims
		}
	default:
		return nil, nil
	}
	all, err := All()
	result.Sheet = all[v.Type()]
	if result.Sheet == nil {
		return nil, err
	}
	if sample.Axis(result.Dims) >= 0 {
		return nil, diag.Faultf("this %s is one for each draw", v.Type()).
			WithHint("show the result from the data themselves, and end the draws with interval()")
	}
	return result, nil
}

// Sequel gives the same result with the sheet that follows its own, or nil.
func (r *Result) Sequel() *Result {
	if r.Next == nil {
		return nil
	}
	next := *r
	next.Sheet = r.Next
	return &next
}

// Field gives a number or a series, or nil if the result has no figure there.
func (r *Result) Field(name string) (starlark.Value, error) {
	field, err := r.parts.Part(name)
	s, isSeries := field.(value.Series)
	if err != nil || field == starlark.None || isSeries && (s.Len() == 0 || s.IsBlank()) {
		return nil, err
	}
	return field, nil
}

// Shows tells whether a column belongs in the result's worksheet, as a release makes it.
func (r *Result) Shows(column Column, madeBy release.Release) bool {
	for name, wanted := range column.Only {
		isOther := func(record *value.Record) bool { return record.Setting(name) != starlark.String(wanted) }
		if slices.ContainsFunc(value.Records(r.whole), isOther) {
			return false
		}
	}
	return !madeBy.Before(release.Parse(column.Since))
}
