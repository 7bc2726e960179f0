package main

import (
	"strings"

	"github.com/spf13/cobra"

	"example.com/cuadros/report"
)

func verifyCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "verify PDF",
		Short: "Recompute a report from the sources inside it",
		Long: `Verify runs the casebook that a report embeds, and compares the outcome with the figures that the report
records and the text on its pages. It needs nothing else, and writes nothing unless --rebuild is given.
It exits with 1 if they differ or the file was altered.`,
		Example: `  report verify estudio.pdf
  report verify reservado.pdf --sources estudio/
  report verify estudio-2026.pdf --rebuild estudio-hoy.pdf`,
		Args: cobra.ExactArgs(1),
	}
	flags := command.Flags()
	sources := flags.String("sources", "", "take the sources from `DIR`, for a report built with --no-embed or from private files")
	rebuilt := flags.String("rebuild", "", "also write the report as this release makes it, to `OUT.pdf`")
	return archiveCommand(command, func(args []string, limits report.Limits) error {
		v, err := report.Verify(command.Context(), args[0], *sources, limits)
		if err != nil {
			return err
		}
		t.tellStandIns(args[0], v)
		verdict := t.tellVerdict(args[0], v)
		if *rebuilt == "" {
			return verdict
		}
		err = v.Rebuilt.Save(*rebuilt, args[0])
		if err != nil {
			return err
		}
		t.printf("%s: %d {page|pages}, as this release makes them", *rebuilt, v.Rebuilt.Pages)
		return verdict
	})
}

func (t *terminal) tellStandIns(file string, v *report.Verification) {
	if len(v.Tabulated) > 0 {
		form := "%s: started from the tabulations that it keeps of %s, which is private and was not read; " +
			"--sources checks those too."
		t.printf(form, file, strings.Join(v.Tabulated, ", "))
	}
	if len(v.Reread) > 0 {
		form := "%s: %s was read as the report records. This release would read it otherwise, and get other figures; " +
			"--rebuild shows them."
		t.printf(form, file, strings.Join(v.Reread, ", "))
	}
	if len(v.AbsentFonts) > 0 {
		form := "%s: it does not hold the font %s, so a built-in one stood for it; --sources supplies it."
		t.printf(form, file, strings.Join(v.AbsentFonts, ", "))
	}
}

func (t *terminal) tellVerdict(file string, v *report.Verification) error {
	switch {
	case v.Verdict == report.Identical:
		t.printf("%s: verified: identical bytes. Its sources (fingerprint %.16s) give this very file.", file, v.Fingerprint)
		return nil
	case v.Verdict == report.SameFigures:
		form := "%s: verified: the same figures and text. The file names %s. Its sources (fingerprint %.16s) " +
			"give the figures that it records and the text on its pages.\n" +
			"Not compared: the layout, punctuation, the strokes and ticks of graphs, pictures, and the index's page numbers."
		t.printf(form, file, v.MadeBy, v.Fingerprint)
		if len(v.Reworded) > 0 {
			t.printf("Citations or labels that this release words otherwise (on the page → now):")
			t.listSome(t.printf, v.Reworded)
		}
		return nil
	case v.Verdict == report.FiguresDiffer:
		t.notef("%s: the figures differ from those that its sources give (recorded → computed now):", file)
		t.listChanges(t.notef, v.Changes)
	case len(v.Changes) == 0:
		t.notef("%s: this PDF was altered: the program that it names writes other pages or attachments from these sources", file)
	default:
		first := v.Changes[0]
		where := t.Translate(first.Where)
		t.notef("%s: this PDF was altered: its pages differ from what its sources give, first on %s:", file, where)
		t.notef("  on the page:    %s\n  in the sources: %s", t.orNothing(first.Old), t.orNothing(first.New))
	}
	return errTold
}

func (t *terminal) orNothing(text string) string {
	if text == "" {
		return t.Sprintf("(nothing)")
	}
	return text
}
