package lang

import (
	"go.starlark.net/starlark"

	"example.com/cuadros/demog"
)

func modelFunctions() []function {
	return []function{
		{"coale_demeny(family, sex, level=, e0=, edition=1966, lx=, base=0)", coaleDemeny},
		{"coale_demeny_level(family, sex, lx, edition=1966, base=0)", func(c *call) starlark.Value {
			lx, base := c.survivors(), c.number("base")
			if lx.Len() > 1 && lx.Ages[0] == base && lx.Values[0] == 1 {
				lx = demog.Series{Ages: lx.Ages[1:], Values: lx.Values[1:]} // every level has it
			}
			return exactAges(must(c.model().Levels(lx, base)))
		}},
		{"un_model(family, sex, e0)", func(c *call) starlark.Value {
			table, a1, err := demog.UNModel(c.pattern(), c.sex(), c.number("e0"))
			return c.lifeTable(must(table, err)).with(number("a1", a1))
		}},
		{"limit_table(sex)", func(c *call) starlark.Value { return c.lifeTable(must(demog.LimitTable(c.sex()))) }},
	}
}

func (c *call) edition() int { return toInteger("edition", c.value("edition"), 1966, 1983) }

func (c *call) model() demog.CoaleDemenyModel {
	return demog.CoaleDemenyModel{Family: c.family(), Sex: c.sex(), Edition: c.edition()}
}

func coaleDemeny(c *call) starlark.Value {
	model := c.model()
	var level float64
	switch c.oneOf("level", "e0", "lx") {
	case "level":
		level = c.number("level")
	case "e0":
		level = must(model.LevelOfE0(c.number("e0")))
	default:
		levels := must(model.Levels(c.ages("lx"), c.number("base")))
		if levels.Len() != 1 {
			failWithHint("smooth_by_level takes the mean level of several", "lx must give one value, as in {5: 0.89}")
		}
		level = levels.Values[0]
	}
	return c.lifeTable(must(model.AtLevel(level))).with(number("level", level))
}
