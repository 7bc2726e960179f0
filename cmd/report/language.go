package main

import (
	"cmp"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/cuadros/report"
)

// languageOf reads a name such as es, pt-BR or es_CL.UTF-8. It gives "" for a language that we do not speak.
func languageOf(name string) report.Language {
	name = strings.ToLower(name)
	end := strings.IndexAny(name, "-_.@:")
	if end >= 0 {
		name = name[:end]
	}
	if name != "es" && name != "pt" && name != "en" {
		return ""
	}
	return report.Language(name)
}

// chosenLanguage looks for --lang before the flags are read, since their help and their faults are in that language.
func chosenLanguage(args []string) report.Language {
	asked := ""
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		value, hasValue := strings.CutPrefix(args[i], "--lang=")
		if hasValue {
			asked = value
		} else if args[i] == "--lang" && i+1 < len(args) {
			asked = args[i+1]
		}
	}
	chosen := cmp.Or(languageOf(asked), languageOf(os.Getenv("CUADROS_LANG")))
	if chosen != "" {
		return chosen
	}
	return cmp.Or(languageOf(systemLanguage()), "en")
}

func localeOfEnvironment() string {
	return cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"))
}

func checkLanguage(command *cobra.Command) error {
	asked := command.Flag("lang")
	if asked.Changed && languageOf(asked.Value.String()) == "" {
		return usagef("--lang takes es, pt or en, not %q", asked.Value.String())
	}
	return nil
}

// translateHelp puts the help of every command, cobra's own included, in a language.
func translateHelp(root *cobra.Command, l report.Language) {
	if l == "en" {
		return
	}
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	root.InitDefaultVersionFlag()
	translateUsage(root, l)
	for _, command := range append(root.Commands(), root) {
		command.InitDefaultHelpFlag()
		command.Short, command.Long = l.Translate(command.Short), l.Translate(command.Long)
		command.LocalFlags().VisitAll(func(flag *pflag.Flag) { flag.Usage = l.Translate(flag.Usage) })
	}
}

// translateUsage replaces the heads of cobra's usage text. A template would do it, but running any
// makes the linker keep every method of every library.
func translateUsage(root *cobra.Command, l report.Language) {
	heads := strings.NewReplacer(
		"Usage:", l.Sprintf("Usage:"),
		"Examples:", l.Sprintf("Examples:"),
		"Available Commands:", l.Sprintf("Available Commands:"),
		"Global Flags:", l.Sprintf("Global Flags:"),
		"\nFlags:", "\n"+l.Sprintf("Flags:"),
		`Use "report [command] --help" for more information about a command.`,
		l.Sprintf("For more about a command: report help COMMAND"),
	)
	inEnglish := root.UsageFunc()
	root.SetUsageFunc(func(command *cobra.Command) error {
		var usage strings.Builder
		out := command.OutOrStderr()
		command.SetOut(&usage)
		err := inEnglish(command)
		command.SetOut(out)
		if err == nil {
			_, err = heads.WriteString(out, usage.String())
		}
		return err
	})
}
