package main

import (
	"strings"

	"github.com/spf13/cobra"

	"example.com/cuadros/report"
)

func inspectCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show how a data file is read, and the call that reads it",
		Long: `Inspect shows what is understood of a data file: its format, sheets, blocks, head, keys and marks,
what is set aside, and the first rows. It ends with the call to paste into a casebook. Its flags are
the options of read_table that have the same names. Of microdata it lists the variables, with their labels,
codes and shares missing.`,
		Example: `  report inspect censo.xls
  report inspect tabulados.xlsx --sheet 3 --range A5:H40
  report inspect PNADC_012023.txt --layout dicionario.xls --find idade`,
		Args: cobra.ExactArgs(1),
	}
	o := report.InspectOptions{Language: t.Language}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&o.Member, "member", "", "read the file `NAME` inside a zip file, or that data frame of R's")
	flags.StringVar(&o.Layout, "layout", "", "read fixed-width text by the codebook `FILE`")
	flags.StringVar(&o.Find, "find", "", "list only the variables with this `TEXT` in their names or labels")
	flags.StringVar(&o.Sheet, "sheet", "", "read the sheet `NAME`, or that number")
	flags.StringVar(&o.Range, "range", "", "read only these `CELLS`, such as B4:E25")
	header := flags.Int("header", 0, "take the first `N` rows for the head")
	flags.StringVar(&o.Encoding, "encoding", "", "read text in this `ENCODING`, such as cp850")
	flags.StringVar(&o.Separator, "separator", "", "part the cells at this `SIGN`")
	flags.StringVar(&o.Decimal, "decimal", "", "take this `MARK`, a comma or a point, for the decimal one")
	limits := addLimitFlags(command)
	command.RunE = func(_ *cobra.Command, args []string) (err error) {
		if flags.Changed("header") {
			o.Header = header
		}
		if *header < 0 || *header > 20 {
			return usagef("--header must be from 0 to 20")
		}
		o.Limits, err = limits.limits()
		if err != nil {
			return err
		}
		text, err := report.Inspect(command.Context(), args[0], o)
		if text != "" {
			t.printf("%s", strings.TrimSuffix(text, "\n"))
		}
		return err
	}
	return command
}
