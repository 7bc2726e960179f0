package lang

import (
	"math"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/series"
)

const fitOptions = `method="group-means", groups=`

func logitFunctions() []function {
	return []function{
		{"logit(l)", func(c *call) starlark.Value {
			if _, ok := c.value("l").(Series); !ok {
				return elementwise("l", c.value("l"), func(l float64) float64 { return must(demog.Logit(l)) })
			}
			s := c.series("l")
			return mapSeries(s, func(i int, l float64) float64 {
				if l == 1 && s.Keys[i].ID == (series.ID{}) {
					return math.NaN() // l(0) = 1 is the radix, and tables print a dash for its logit
				}
				return must(demog.Logit(l))
			})
		}},
		{"inverse_logit(y)", func(c *call) starlark.Value { return elementwise("y", c.value("y"), demog.InverseLogit) }},
		{"standard(name)", func(c *call) starlark.Value { return exactAges(toStandard("name", starlark.String(c.text("name")))) }},
		{"brass_lx(alpha, beta, standard, ages=)", func(c *call) starlark.Value {
			var ages []float64
			if c.has("ages") {
				ages = c.numbers("ages")
			}
			return exactAges(must(demog.BrassSurvivors(c.number("alpha"), c.number("beta"), c.standard("standard"), ages)))
		}},
		{"logit_difference(lx, standard)", func(c *call) starlark.Value {
			return exactAges(must(demog.CompareLogits(c.survivors(), c.standard("standard"))).D)
		}},
		{"fit_logit(lx, standard, " + fitOptions + ")", func(c *call) starlark.Value {
			fit := must(demog.FitLogit(c.survivors(), c.standard("standard"), c.fitOptions()))
			c.warn(fit.Warnings...)
			return logitFit(fit)
		}},
		{"rank_standards(lx, standards)", func(c *call) starlark.Value {
			named := toDict("standards", c.value("standards"))
			ranks := must(demog.RankStandards(c.survivors(), mapList(named, func(item starlark.Tuple) demog.Series { return toStandard(item[0].String(), item[1]) })))
			return starlark.NewList(mapList(ranks, func(rank demog.Ranking) starlark.Value {
				return logitFit(rank.Fit).with(Field{"name", named[rank.Candidate][0]})
			}))
		}},
		{"single_ages(lx, standard, " + fitOptions + ")", func(c *call) starlark.Value {
			return exactAges(must(demog.SingleAges(c.survivors(), c.standard("standard"), c.fitOptions())))
		}},
		{"alpha_for_e0(e0, standard, beta=1, " + tableOptions + ")", func(c *call) starlark.Value {
			fit := closed(demog.AlphaForE0(c.number("e0"), c.number("beta"), c.standard("standard"), c.tableOptions()))
			return c.lifeTable(fit.Table).with(number("alpha", fit.Alpha), number("beta", c.number("beta")), trials(fit.Trials, "alpha", "e0"))
		}},
		{"alpha_for_ratio(ratio, base, standard)", func(c *call) starlark.Value {
			return exactAges(must(demog.ConditionalAlpha(c.ages("ratio"), c.number("base"), c.standard("standard"))))
		}},
		{`splice_logit(lx, ratio, base, standard, method="chackiel", child_standard=, betas=)`, splice},
	}
}

// toStandard reads a standard's name, a series or a life table.
func toStandard(name string, value starlark.Value) demog.Series {
	named, ok := starlark.AsString(value)
	switch {
	case !ok:
		return toSurvivors(name, value)
	case named == "brass-general":
		return demog.BrassGeneralStandard()
	case named != "brass-general-manual-x":
		failWithHint(diag.Suggest(named, []string{"brass-general", "brass-general-manual-x"}), "there is no standard %q", named)
	}
	return demog.ManualXStandard()
}

func (c *call) standard(name string) demog.Series { return toStandard(name, c.value(name)) }

func (c *call) fitOptions() demog.FitOptions {
	o := demog.FitOptions{Method: choice[demog.FitMethod](c, "method", "group-means", "least-squares")}
	if c.has("groups") {
		groups := toList("groups", c.value("groups"))
		if len(groups) != 2 || !isList(groups[0]) {
			fail("groups must be two lists of ages, as in [[2, 3, 5], [50, 55, 60]]")
		}
		o.Young, o.Old = toNumbers("groups", groups[0]), toNumbers("groups", groups[1])
	}
	return o
}

func logits(l demog.Logits) []Field {
	return []Field{{"y", exactAges(l.Y)}, {"ys", exactAges(l.Ys)}, {"d", exactAges(l.D)}}
}

func logitFit(fit *demog.LogitFit) *Record {
	return NewRecord("logit_fit", number("alpha", fit.Alpha), number("beta", fit.Beta), number("r2", fit.R2), Field{"lx", exactAges(fit.Survivors)},
		Field{"fitted", exactAges(fit.Fitted)}, Field{"mean_y", starlark.NewList(mapList(fit.MeanY[:], fromOptional))},
		Field{"mean_ys", starlark.NewList(mapList(fit.MeanYs[:], fromOptional))}).with(logits(fit.Logits)...)
}

func splice(c *call) starlark.Value {
	in := demog.SpliceInput{Child: c.survivors(), Ratios: c.ages("ratio"), Base: c.number("base"), Standard: c.standard("standard"),
		Method: choice[demog.SpliceMethod](c, "method", "chackiel", "costa-rica")}
	if c.has("child_standard") {
		in.ChildStandard = c.standard("child_standard")
	}
	if c.has("betas") {
		in.Betas = c.numbers("betas")
	}
	s := must(demog.SpliceLogit(in))
	c.warn(s.Warnings...)
	passes := mapList(s.Passes, func(p demog.SplicePass) starlark.Value {
		return NewRecord("pass", number("alpha", p.Alpha), number("beta", p.Beta), number("l_base", p.BaseSurvivors), Field{"lx", exactAges(p.Survivors)},
			Field{"y", exactAges(p.Y)}, number("mean_y", p.MeanY), number("next_beta", p.NextBeta))
	})
	return NewRecord("splice", number("alpha", s.Alpha), number("beta", s.Beta), Field{"lx", exactAges(s.Survivors)}, Field{"ys", exactAges(s.Ys)},
		Field{"passes", starlark.NewList(passes)})
}
