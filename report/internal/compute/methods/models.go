package methods

import (
	"go.starlark.net/starlark"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/model"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

func modelFunctions() []*bind.Function {
	return []*bind.Function{
		bind.Repeated("coale_demeny", coaleDemeny),
		bind.Repeated("coale_demeny_level", coaleDemenyLevel),
		bind.Repeated("smooth_by_level", smoothByLevel),
		bind.Repeated("common_index", commonIndex),
		bind.Repeated("split_by_sex", splitBySex),
		bind.Repeated("un_model", unModel),
		bind.Repeated("limit_table", limitTable),
	}
}

// An edition is given by its year.
type edition struct{ model.Edition }

func (e *edition) Read(_ *bind.Env, name string, v starlark.Value) error {
	year, err := value.Integer(name, v, 1966, 1983)
	if err == nil {
		e.Edition, err = model.EditionOf(year)
	}
	return err
}

// Regional is the arguments that choose a set of Coale and Demeny's tables.
type Regional struct {
	Family lifetable.Family `arg:"family" choices:"west,north,east,south"`
	Sex    lifetable.Sex    `arg:"sex" choices:"both,male,female"`
}

func (r Regional) in(e edition) model.CoaleDemeny {
	return model.CoaleDemeny{Family: r.Family, Sex: r.Sex, Edition: e.Edition}
}

func (r Regional) origin(e edition) tableOrigin {
	names := [...]string{model.Edition1966: "coale-demeny-1966", model.Edition1983: "coale-demeny-1983"}
	return tableOrigin{model: names[e.Edition], family: familyNames[r.Family], sex: &r.Sex}
}

type coaleDemenyArgs struct {
	Regional
	Level   *float64       `arg:"level="`
	E0      *float64       `arg:"e0="`
	Edition edition        `arg:"edition=1966"`
	Lx      *series.Series `arg:"lx=" is:"probability"`
	Base    float64        `arg:"base=0"`
}

func (args coaleDemenyArgs) level(c *bind.Call) (float64, error) {
	by, err := c.OneOf("level", "e0", "lx")
	switch by {
	case "level":
		return *args.Level, nil
	case "e0":
		return args.in(args.Edition).LevelOfE0(*args.E0)
	case "":
		return 0, err
	}
	levels, err := args.in(args.Edition).Levels(args.Lx, args.Base)
	if err != nil {
		return 0, err
	}
	if len(levels.Values) != 1 {
		return 0, diag.Faultf("lx must give one value, as in {5: 0.89}").
			WithHint("smooth_by_level takes the mean level of several")
	}
	return levels.Values[0], nil
}

func coaleDemeny(c *bind.Call, args coaleDemenyArgs) (starlark.Value, error) {
	level, err := args.level(c)
	if err != nil {
		return nil, err
	}
	table, err := args.in(args.Edition).AtLevel(level)
	needless := c.OnlyWith("lx", "base")
	if needless != nil {
		c.Warn(needless)
	}
	return args.origin(args.Edition).result(c, table, err, number("level", level))
}

type smoothByLevelArgs struct {
	Regional
	Lx      Survivors `arg:"lx" is:"probability"`
	Edition edition   `arg:"edition=1966"`
}

func smoothByLevel(_ *bind.Call, args smoothByLevelArgs) (starlark.Value, error) {
	s, err := args.in(args.Edition).SmoothByLevel(args.Lx.Present())
	if err != nil {
		return nil, err
	}
	table := Table{Table: s.Table, origin: new(args.origin(args.Edition))}
	return value.NewRecord("smoothing",
		measure("levels", s.Levels),
		number("level", s.Level),
		measure("lx", s.Survivors),
		value.Field{Name: "table", Value: table.record()},
	), nil
}

type levelArgs struct {
	smoothByLevelArgs
	Base float64 `arg:"base=0"`
}

func coaleDemenyLevel(_ *bind.Call, args levelArgs) (starlark.Value, error) {
	lx := args.Lx.Series
	keys := lx.Dims[0].Keys
	if len(keys) > 1 && keys[0].IsAge() && keys[0].At == args.Base && lx.Values[0] == 1 { // every level has it
		lx = lx.Dims[0].With(keys[1:]).Series(lx.Values[1:])
	}
	return measures(args.in(args.Edition).Levels(lx, args.Base))
}

type commonIndexArgs struct {
	Regional
	Lx      Survivors `arg:"lx" is:"probability"`
	Age     float64   `arg:"age=5"`
	Edition edition   `arg:"edition=1966"`
}

func commonIndex(_ *bind.Call, args commonIndexArgs) (starlark.Value, error) {
	return measures(model.Extended{Tables: args.in(args.Edition)}.CommonIndex(args.Lx.Present(), args.Age))
}

type splitArgs struct {
	Family  lifetable.Family `arg:"family" choices:"west,north,east,south"`
	Lx      Survivors        `arg:"lx" is:"probability"`
	Level   *bind.Positive   `arg:"level="`
	Edition edition          `arg:"edition=1966"`
}

func splitBySex(_ *bind.Call, args splitArgs) (starlark.Value, error) {
	tables := model.Extended{Tables: Regional{Family: args.Family}.in(args.Edition)}
	s, err := tables.SplitBySex(args.Lx.Present(), optional(args.Level))
	if err != nil {
		return nil, err
	}
	return value.NewRecord("sex_split",
		measure("male", s.Male),
		measure("female", s.Female),
		measure("male_ratio", s.MaleRatio),
		measure("female_ratio", s.FemaleRatio),
		measure("levels", s.Levels),
	), nil
}

type unModelArgs struct {
	Family model.Pattern `arg:"family" choices:"general,latin-american,chilean,south-asian,far-eastern"`
	Sex    lifetable.Sex `arg:"sex" choices:"both,male,female"`
	E0     float64       `arg:"e0"`
}

func unModel(c *bind.Call, args unModelArgs) (starlark.Value, error) {
	found, err := model.UnitedNations(args.Family, args.Sex, args.E0)
	if err != nil {
		return nil, err
	}
	patterns := [...]string{"general", "latin-american", "chilean", "south-asian", "far-eastern"}
	origin := tableOrigin{model: "un-1982", family: patterns[args.Family], sex: &args.Sex}
	return origin.result(c, found.Table, nil, number("a1", found.Parameter))
}

type limitArgs struct {
	Sex lifetable.Sex `arg:"sex" choices:"both,male,female"`
}

func limitTable(c *bind.Call, args limitArgs) (starlark.Value, error) {
	table, err := model.Limit(args.Sex)
	return tableOrigin{model: "limit", sex: &args.Sex}.result(c, table, err)
}
