package catalog

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestEveryMessageHasAnEntry(t *testing.T) {
	messages := readProgram(t).messages
	for _, m := range messages {
		if Find(m.text) == nil {
			t.Errorf("%s: templates/messages lacks %q", m.file, m.text)
		}
	}
	if len(messages) < len(All())/2 {
		t.Errorf("only %d messages were found in the program", len(messages))
	}
}

func TestNoMessageNamesADimensionInEnglish(t *testing.T) {
	for _, m := range readProgram(t).unmentioned {
		t.Errorf("%s: %q needs series.Mention", m.file, m.text)
	}
}

func TestEveryEntryIsUsed(t *testing.T) {
	literals := readProgram(t).literals
	for _, entry := range All() {
		if !entry.IsFinished && !literals[entry.English] {
			t.Errorf("%s is used nowhere: %q", entry.Code, entry.English)
		}
	}
}

// arguments gives the formats in which a form takes each argument.
func arguments(form string) string {
	taken := map[string]bool{}
	for _, verb := range Verbs(form) {
		taken[fmt.Sprint(verb.Argument, verb.Format)] = true
	}
	return strings.Join(slices.Sorted(maps.Keys(taken)), " ")
}

func TestTranslationsTakeTheSameArgumentsAndNameTheSameOptions(t *testing.T) {
	option := regexp.MustCompile(`--[a-z-]+|\b[a-z]+_[a-z_]+\b`)
	codes := map[string]bool{}
	for _, entry := range All() {
		if codes[entry.Code] || Find(entry.English) != entry {
			t.Errorf("%s, or its message, is there twice", entry.Code)
		}
		codes[entry.Code] = true
		for _, translation := range []string{entry.Spanish, entry.Portuguese} {
			isLacking := func(name string) bool { return !strings.Contains(translation, name) }
			switch {
			case translation == "" || arguments(translation) != arguments(entry.English):
				t.Errorf("%s: %q does not take the arguments of %q", entry.Code, translation, entry.English)
			case slices.ContainsFunc(option.FindAllString(entry.English, -1), isLacking):
				t.Errorf("%s: %q does not name the options of %q", entry.Code, translation, entry.English)
			}
		}
	}
}

func TestNoFinishedTextIsTakenForAnEarlierOne(t *testing.T) {
	for _, entry := range All() {
		if !entry.IsFinished {
			continue
		}
		text := strings.NewReplacer("%%", "%", "%s", "X", "%v", "X").Replace(entry.English)
		form, _, _ := Recognize(text)
		if form != entry.English {
			t.Errorf("%q is taken for %q", text, form)
		}
	}
}
