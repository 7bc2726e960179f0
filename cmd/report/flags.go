package main

import (
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/cuadros/cmd/report/internal/collector"
	"example.com/cuadros/report"
)

type limitFlags struct {
	seconds   float64
	mebibytes int64
}

func addLimitFlags(command *cobra.Command) *limitFlags {
	f, flags := &limitFlags{}, command.Flags()
	seconds := report.DefaultMaxTime.Seconds()
	flags.Float64Var(&f.seconds, "max-seconds", seconds, "stop a casebook that runs for longer than `N` seconds")
	flags.Int64Var(&f.mebibytes, "max-memory", report.DefaultMaxMemory>>20, "stop a casebook that needs more than `N` MiB")
	return f
}

// limits gives the limits, and tunes the runtime to them.
func (f *limitFlags) limits() (report.Limits, error) {
	isTime := f.seconds > 0 && f.seconds <= 1e9 // which NaN is not
	isMemory := f.mebibytes >= 16 && f.mebibytes <= 1<<30
	if !isTime || !isMemory {
		return report.Limits{}, usagef("--max-seconds must be above 0, and --max-memory at least 16")
	}
	limits := report.Limits{MaxTime: time.Duration(f.seconds * float64(time.Second)), MaxMemory: f.mebibytes << 20}
	collector.Limit(limits.MaxMemory)
	return limits, nil
}

type casebookFlags struct {
	*limitFlags
	root, template string
	params         []string
}

func addCasebookFlags(command *cobra.Command) *casebookFlags {
	f, flags := &casebookFlags{}, command.Flags()
	flags.SortFlags = false
	flags.StringArrayVarP(&f.params, "param", "P", nil, "set a parameter, as `name:value`; may be repeated")
	flags.StringVar(&f.template, "template", "", "use this `template`: celade, tesis, abnt, apa, informe or a YAML file")
	flags.StringVar(&f.root, "root", "", "let the casebook read files anywhere under `DIR` (default: its own folder)")
	f.limitFlags = addLimitFlags(command)
	command.ValidArgsFunction = completeFiles("md", "qmd")
	must(command.MarkFlagDirname("root"))
	templates := cobra.FixedCompletions([]string{"celade", "tesis", "abnt", "apa", "informe"}, cobra.ShellCompDirectiveDefault)
	must(command.RegisterFlagCompletionFunc("template", templates))
	return f
}

func completeFiles(extensions ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(extensions, cobra.ShellCompDirectiveFilterFileExt)
}

// must stops on a mistake in how a command was declared.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

func (f *casebookFlags) options() (o report.Options, err error) {
	o = report.Options{Root: f.root, Template: f.template, Print: os.Stderr, Params: map[string]string{}}
	for _, param := range f.params {
		i := strings.IndexAny(param, ":=")
		if i <= 0 {
			return o, usagef("-P takes name:value, not %q", param)
		}
		o.Params[param[:i]] = param[i+1:]
	}
	epoch := os.Getenv("SOURCE_DATE_EPOCH")
	if epoch != "" {
		const year10000 = 253402300800
		seconds, err := strconv.ParseInt(epoch, 10, 64)
		o.SourceDate = time.Unix(seconds, 0).UTC()
		if err != nil || seconds < 0 || seconds >= year10000 {
			return o, usagef("SOURCE_DATE_EPOCH must be seconds since 1970, not %q", epoch)
		}
	}
	o.Limits, err = f.limits()
	return o, err
}

// A casebookAction is what a command that runs casebooks does.
type casebookAction func(command *cobra.Command, args []string, o report.Options) error

// withOptions has the flags read before the action runs.
func (f *casebookFlags) withOptions(action casebookAction) func(*cobra.Command, []string) error {
	return func(command *cobra.Command, args []string) error {
		o, err := f.options()
		if err != nil {
			return err
		}
		return action(command, expandWildcards(args), o)
	}
}
