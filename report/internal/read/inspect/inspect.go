// Package inspect says what was understood of a data file, and how a casebook would read it.
package inspect

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/record"
	"example.com/cuadros/report/internal/read/format/text"
)

const (
	largeText  = 32 << 20 // of which only the start is read
	sampleSize = 1 << 20
	mostListed = 12
)

type inspection struct {
	out       *tabwriter.Writer
	path      string
	file      *format.File
	options   data.Options
	table     *data.Table
	isSample  bool
	find      string
	variables []*variable // nil unless it may be microdata
	omitted   record.Omissions
	diag.Language
}

// Describe writes what it can of a file, even if it then fails. path is its name in the call. With a text to find, it
// lists only the variables that have it.
func Describe(out io.Writer, path string, file *format.File, o data.Options, find string, l diag.Language) error {
	in := &inspection{out: tabwriter.NewWriter(out, 0, 0, 2, ' ', 0), path: path, file: file, options: o, find: find, Language: l}
	err := o.Layout.Apply(file)
	if err == nil {
		err = in.read()
	}
	switch {
	case err != nil:
	case in.table == nil:
		in.describeMicrodata()
	default:
		in.describe()
	}
	return cmp.Or(err, in.out.Flush())
}

func (in *inspection) say(topic, form string, args ...any) {
	text := diag.Printable(in.Sprintf(form, args...))
	_, _ = fmt.Fprintf(in.out, "%s\t%s\n", in.Translate(topic), text) // Flush tells any fault
}

func (in *inspection) read() (err error) {
	file, encoding := in.file, ""
	if file.Kind == format.Text {
		head, err := file.Head(largeText)
		if err != nil {
			return err
		}
		if in.options.Separator == "" && text.LooksFixed(string(head[:min(len(head), sampleSize)])) {
			return text.FixedAdvice
		}
		encoding = ", " + cmp.Or(in.options.Encoding, source.Detect(head))
		in.isSample = len(head) == largeText
		if in.isSample {
			end := bytes.LastIndexByte(head[:sampleSize], '\n') + 1
			if head[end] == 0 { // the other half of a line end in UTF-16
				end++
			}
			sample := *file
			sample.Open = func() (io.Reader, error) { return bytes.NewReader(head[:end]), nil }
			file = &sample
			in.file = file
		}
	}
	packing := ""
	for _, kind := range slices.Backward(file.Packing) {
		packing += ", " + in.Sprintf("in %s", kind)
	}
	in.say("Format", "%s%s%s", in.Translate(string(file.Kind)), encoding, packing)
	if file.Member != "" {
		in.say("Members", "%s", in.list(file.Members))
	}
	if file.Kind.HasRecords() {
		err = cmp.Or(in.options.Check(file), in.sampleRecords())
		if err != nil || in.areOnlyMicrodata() {
			return err
		}
	}
	in.table, err = data.Read(file, in.options)
	return err
}

func (in *inspection) list(names []string) string {
	if len(names) > mostListed {
		return in.Sprintf("%s and %d more", strings.Join(names[:mostListed], ", "), len(names)-mostListed)
	}
	return strings.Join(names, ", ")
}

func (in *inspection) describe() {
	remarks := in.table.Remarks
	whole := in.table
	in.describeLayout()
	in.describeColumns()
	var err error
	in.table, err = in.table.Mended()
	if err == nil {
		in.tryZeros()
	}
	ofKeys, _ := in.table.CheckKeys()
	in.describeRoles()
	in.describeKeys(err)
	in.describeMarks()
	for _, aside := range slices.Concat(remarks.Asides, ofKeys.Asides) {
		in.say("Set aside", "%v", aside.What)
	}
	for _, warning := range slices.Concat(remarks.Warnings, ofKeys.Warnings) {
		in.say("Warning", "line %d: %v", warning.Pos.Place().Line, warning)
	}
	if in.variables == nil && (in.isSample || in.find != "" || in.mayBePersons(err)) {
		in.variables = variablesOf(whole)
	}
	in.listVariables()
	in.showRows()
	in.showCalls(err)
}

// tryZeros reads the table again with dash="zero", if what it lacks is nobody.
func (in *inspection) tryZeros() {
	lacking := in.table.Lacks()
	if in.isSample || lacking == 0 || !in.table.LacksOnlyZeros() {
		return
	}
	o := in.table.Options()
	o.Dash = data.Zero
	zeroed, err := data.Read(in.file, o)
	if err == nil && zeroed.KeyFault() == nil && zeroed.Lacks() < lacking && len(zeroed.Mismatches()) <= len(in.table.Mismatches()) {
		in.table = zeroed
	}
}

func (in *inspection) describeLayout() {
	layout := in.table.Layout
	var sheets []string
	for _, tab := range layout.Sheets {
		name := fmt.Sprintf("%q", tab.Name)
		if tab.Hidden {
			name = in.Sprintf("%s (hidden)", name)
		}
		sheets = append(sheets, name)
	}
	if len(sheets) > 1 {
		in.say("Sheets", "%s; this is %q", in.list(sheets), layout.Sheet)
	}
	head, body := layout.Ranges()
	if head != "" {
		in.say("Head", "%s", head)
	}
	in.say("Data", "%s", strings.TrimPrefix(body+", "+in.countRows(in.table.Len()), ", "))
	blocks, count := layout.Blocks(mostListed)
	for _, block := range blocks {
		in.say("Block", "%s", strings.TrimSuffix(block[1]+", "+block[0], ", "))
	}
	if count > len(blocks) {
		in.say("Block", "and %d more", count-len(blocks))
	}
}

func (in *inspection) countRows(count int) string {
	if in.isSample {
		return in.Sprintf("only the first %d rows were read", count)
	}
	return in.Sprintf("%d rows", count)
}

func (in *inspection) describeColumns() {
	if in.find != "" {
		return
	}
	var numbers, texts []string
	for i, name := range in.table.Names() {
		if in.table.IsText(i) {
			texts = append(texts, fmt.Sprintf("%q", name))
		} else {
			numbers = append(numbers, fmt.Sprintf("%q", name))
		}
	}
	if texts != nil {
		in.say("Text", "%s", strings.Join(texts, ", "))
	}
	if numbers != nil {
		in.say("Numbers", "%s", strings.Join(numbers, ", "))
	}
}

func (in *inspection) describeKeys(fault error) {
	if fault != nil {
		in.say("Key", "none serves: %v", fault)
		hint := diag.Placed(diag.Pos{}, fault).Hint
		if hint != nil {
			in.say("Key", "%v", hint)
		}
		return
	}
	for _, dim := range in.table.Dims() {
		form := "%q, %d labels: %s"
		switch {
		case dim.ByAge:
			form = "%q, %d ages: %s"
		case dim.ByYear():
			form = "%q, %d years: %s"
		}
		in.say("Key", form, dim.Name, len(dim.Keys), series.Describe(dim.Keys))
	}
}

func (in *inspection) describeMarks() {
	layout := in.table.Layout
	var marks []string
	if layout.Separator != "" {
		marks = append(marks, in.Sprintf("cells parted by %q", layout.Separator))
	}
	if layout.Decimal != 0 {
		marks = append(marks, fmt.Sprintf(`decimal "%c"`, layout.Decimal))
	}
	if in.table.HasDashes() && in.table.Options().Dash != data.Zero {
		marks = append(marks, in.Sprintf(`dashes are missing values, unless dash="zero"`))
	}
	if marks != nil {
		in.say("Marks", "%s", strings.Join(marks, "; "))
	}
}

func (in *inspection) showRows() {
	const rows, columns, longest = 5, 8, 24
	show := func(cells []string) {
		for _, text := range cells[:min(len(cells), columns)] {
			_, _ = fmt.Fprintf(in.out, "  %.*s\t", longest, diag.Printable(text))
		}
		if len(cells) > columns {
			_, _ = io.WriteString(in.out, "  …")
		}
		_, _ = io.WriteString(in.out, "\n")
	}
	_, _ = io.WriteString(in.out, "\n")
	show(in.table.Names())
	for i := range min(in.table.Len(), rows) {
		var cells []string
		for _, value := range in.table.Row(i) {
			if value.Numeric && !cell.IsPadded(value.Text) {
				value.Text = cell.Spell(numfmt.Round(value.Value, 8))
			}
			cells = append(cells, value.Text)
		}
		show(cells)
	}
}
