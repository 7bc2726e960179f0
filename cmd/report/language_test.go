package main

import (
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report"
)

func helpTexts(l report.Language) (texts []string) {
	root := rootCommand(newTerminal(l))
	commands := append([]*cobra.Command{root}, root.Commands()...)
	translateHelp(root, l)
	for _, command := range commands {
		texts = append(texts, command.Short, command.Long)
		command.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			if flag.Name != "help" && flag.Name != "version" { // which cobra adds later in English
				texts = append(texts, flag.Usage)
			}
		})
	}
	for _, casebook := range casebooks.All() {
		texts = append(texts, l.Translate(casebook.Summary))
	}
	return texts
}

func TestAllHelpIsTranslated(t *testing.T) {
	spanish, portuguese := helpTexts("es"), helpTexts("pt")
	for i, english := range helpTexts("en") {
		if english != "" && (spanish[i] == english || portuguese[i] == english) {
			t.Errorf("templates/messages lacks %q", english)
		}
	}
}
