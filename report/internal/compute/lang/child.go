package lang

import (
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog"
	"example.com/cuadros/report/internal/model/series"
)

const childReports = "women=, born=, surviving=, dead=, parity=, proportion_dead="

func childFunctions() []function {
	return []function{
		{"trussell(" + childReports + `, family="west", date=)`, func(c *call) starlark.Value {
			reports := c.childReports()
			return c.childMortality(reports, must(demog.Trussell(reports, c.family())))
		}},
		{"brass_child(" + childReports + `, family="west", date=, mean_age=, by="P1/P2", index=)`, func(c *call) starlark.Value {
			o := demog.BrassOptions{Family: c.family(), Age: c.numberOrZero("mean_age"), By: choice[demog.BrassIndex](c, "by", "P1/P2", "P2/P3", "mean-age", "median-age")}
			if o.By >= demog.ByMeanAge {
				o.Age = c.number("mean_age")
			}
			if c.has("index") {
				o.Index = c.numbers("index")
			}
			reports := c.childReports()
			return c.childMortality(reports, must(demog.BrassChild(reports, o)))
		}},
		{"sullivan(" + childReports + `, family="west", date=)`, func(c *call) starlark.Value {
			if c.family() != demog.West {
				fail("only the west family is offered, since no printed copy of the other coefficients was found")
			}
			reports := c.childReports()
			return c.childMortality(reports, must(demog.Sullivan(reports)))
		}},
		{"palloni_heligman(" + childReports + `, family="general", date=, mean_age=27)`, func(c *call) starlark.Value {
			reports := c.childReports()
			return c.childMortality(reports, must(demog.PalloniHeligman(reports, c.pattern(), c.number("mean_age"))))
		}},
		{"smooth_by_logit(lx, standard)", func(c *call) starlark.Value {
			s := must(demog.SmoothByLogit(c.survivors(), c.standard("standard")))
			return NewRecord("smoothing", number("shift", s.Shift), Field{"adjusted", exactAges(s.Adjusted)}, Field{"lx", exactAges(s.Survivors)}).with(logits(s.Logits)...)
		}},
		{"smooth_by_level(family, sex, lx, edition=1966)", func(c *call) starlark.Value {
			lx := c.survivors()
			s := must(c.model().SmoothByLevel(lx))
			smooth := demog.Series{Ages: lx.Ages, Values: must(s.Table.Survival().Interpolate(lx.Ages, false))}
			return NewRecord("smoothing", Field{"levels", exactAges(s.Levels)}, number("level", s.Level), Field{"lx", exactAges(smooth)}, Field{"table", c.lifeTable(s.Table)})
		}},
		{"common_index(family, sex, lx, age=5, edition=1966)", func(c *call) starlark.Value {
			return exactAges(must(c.model().CommonIndex(c.survivors(), c.number("age"))))
		}},
		{"split_by_sex(family, lx, level=, edition=1966)", func(c *call) starlark.Value {
			s := must(demog.CoaleDemenyModel{Family: c.family(), Edition: c.edition()}.SplitBySex(c.survivors(), c.numberOrZero("level")))
			return NewRecord("sex_split", Field{"male", exactAges(s.Male)}, Field{"female", exactAges(s.Female)},
				Field{"male_ratio", exactAges(s.MaleRatio)}, Field{"female_ratio", exactAges(s.FemaleRatio)}, Field{"levels", exactAges(s.Levels)})
		}},
	}
}

// respondents reads five-year groups from an age on. An open group is no such group: it is left
// out, with a warning if it starts at or before the last age that the method uses.
func (c *call) respondents(name string, first, last float64) demog.Series {
	s := c.series(name)
	return toAges(name, s.Filter(func(i int) bool {
		key := s.Keys[i]
		if key.Open && key.Age <= last {
			c.warn(fmt.Sprintf("the open group %s is not used, since the method needs five-year groups", key))
		}
		if key.Label == "" && key.Age >= first && key.Width != 0 && key.Width != 5 {
			fail("%s must be in five-year groups, and has the group %s", name, key)
		}
		return key.Label != "" || !key.Open && key.Age >= first
	}))
}

func (c *call) childReports() demog.ChildReports {
	mothers := func(name string) demog.Series { return c.respondents(name, 15, 45) }
	input := c.oneOf("surviving", "dead", "proportion_dead")
	if input == "proportion_dead" {
		c.refuse("with proportion_dead=", "women", "born")
		return demog.ChildReports{Parity: mothers("parity"), ProportionDead: mothers(input)}
	}
	c.refuse("with counts", "parity")
	born, surviving := mothers("born"), mothers(input)
	if input == "dead" {
		for i, dead := range surviving.Values {
			total, found := born.At(surviving.Ages[i])
			if found && (dead > total || dead < 0) {
				fail("at age %v, %v children are dead of %v born", surviving.Ages[i], dead, total)
			}
			surviving.Values[i] = max(total-dead, 0)
		}
	}
	return must(demog.NewChildReports(mothers("women"), born, surviving))
}

func (c *call) childMortality(reports demog.ChildReports, m *demog.ChildMortality) *Record {
	c.warn(m.Warnings...)
	if slices.ContainsFunc(m.D.Values, func(dead float64) bool { return dead > 0.7 }) {
		c.warn("over 70% of some mothers' children are dead: check that the dead and the surviving are not swapped")
	}
	r := NewRecord("child_mortality", Field{"parity", fiveYearGroups(reports.Parity)}, number("p1_p2", m.P1P2), number("p2_p3", m.P2P3),
		Field{"d", fiveYearGroups(m.D)}, Field{"k", fiveYearGroups(m.K)}, Field{"x", fiveYearGroups(m.X)}, Field{"q", fiveYearGroups(m.Q)},
		Field{"lx", exactAges(m.Survivors)}).with(c.dating(fiveYearGroups(m.YearsAgo).Series)...)
	if len(m.Coefficients) > 0 {
		r.with(Field{"coefficients", starlark.NewList(mapList(m.Coefficients, func(s demog.Series) starlark.Value { return fiveYearGroups(s) }))})
	}
	return r
}

// dating gives how long ago each estimate applies and, if the survey's date was given, when.
func (c *call) dating(yearsAgo *series.Series) []Field {
	fields := []Field{{"years_ago", Series{yearsAgo}}}
	if c.has("date") {
		date := c.number("date")
		fields = append(fields, Field{"date", mapSeries(yearsAgo, func(_ int, years float64) float64 { return date - years })})
	}
	return fields
}
