package microdata

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/rows"
)

// causes are the codes from one to another, with all the subdivisions of the last.
type causes struct {
	first, last string
	group       rows.Value
}

func (c causes) has(code string) bool {
	return code >= c.first && code[:min(len(code), len(c.last))] <= c.last
}

// readCause gives a code in capitals, without its point, its dagger or asterisk, or the X that fills a fourth place.
func readCause(text string) (code string, isCode bool) {
	code = strings.Map(func(r rune) rune {
		if strings.ContainsRune(". *+†", r) {
			return -1
		}
		return r
	}, strings.ToUpper(text))
	if len(code) == 4 {
		code = strings.TrimRight(code, "X-")
	}
	isCode = len(code) >= 3 && code[0] >= 'A' && code[0] <= 'Z' && strings.Trim(code[1:], "0123456789") == ""
	return code, isCode
}

func readCauses(text string, group rows.Value) (causes, error) {
	low, high, isRange := strings.Cut(strings.ReplaceAll(text, "–", "-"), "-")
	if !isRange {
		high = low
	}
	first, isFirst := readCause(low)
	last, isLast := readCause(high)
	c := causes{first, last, group}
	if !isFirst || !isLast || !c.has(first) {
		return c, diag.Faultf("%q is no code of the ICD-10, nor a range of them", text).WithHint(`write them as "Y87.1" or "X85-Y09"`)
	}
	return c, nil
}

// chapters are those of the ICD-10, with short titles of our own.
func chapters(l diag.Language) (all []causes, labels *rows.Labels) {
	labels = &rows.Labels{}
	for i, chapter := range []struct {
		first, last string
		title       *diag.Message
	}{
		{"A00", "B99", diag.Messagef("I Infectious and parasitic")},
		{"C00", "D48", diag.Messagef("II Neoplasms")},
		{"D50", "D89", diag.Messagef("III Blood and immunity")},
		{"E00", "E90", diag.Messagef("IV Endocrine, nutritional and metabolic")},
		{"F00", "F99", diag.Messagef("V Mental and behavioural")},
		{"G00", "G99", diag.Messagef("VI Nervous system")},
		{"H00", "H59", diag.Messagef("VII Eye")},
		{"H60", "H95", diag.Messagef("VIII Ear")},
		{"I00", "I99", diag.Messagef("IX Circulatory system")},
		{"J00", "J99", diag.Messagef("X Respiratory system")},
		{"K00", "K93", diag.Messagef("XI Digestive system")},
		{"L00", "L99", diag.Messagef("XII Skin")},
		{"M00", "M99", diag.Messagef("XIII Musculoskeletal system")},
		{"N00", "N99", diag.Messagef("XIV Genitourinary system")},
		{"O00", "O99", diag.Messagef("XV Pregnancy, childbirth and puerperium")},
		{"P00", "P96", diag.Messagef("XVI Perinatal period")},
		{"Q00", "Q99", diag.Messagef("XVII Congenital malformations")},
		{"R00", "R99", diag.Messagef("XVIII Symptoms and ill-defined causes")},
		{"S00", "T98", diag.Messagef("XIX Injury and poisoning")},
		{"V01", "Y98", diag.Messagef("XX External causes")},
		{"Z00", "Z99", diag.Messagef("XXI Contact with health services")},
		{"U00", "U99", diag.Messagef("XXII Special purposes")},
	} {
		all = append(all, causes{chapter.first, chapter.last, labels.Add(rows.Number(float64(i+1)), chapter.title.In(l))})
	}
	return all, labels
}

type icd10Args struct {
	Column string         `arg:"column"`
	Groups starlark.Value `arg:"groups"`
	Other  starlark.Value `arg:"other="`
}

func (args icd10Args) causes(c *bind.Call) (all []causes, labels *rows.Labels, err error) {
	if !value.IsDict(args.Groups) {
		_, err = bind.Choice("groups", args.Groups, "chapters")
		all, labels = chapters(diag.Language(c.Language.Code))
		return all, labels, err
	}
	labels = &rows.Labels{}
	for name, given := range args.Groups.(*starlark.Dict).Entries() {
		group, errGroup := groupValue(labels, name)
		texts, err := value.Texts("groups", given)
		err = cmp.Or(errGroup, err)
		for i := 0; i < len(texts) && err == nil; i++ {
			var more causes
			more, err = readCauses(texts[i], group)
			all = append(all, more)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return all, labels, nil
}

func warnOfOverlap(c *bind.Call, all []causes) {
	const mostCompared = 2000
	for i, later := range all[:min(len(all), mostCompared)] {
		for _, earlier := range all[:i] {
			shared := max(earlier.first, later.first)
			if earlier.group != later.group && earlier.has(shared) && later.has(shared) {
				c.Warnf("%s is both in %q and in %q, and goes to the first", shared, earlier.group.Name(), later.group.Name())
				return
			}
		}
	}
}

func icd10(c *bind.Call, args icd10Args) (starlark.Value, error) {
	all, labels, err := args.causes(c)
	if err != nil {
		return nil, err
	}
	warnOfOverlap(c, all)
	if args.Other == starlark.None {
		args.Other = starlark.String(diag.Messagef("Other causes").In(diag.Language(c.Language.Code)))
	}
	rest, err := groupValue(labels, args.Other)
	convert := func(v rows.Value) (rows.Value, bool) {
		code, isCode := readCause(v.String())
		found := slices.IndexFunc(all, func(c causes) bool { return isCode && c.has(code) })
		if found < 0 {
			return rest, isCode
		}
		return all[found].group, true
	}
	digest := fmt.Appendf(nil, "icd10 %s", args.Other)
	for _, c := range all {
		digest = fmt.Appendf(digest, " %s %s %q", c.first, c.last, c.group.Name())
	}
	conversion := rows.Conversion{Digest: string(digest), Kind: rows.NotAges, Prepare: rows.Ready(convert)}
	conversion.Unfit = func(count int64) *diag.Message {
		return diag.Messagef("the rows (%d) whose %s is no code of the ICD-10 go to %q", count, args.Column, rest.Name())
	}
	return newMaker(c, args.Column, conversion), err
}
