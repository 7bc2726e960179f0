package sheet

import (
	"cmp"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/style"
)

// A Choice is something that a result depends on besides its data, such as a family of models or the ages fitted.
type Choice struct {
	// Field is one of the result's or, failing that, an argument of the call, with its default. Of a series, the keys are named.
	Field   string
	To      string // the field or argument at which a range ends
	Head    Text
	Percent bool
}

// Remark words the choices behind a result and the inputs that it left aside, for a note under its worksheet.
func (r *Result) Remark(env *bind.Env) string {
	var named []string
	for _, choice := range r.Choices {
		text := r.chosen(env, choice)
		if text != "" {
			named = append(named, choice.Head.In(env.Language)+": "+text)
		}
	}
	remark := ""
	if named != nil {
		remark = style.Capitalize(strings.Join(named, "; ")) + ". "
	}
	var aside []string
	for _, unused := range value.UnusedBy(r.whole) {
		aside = append(aside, r.word(env, unused.Argument)+", "+spellKeys(env, unused.Keys))
	}
	if aside != nil {
		remark += style.Fill(env.Language.NotUsed, "inputs", strings.Join(aside, "; "))
	}
	return strings.TrimSpace(remark)
}

// chosen gives a choice's value or, where results over dimensions differ in it, their values.
func (r *Result) chosen(env *bind.Env, choice Choice) string {
	const mostValues = 3
	var texts []string
	for _, record := range value.Records(r.whole) {
		text := r.spell(env, choice, record.Setting(choice.Field))
		if text != "" && choice.To != "" {
			text += "-" + r.spell(env, choice, record.Setting(choice.To))
		}
		if text != "" && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
		if len(texts) > mostValues {
			return env.Language.Varies
		}
	}
	return strings.Join(texts, " / ")
}

func (r *Result) spell(env *bind.Env, choice Choice, setting starlark.Value) string {
	number, isNumber := starlark.AsFloat(setting)
	switch setting := setting.(type) {
	case starlark.String:
		return r.word(env, string(setting))
	case starlark.Bool:
		return r.word(env, strings.ToLower(setting.String()))
	case value.Series:
		return spellKeys(env, setting.Present().Dims[0].Keys)
	}
	switch {
	case isNumber && choice.Percent:
		return env.Language.Marks.Bare(numfmt.Round(100*number, 6)) + "\u00A0%"
	case isNumber:
		return env.Language.Marks.Bare(number)
	}
	text, _ := env.Spell(setting) // what cannot be spelt, as None, is left out
	return value.Escape(text)
}

func (r *Result) word(env *bind.Env, name string) string {
	return cmp.Or(r.Words[name].In(env.Language), r.shared[name].In(env.Language), value.Escape(name))
}

// spellKeys writes keys with those that follow one another as one range, as in "0-22, 63 y más" or "2030-2050".
func spellKeys(env *bind.Env, keys []series.Key) string {
	var ranges []series.Key
	for _, key := range keys {
		last := len(ranges) - 1
		if last < 0 || key.IsLabel() || ranges[last].IsLabel() || key.At != max(ranges[last].End(), ranges[last].At+1) {
			ranges = append(ranges, key)
			continue
		}
		start := ranges[last].At
		ranges[last] = series.Group(start, max(key.End(), key.At+1)-start)
		if key.IsOpen() {
			ranges[last] = series.Open(start)
		}
	}
	return value.Escape(strings.Join(value.Map(ranges, env.SpellKey), ", "))
}
