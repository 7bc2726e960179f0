package lang

import (
	"errors"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog"
	"example.com/cuadros/report/internal/model/series"
)

// tableOptions is the part of a signature that says how a life table is built.
const tableOptions = `sex="both", ax="un", open_ex=, open_Lx=, radix=100000, closing=, ax_rule="midpoint", family="west"`

func (c *call) tableOptions() demog.TableOptions {
	o := demog.TableOptions{Sex: c.sex(), Family: c.family(), Radix: c.numberOrZero("radix"),
		OpenEx: c.numberOrZero("open_ex"), OpenLx: c.numberOrZero("open_Lx"),
		Closing: choice[demog.Closing](c, "closing", "", "log10", "coale-demeny")}
	rule := "ax"
	if _, named := c.value("ax").(starlark.String); named {
		c.refuse("unless ax gives years by age", "ax_rule")
	} else {
		rule, o.Ax = "ax_rule", c.sparse("ax")
	}
	o.Rule = choice[demog.AxRule](c, rule, "un", "coale-demeny", "andreev-kingkade", "midpoint")
	return o
}

// closed explains, in a casebook's words, a table that was not closed.
func closed[T any](value T, err error) T {
	if errors.Is(err, demog.ErrOpenGroup) {
		failWithHint(`open_ex= is the group's life expectancy, and open_Lx= its person-years; closing="log10" applies a rule`, "%v: add open_ex= or open_Lx=", err)
	}
	return must(value, err)
}

// groups reads a series whose groups follow one another, the last being open.
func (c *call) groups(name string) demog.Series {
	s := c.series(name)
	for _, gap := range checkKeys(s.Index) {
		fail("in %s, %s", name, gap)
	}
	if n := len(s.Keys); n > 0 && s.Keys[n-1].Width > 1 {
		c.warn("the last group, " + s.Keys[n-1].String() + ", is taken as open")
	}
	return toAges(name, s)
}

func lifeTableFunctions() []function {
	return []function{{"life_table(mx=, qx=, lx=, deaths=, population=, " + tableOptions + ")", func(c *call) starlark.Value {
		input, o := c.oneOf("mx", "qx", "lx", "deaths"), c.tableOptions()
		if input == "deaths" {
			return c.lifeTable(closed(demog.LifeTableFromDeaths(c.groups("deaths"), c.groups("population"), o)))
		}
		c.refuse("without deaths=", "population")
		switch input {
		case "mx":
			return c.lifeTable(closed(demog.LifeTableFromRates(c.groups(input), o)))
		case "qx":
			return c.lifeTable(closed(demog.LifeTableFromProbabilities(c.groups(input), o)))
		}
		return c.lifeTable(closed(demog.LifeTableFromSurvivors(c.ages(input), o)))
	}}}
}

func (c *call) lifeTable(t *demog.LifeTable) *Record {
	c.warn(t.Warnings...)
	last := len(t.Ages) - 1
	exact, groups := &series.Index{Keys: mapList(t.Ages, series.Exact)}, &series.Index{Keys: mapList(t.Ages, series.OpenGroup)}
	for i, age := range t.Ages[:last] {
		groups.Keys[i] = series.Group(age, t.Ages[i+1]-age)
	}
	counts := 0 // decimals that show five figures of the radix
	for radix := t.Survivors[0]; radix < 99999 && counts < 12; radix *= 10 {
		counts++
	}
	column := func(name string, index *series.Index, values []float64, digits int) Field {
		return Field{name, Series{&series.Series{Index: index, Values: values, Digits: digits}}}
	}
	ratios := t.SurvivalRatios()
	px := keyed(ratios.Px, func(age float64) series.Key { return series.Group(age, ratios.Step) })
	px.Digits = 5
	e0, pb, open := starlark.Value(starlark.None), starlark.Value(starlark.None), starlark.Value(starlark.None)
	if t.Ages[0] == 0 {
		e0 = starlark.Float(t.Ex[0])
	}
	if ratios.HasBirth {
		pb = starlark.Float(ratios.Birth)
	}
	if n := px.Len() - 1; ratios.HasOpen {
		px.Keys[n], open = series.OpenGroup(px.Keys[n].Age), px.at(n)
	}
	r := NewRecord("life_table", column("mx", groups, t.Mx, 5), column("qx", groups, t.Qx, 5), column("ax", groups, t.Ax, 3),
		column("lx", exact, t.Survivors, counts), column("dx", groups, t.Deaths, counts), column("Lx", groups, t.PersonYears, counts),
		column("Tx", exact, t.Tx, counts), column("ex", exact, t.Ex, 2), Field{"Px", px}, Field{"e0", e0}, Field{"Pb", pb}, Field{"P_open", open},
		column("survival", exact, t.Survival().Values, 5))
	r.table = t
	r.methods = []function{
		{"q(first, last)", func(c *call) starlark.Value {
			return starlark.Float(must(t.Probability(c.number("first"), c.number("last"))))
		}},
		{"abridged(ages=)", func(c *call) starlark.Value {
			if c.has("ages") {
				return c.lifeTable(must(t.Abridge(c.numbers("ages"))))
			}
			return c.lifeTable(must(t.Abridge(slices.DeleteFunc(slices.Clone(t.Ages), func(age float64) bool {
				return age != t.Ages[0] && age != 1 && age != float64(int(age/5)*5)
			}))))
		}},
	}
	return r
}

func asLifeTable(value starlark.Value) *demog.LifeTable {
	if r, ok := value.(*Record); ok {
		return r.table
	}
	return nil
}

func (c *call) table(name string) *demog.LifeTable {
	t := asLifeTable(c.value(name))
	if t == nil {
		wrongType(name, "a life table", c.value(name))
	}
	return t
}

// toSurvivors reads l(x) on radix 1: a series, or a life table from birth.
func toSurvivors(name string, value starlark.Value) demog.Series {
	t := asLifeTable(value)
	if t == nil {
		s := toAges(name, toSeries(name, value))
		if i := slices.IndexFunc(s.Values, func(l float64) bool { return l > 100 }); i >= 0 {
			failWithHint("a life table's .survival is its l(x) on radix 1", "%s is %v at age %v, but must be on radix 1", name, s.Values[i], s.Ages[i])
		}
		return s
	}
	if t.Ages[0] != 0 {
		fail("%s is a life table that starts at age %v, so survival from birth is unknown", name, t.Ages[0])
	}
	return t.Survival()
}

func (c *call) survivors() demog.Series { return toSurvivors("lx", c.value("lx")) }
