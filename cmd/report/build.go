package main

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/cuadros/cmd/report/internal/collector"
	"example.com/cuadros/report"
)

// A built is what --json says of one report.
type built struct {
	File        string              `json:"file"`
	Output      string              `json:"output,omitempty"` // absent if it failed
	Pages       int                 `json:"pages"`
	Checks      report.Tally        `json:"checks"`
	Diagnostics []report.Diagnostic `json:"diagnostics"`
}

func summarise(file, output string, r *report.Report, err error) built {
	if err != nil {
		return built{File: file, Diagnostics: report.Diagnostics(err)}
	}
	return built{file, output, r.Pages, r.Checks.Tally, append([]report.Diagnostic{}, r.Warnings...)}
}

func buildCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:        "build FILE...",
		SuggestFor: []string{"render", "compile", "knit"},
		Short:      "Typeset casebooks as PDF, Word or HTML",
		Long: `Build runs each casebook and writes FILE.pdf beside it. The PDF embeds the casebook and all
that it read, unless --no-embed is given. If anything fails, an earlier PDF is left as it was.`,
		Example: `  report build estudio.md
  report build estudio.md -o estudio.docx
  report build estudio.md --template tesis -P familia:south -o tesis.pdf
  report build estudio.md --each regiones.csv -o 'informes/{region}.pdf'`,
		Args: cobra.MinimumNArgs(1),
	}
	flags := command.Flags()
	output := flags.StringP("output", "o", "", "write to this `PATH`: a file, a folder or, with --each, a pattern with {column}")
	to := flags.String("to", "", "write this `FORMAT`: pdf, docx or html (default: that of -o, or pdf)")
	formats := cobra.FixedCompletions([]string{"pdf", "docx", "html"}, cobra.ShellCompDirectiveNoFileComp)
	must(command.RegisterFlagCompletionFunc("to", formats))
	each := flags.String("each", "", "build a report for each row of `TABLE`, whose columns are parameters")
	noEmbed := flags.Bool("no-embed", false, "leave the sources out of the PDF, and keep only their hashes")
	asJSON := flags.Bool("json", false, "print the outcome as JSON")
	casebook := addCasebookFlags(command)
	command.RunE = casebook.withOptions(func(command *cobra.Command, files []string, o report.Options) error {
		o.NoEmbed = *noEmbed
		b := &builder{terminal: t, quiet: *asJSON, results: []built{}}
		var err error
		o.Format, err = formatFor(*to, *output)
		switch {
		case err != nil:
			return err
		case *each == "":
			collector.Postpone(thesisMiB)
			err = b.buildAll(command.Context(), files, *output, o)
		case len(files) > 1:
			return usagef("--each takes one casebook")
		default:
			err = b.buildEach(command.Context(), files[0], *each, *output, o)
		}
		if *asJSON && printJSON(b.results) != nil {
			return errTold
		}
		return err
	})
	return command
}

// thesisMiB is all that a thesis of 300 pages allocates, so that it is built with no collection.
const thesisMiB = 96

type builder struct {
	*terminal
	quiet   bool // it gathers results instead of printing them
	results []built
}

func isFolder(output string) bool {
	if output == "" {
		return false
	}
	info, err := os.Stat(output)
	endsInSlash := os.IsPathSeparator(output[len(output)-1])
	return endsInSlash || err == nil && info.IsDir()
}

// formatFor gives the format that --to and -o ask for between them.
func formatFor(to, output string) (report.Format, error) {
	chosen := report.Format(strings.Replace(strings.ToLower(to), "word", "docx", 1))
	if !slices.Contains([]report.Format{"", report.PDF, report.Word, report.HTML}, chosen) {
		return "", usagef("--to takes pdf, docx or html, not %q", to)
	}
	if isFolder(output) {
		output = ""
	}
	named, err := report.FormatOf(output)
	switch {
	case err != nil:
		return "", err
	case named != "" && chosen != "" && named != chosen:
		return "", usagef("--to asks for %s, and -o for %s", chosen, named)
	}
	return cmp.Or(chosen, named, report.PDF), nil
}

func outputsFor(files []string, output string, format report.Format) (outputs []string, err error) {
	toFolder := isFolder(output)
	first := map[string]string{}
	for _, file := range files {
		path := strings.TrimSuffix(file, filepath.Ext(file)) + "." + string(format)
		if toFolder {
			path = filepath.Join(output, filepath.Base(path))
		} else if output != "" {
			path = output
		}
		other, taken := first[path]
		if taken && other != file {
			return nil, usagef("%s and %s would both be written to %s; for a folder, end -o with a slash", other, file, path)
		}
		first[path] = file
		outputs = append(outputs, path)
	}
	return outputs, nil
}

func (b *builder) buildAll(ctx context.Context, files []string, output string, o report.Options) (failure error) {
	outputs, err := outputsFor(files, output, o.Format)
	if err != nil {
		return err
	}
	for i, file := range files {
		r, err := report.Build(ctx, file, o)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err == nil {
			b.diagnostics(r.Warnings)
			err = r.Save(outputs[i], files...)
		}
		b.results = append(b.results, summarise(file, outputs[i], r, err))
		if err != nil {
			b.fault(err)
			failure = errTold
		} else if !b.quiet && r.Format != report.PDF {
			b.printf("%s: written; it has the fingerprint of its sources, which only a PDF holds", outputs[i])
		} else if !b.quiet {
			b.printf("%s: %d {page|pages}; %s", outputs[i], r.Pages, b.embedded(r))
		}
	}
	return failure
}

func (t *terminal) embedded(r *report.Report) string {
	rest := t.Sprintf("%d {table|tables} as CSV and the manifest", r.Tables)
	if !r.Embedded {
		return t.Sprintf("embedded no sources, only their hashes, %s", rest)
	}
	if len(r.Private) > 0 {
		rest = t.Sprintf("%s; left out as private: %s", rest, someNames(r.Private))
	}
	isPrivate := func(input string) bool { return slices.Contains(r.Private, input) }
	public := slices.DeleteFunc(slices.Clone(r.Inputs), isPrivate)
	return t.Sprintf("embedded %d {source|sources} (%s), %s", len(public), someNames(public), rest)
}

func someNames(files []string) string {
	var names []string
	for _, file := range files[:min(len(files), 3)] {
		names = append(names, filepath.Base(file))
	}
	if len(files) > len(names) {
		names = append(names, "…")
	}
	return strings.Join(names, ", ")
}
