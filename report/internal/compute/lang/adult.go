package lang

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog"
	"example.com/cuadros/report/internal/model/series"
)

func adultFunctions() []function {
	return []function{
		{`orphanhood(alive, parent="mother", mean_age=, method="brass-hill", base=, date=, respondents=, ten_year=)`, orphanhood},
		{"mean_age(counts)", func(c *call) starlark.Value { return starlark.Float(must(demog.MeanAge(c.ages("counts")))) }},
		{"mean_age_mothers(births, lag=0)", func(c *call) starlark.Value {
			return starlark.Float(must(demog.MeanAgeOfMothers(c.ages("births"), c.number("lag"))))
		}},
		{"mean_age_fathers(mothers, grooms, brides)", func(c *call) starlark.Value {
			return starlark.Float(must(demog.MeanAgeOfFathers(c.number("mothers"), c.ages("grooms"), c.ages("brides"))))
		}},
		{"intercensal(first, second, interval=10, Lx=, chain_open=False)", intercensal},
	}
}

func orphanhood(c *call) starlark.Value {
	in := demog.OrphanhoodInput{Alive: c.respondents("alive", 5, 55), MeanAge: c.number("mean_age"), Base: c.numberOrZero("base"), TenYear: c.sparse("ten_year"),
		Parent: choice[demog.Parent](c, "parent", "mother", "father"), Method: choice[demog.OrphanhoodMethod](c, "method", "brass-hill", "timaeus")}
	if c.has("respondents") {
		in.Respondents = c.respondents("respondents", 5, 55)
	}
	a := must(demog.Orphanhood(in))
	c.warn(a.Warnings...)
	r := NewRecord("orphanhood", Field{"ratio", exactAges(a.Ratio)}, Field{"base", wholeOrFloat(a.Base)}, Field{"n", exactAges(a.N)}).with(c.dating(exactAges(a.YearsAgo).Series)...)
	if in.Method == demog.BrassHill {
		r.with(Field{"w", exactAges(a.Weight)}, Field{"u", exactAges(a.U)})
	}
	return r
}

func intercensal(c *call) starlark.Value {
	isOpen := func(name string) bool {
		return slices.ContainsFunc(c.series(name).Keys, func(k series.Key) bool { return k.Open })
	}
	if isOpen("first") != isOpen("second") {
		fail("one census ends in an open group and the other does not")
	}
	s := must(demog.Intercensal(demog.Censuses{First: c.ages("first"), Second: c.ages("second"), Interval: c.number("interval"), Open: isOpen("first"), ChainOpen: c.flag("chain_open")}))
	c.warn(s.Warnings...)
	ratios := fiveYearGroups(s.Ratios)
	if last := ratios.Len() - 1; s.HasOpen {
		ratios.Keys[last] = series.OpenGroup(ratios.Keys[last].Age)
	}
	r := NewRecord("intercensal", Field{"ratio", ratios}, Field{"Px", fiveYearGroups(s.FiveYear)})
	r.methods = []function{{"chain(Lx)", func(c *call) starlark.Value { return NewRecord("chain", c.chain(s)...) }}}
	if c.has("Lx") {
		r.with(c.chain(s)...)
	}
	return r
}

func (c *call) chain(s *demog.CohortSurvival) []Field {
	start := c.ages("Lx")
	if start.Len() != 1 {
		fail("Lx must give the one value that starts the chain, as in {10: 437295}")
	}
	chain := must(s.Chain(start.Ages[0], start.Values[0]))
	return []Field{{"Lx", fiveYearGroups(chain.PersonYears)}, {"l_mid", exactAges(chain.Midpoints)}, {"lx", exactAges(chain.Survivors)}}
}
