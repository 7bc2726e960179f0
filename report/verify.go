package report

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"strconv"
	"time"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/write/archive"
	"example.com/cuadros/report/internal/write/proof"
)

// A Change is a file, parameter or figure that differs, with its old and new values.
type Change = archive.Change

// Verdict is what making a report again showed.
type Verdict int

const (
	// Identical means that the sources give this very file, so its pages are proven too.
	Identical Verdict = iota
	// SameFigures means that another release or processor made the file, or that its fonts are not at hand,
	// and that both the figures which it records and the text on its pages are those that its sources give.
	SameFigures
	// FiguresDiffer means that the sources give other figures than the file records.
	FiguresDiffer
	// PagesDiffer means that the text on the pages is not what the sources give, or that the file claims
	// this very program, which writes other bytes.
	PagesDiffer
)

// String gives the name of the verdict's constant.
func (v Verdict) String() string {
	switch v {
	case Identical:
		return "Identical"
	case SameFigures:
		return "SameFigures"
	case FiguresDiffer:
		return "FiguresDiffer"
	case PagesDiffer:
		return "PagesDiffer"
	}
	return "Verdict(" + strconv.Itoa(int(v)) + ")"
}

// A Verification is the outcome of [Verify].
type Verification struct {
	Verdict     Verdict
	MadeBy      string   // the program that the file names
	Fingerprint string   // of its inputs
	Changes     []Change // from the file's figures, or the first text that differs, to those computed now
	// Reworded has the lines with a citation or a label that this release words otherwise.
	Reworded []Change
	// Tabulated names the private files that were not read: the report's own tabulations stood for them.
	Tabulated []string
	// AbsentFonts names the author's fonts for which a built-in one stood.
	AbsentFonts []string
	// Reread names the data files that were read as the report records, and that this release would read otherwise.
	// It is empty if the figures would be the same.
	Reread []string
	// Rebuilt is the report as this release makes it.
	Rebuilt *Report
}

func openArchive(file string, limits Limits) (*archive.Archive, []byte, error) {
	opened, err := os.Open(file)
	if err != nil {
		return nil, nil, fileError(file, err)
	}
	defer func() { _ = opened.Close() }() // it was only read
	data, err := io.ReadAll(io.LimitReader(opened, limits.fileSize()+1))
	if err == nil && int64(len(data)) > limits.fileSize() {
		err = diag.Faultf("the file is over the limit of %d MiB", limits.fileSize()>>20).
			WithHint("--max-memory raises the limit")
	}
	var a *archive.Archive
	if err == nil {
		a, err = archive.Open(data, limits.fileSize())
	}
	if err != nil {
		return nil, nil, fileError(file, err)
	}
	return a, data, nil
}

// Verify makes a report again from the sources inside it and compares the two. It writes
// nothing. For a report built without its sources, or with private ones, sources names the folder that has them.
// A file that is damaged, altered or not a report is an error.
func Verify(ctx context.Context, file, sources string, limits Limits) (*Verification, error) {
	a, data, err := openArchive(file, limits)
	if err != nil {
		return nil, err
	}
	return verifyArchive(ctx, openedPDF{a, data, file}, sources, limits)
}

// An openedPDF is a report whose archive has been read.
type openedPDF struct {
	archive *archive.Archive
	data    []byte
	name    string
}

func verifyArchive(ctx context.Context, pdf openedPDF, sources string, limits Limits) (*Verification, error) {
	a, file := pdf.archive, pdf.name
	p := &project{
		casebook: a.Casebook,
		template: a.Options.Template,
		cache:    &source.Cache{},
		display:  func(path string) string { return file + "/" + path },
	}
	defer p.close()
	err := p.gather(a, sources, limits)
	lacksSources := errors.Is(err, archive.ErrNoSources) || errors.Is(err, errPrivate)
	if a.Damage != nil && (err == nil || lacksSources) {
		err = a.Damage
	} else if lacksSources {
		err = diag.Faultf("%v", err).WithHint("if you have them, name their folder with --sources")
	}
	if err != nil {
		return nil, fileError(file, err)
	}
	j := p.newJob(optionsOf(a, limits))
	j.Options.MadeBy = release.Parse(a.Program.Version)
	// This very release must read the files as the report says, so its rules are also a check on the record.
	isOfOtherRelease := a.Program.Version != job.Version
	if isOfOtherRelease {
		j.Door.Follow = a.Readings()
	}
	again, err := build(ctx, j)
	if err != nil {
		return nil, err
	}
	err = checkStreamed(a, j.Manifest)
	if err != nil {
		return nil, fileError(file, err)
	}
	v := &Verification{
		MadeBy:      a.Program.String(),
		Fingerprint: j.Manifest.Fingerprint,
		Changes:     archive.FigureChanges(&a.Manifest, j.Manifest),
		Rebuilt:     again,
	}
	if a.Fingerprint == archive.UnredactedFingerprint(j.Door, j.Manifest.Parameters) {
		v.Fingerprint = a.Fingerprint
	}
	v.listAbsent(a, p)
	switch {
	case bytes.Equal(pdf.data, again.PDF):
		v.Verdict = Identical
	case len(v.Changes) > 0:
		v.Verdict = FiguresDiffer
	default:
		err = v.readPages(a, j)
	}
	if err != nil {
		return nil, fileError(file, err)
	}
	if isOfOtherRelease {
		// Where today's reading finds a fault, as in a key that was once passed over, the earlier one serves.
		today := p.newJob(optionsOf(a, limits))
		current, _ := build(ctx, today)
		v.Rebuilt = cmp.Or(current, again)
		if current == nil || archive.FigureChanges(j.Manifest, today.Manifest) != nil {
			v.listReread(a, today.Door)
		}
	}
	return v, nil
}

func (v *Verification) listReread(a *archive.Archive, today *source.Door) {
	for _, input := range a.Inputs {
		records := today.Readings(input.Path)
		for i := 0; i < len(records) && input.Attachment == ""; i++ {
			records[i] = records[i].Withheld()
		}
		then, _ := json.Marshal(input.Readings) // they have only texts and whole numbers
		now, _ := json.Marshal(records)
		if input.Readings != nil && !bytes.Equal(then, now) {
			v.Reread = append(v.Reread, input.Path)
		}
	}
}

func (v *Verification) listAbsent(a *archive.Archive, p *project) {
	for _, input := range a.Inputs {
		_, isAbsent := p.streaming.Recorded[input.Path]
		if isAbsent && input.Font {
			v.AbsentFonts = append(v.AbsentFonts, input.Path)
		} else if isAbsent {
			v.Tabulated = append(v.Tabulated, input.Path)
		}
	}
}

// readPages compares the text on a report's pages with that of the one made again.
func (v *Verification) readPages(a *archive.Archive, j *job.Job) error {
	pages, fonts, err := a.Pages()
	if err != nil {
		return err
	}
	margins := proof.Margins{Top: float64(j.Template.Margins.Top), Bottom: float64(j.Template.Margins.Bottom)}
	outcome := proof.Compare(pages, fonts, j.Book, margins)
	for _, line := range outcome.Reworded {
		v.Reworded = append(v.Reworded, onPage(line.Page, line.Drawn, line.Sourced))
	}
	v.Verdict = SameFigures
	first := outcome.Difference
	if first != nil {
		v.Changes = []Change{onPage(first.Page, first.Drawn, first.Sourced)}
	}
	// This very program, with the same fonts, would have written the same bytes.
	shouldBeIdentical := a.Program == j.Manifest.Program && v.AbsentFonts == nil
	if first != nil || shouldBeIdentical {
		v.Verdict = PagesDiffer
	}
	return nil
}

func onPage(number int, old, now string) Change {
	return Change{Where: "page " + strconv.Itoa(number), Old: old, New: now}
}

func optionsOf(a *archive.Archive, limits Limits) Options {
	o := Options{Template: a.Options.Template, Params: a.Options.Parameters, NoEmbed: !a.Embedded, Limits: limits}
	epoch := a.Options.SourceDate
	if epoch != nil {
		o.SourceDate = time.Unix(*epoch, 0).UTC()
	}
	return o
}
