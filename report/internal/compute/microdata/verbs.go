package microdata

import (
	"cmp"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/rowcode"
	"example.com/cuadros/report/internal/compute/tables"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/rows"
)

// columnsArgs say something of each of some columns, by name or in dicts.
type columnsArgs struct {
	Self  *Rows            `arg:"self"`
	Dicts starlark.Tuple   `arg:"*dicts"`
	Named []starlark.Tuple `arg:"**columns"`
}

// A change gives a plan with one more step.
type change func(p *rows.Plan, column string, given starlark.Value) (*rows.Plan, error)

func (args columnsArgs) each(step change) (starlark.Value, error) {
	dicts, err := value.Each("an argument with no name", args.Dicts, value.Dict)
	if err != nil {
		return nil, err
	}
	plan := args.Self.plan
	for _, pair := range slices.Concat(append(dicts, args.Named)...) {
		name, err := value.Text("a column's name", pair[0])
		if err == nil {
			plan, err = step(plan, name, pair[1])
		}
		if err != nil {
			return nil, err
		}
	}
	return args.Self.with(plan), nil
}

func derive(c *bind.Call, args columnsArgs) (starlark.Value, error) {
	return args.each(func(p *rows.Plan, name string, given starlark.Value) (*rows.Plan, error) {
		m, isMaker := given.(*maker)
		if isMaker {
			return m.addTo(p, name)
		}
		f, err := rowcode.Compile(c, name, given, p)
		if err != nil {
			return nil, err
		}
		return p.Derive(c.Caller(), name, f), nil
	})
}

func missing(c *bind.Call, args columnsArgs) (starlark.Value, error) {
	return args.each(func(p *rows.Plan, name string, given starlark.Value) (*rows.Plan, error) {
		column, errColumn := p.Find(name)
		codes, err := value.Each(name, value.OneOrMany(given), tables.CellText)
		if errColumn != nil || err != nil {
			return nil, cmp.Or(errColumn, err)
		}
		return p.Blank(c.Caller(), column, codes), nil
	})
}

func label(c *bind.Call, args columnsArgs) (starlark.Value, error) {
	return args.each(func(p *rows.Plan, name string, given starlark.Value) (*rows.Plan, error) {
		column, errColumn := p.Find(name)
		pairs, err := value.Dict(name, given)
		if errColumn != nil || err != nil {
			return nil, cmp.Or(errColumn, err)
		}
		codes, names := make([]rows.Value, len(pairs)), make([]string, len(pairs))
		for i, pair := range pairs {
			var errCode error
			codes[i], errCode = rowcode.ToValue("a code", pair[0])
			names[i], err = readLabel("a label", pair[1])
			if errCode != nil || err != nil {
				return nil, cmp.Or(errCode, err)
			}
		}
		return p.Label(c.Caller(), column, codes, names), nil
	})
}

func readLabel(name string, v starlark.Value) (string, error) {
	text, err := tables.CellText(name, v)
	if text == "" && err == nil {
		err = diag.Messagef("a row's label cannot be empty")
	}
	return text, err
}

type whereArgs struct {
	Self *Rows `arg:"self"`
	bind.Conditions
}

func where(c *bind.Call, args whereArgs) (starlark.Value, error) {
	r, byValues := args.Self, bind.Conditions{Named: args.Named}
	for _, given := range args.Dicts {
		if value.IsDict(given) {
			byValues.Dicts = append(byValues.Dicts, given)
			continue
		}
		f, err := rowcode.Compile(c, "the condition", given, r.plan)
		if err != nil {
			return nil, err
		}
		r = r.with(r.plan.Test(c.Caller(), f))
	}
	return r.meeting(c, byValues)
}

func (r *Rows) meeting(c *bind.Call, given bind.Conditions) (starlark.Value, error) {
	conditions, err := readConditions(given)
	if err != nil {
		return nil, err
	}
	plan, err := r.plan.Where(c.Caller(), conditions)
	return r.with(plan), err
}

func readConditions(given bind.Conditions) (all []rows.Condition, err error) {
	conditions, err := given.Read()
	for _, condition := range conditions {
		values, errValues := value.Each(condition.Name, condition.Values, readCode)
		if len(values) == 0 && errValues == nil {
			errValues = diag.Messagef("the list of values of %s is empty", condition.Name)
		}
		all = append(all, rows.Condition{Column: condition.Name, Values: values})
		err = cmp.Or(err, errValues)
	}
	return all, err
}

// readCode takes true and false too, as 1 and 0.
func readCode(name string, v starlark.Value) (string, error) {
	if v.Type() != "bool" {
		return tables.CellText(name, v)
	}
	code, err := rowcode.ToValue(name, v)
	return code.String(), err
}

type joinArgs struct {
	Self   *Rows          `arg:"self"`
	Other  Rows           `arg:"other"`
	On     starlark.Value `arg:"on"`
	Prefix string         `arg:"prefix="`
}

func (args joinArgs) keys() (ours, theirs []string, err error) {
	dict, isDict := args.On.(*starlark.Dict)
	if !isDict {
		ours, err = value.Texts("on", args.On)
		return ours, ours, err
	}
	for our, their := range dict.Entries() {
		pair, err := value.Texts("on", starlark.Tuple{our, their})
		if err != nil {
			return nil, nil, err
		}
		ours, theirs = append(ours, pair[0]), append(theirs, pair[1])
	}
	return ours, theirs, nil
}

func join(c *bind.Call, args joinArgs) (starlark.Value, error) {
	ourNames, theirNames, err := args.keys()
	if err == nil && len(ourNames) == 0 {
		err = diag.Messagef("the list of values of %s is empty", "on")
	}
	ours, errOurs := args.Self.plan.FindAll(ourNames)
	theirs, errTheirs := args.Other.plan.FindAll(theirNames)
	err = cmp.Or(err, errOurs, errTheirs)
	if err != nil {
		return nil, err
	}
	plan, err := args.Self.plan.Join(c.Caller(), args.Other.plan, ours, theirs, args.Prefix)
	return args.Self.with(plan), err
}

type summarizeArgs struct {
	Self     *Rows            `arg:"self"`
	By       []string         `arg:"by"`
	Measures []starlark.Tuple `arg:"**measures"`
}

func summarize(c *bind.Call, args summarizeArgs) (starlark.Value, error) {
	from := args.Self.plan
	by, err := from.FindAll(args.By)
	measures := make([]rows.Measure, len(args.Measures))
	for i := 0; i < len(measures) && err == nil; i++ {
		measures[i], err = readMeasure(from, string(args.Measures[i][0].(starlark.String)), args.Measures[i][1])
	}
	if err != nil {
		return nil, err
	}
	plan, err := from.Summarize(c.Caller(), by, measures)
	return args.Self.with(plan), err
}

func readMeasure(from *rows.Plan, name string, given starlark.Value) (m rows.Measure, err error) {
	parts := value.OneOrMany(given)
	isCount := len(parts) == 1 && parts[0] == starlark.String("count")
	if isCount {
		return rows.Measure{Name: name, Column: -1}, nil
	}
	if len(parts) != 2 {
		return m, value.WrongType(name, diag.Messagef(`"count", or a pair such as ("sum", "ingreso")`), given)
	}
	how, errHow := bind.Choice(name, parts[0], "count", "sum", "mean", "min", "max", "first")
	column, err := value.Text("a column's name", parts[1])
	if errHow != nil || err != nil {
		return m, cmp.Or(errHow, err)
	}
	place, err := from.Find(column)
	return rows.Measure{Name: name, How: rows.How(how), Column: place}, err
}

type longArgs struct {
	Self  *Rows    `arg:"self"`
	Stems []string `arg:"stems"`
	Name  string   `arg:"name"`
}

func long(c *bind.Call, args longArgs) (starlark.Value, error) {
	if len(args.Stems) == 0 {
		return nil, diag.Messagef("the list of values of %s is empty", "stems")
	}
	plan, err := args.Self.plan.Long(c.Caller(), args.Stems, args.Name)
	return args.Self.with(plan), err
}

// Pool makes one set of rows of several, with their keys in a new column.
func (r *Rows) Pool(c *bind.Call, column string, pairs []starlark.Tuple) (starlark.Value, error) {
	plans, keys, labels := make([]*rows.Plan, len(pairs)), make([]rows.Value, len(pairs)), &rows.Labels{}
	for i, pair := range pairs {
		var part Rows
		key, err := rowcode.ToValue("a key", pair[0])
		err = cmp.Or(err, part.Read(c.Env, "values", pair[1]))
		if err != nil {
			return nil, err
		}
		if !key.IsNumber() { // so that they keep their order
			key = labels.Add(key, key.String())
		}
		plans[i], keys[i] = part.plan, key
	}
	plan, err := rows.Pool(c.Caller(), plans, column, keys)
	return r.with(plan), err
}
