package methods

import (
	"go.starlark.net/starlark"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

// A tableOrigin says what a table is when its author did not choose how to build it. Its texts are words of the worksheet.
type tableOrigin struct {
	model, family, ax string
	sex               *lifetable.Sex
}

var (
	sexNames    = [...]string{lifetable.Both: "both", lifetable.Male: "male", lifetable.Female: "female"}
	familyNames = [...]string{lifetable.West: "west", lifetable.North: "north", lifetable.East: "east", lifetable.South: "south"}
	ruleNames   = [...]string{
		lifetable.UnitedNations:   "un",
		lifetable.CoaleDemeny:     "coale-demeny",
		lifetable.AndreevKingkade: "andreev-kingkade",
		lifetable.Midpoint:        "midpoint",
	}
)

// result gives a table of that origin as a function's result, and tells its warnings.
func (o tableOrigin) result(c *bind.Call, table *lifetable.Table, err error, fields ...value.Field) (starlark.Value, error) {
	if err != nil {
		return nil, err
	}
	c.Warn(table.Warnings...)
	return Table{Table: table, origin: &o}.record().With(fields...), nil
}

// choice gives one of the things that the note under a life table names, or nil. They are not listed among its fields.
func (t Table) choice(name string) starlark.Value {
	word := ""
	switch {
	case t.origin != nil:
		word = t.origin.choice(name)
	case t.Built != nil:
		word = buildingChoice(t.Built, name)
	}
	if word == "" {
		return nil
	}
	return starlark.String(word)
}

func (o tableOrigin) choice(name string) string {
	switch {
	case name == "of model":
		return o.model
	case name == "of family":
		return o.family
	case name == "of sex" && o.sex != nil:
		return sexNames[*o.sex]
	case name == "rule for ax":
		return o.ax
	}
	return ""
}

func buildingChoice(o *lifetable.Options, name string) string {
	hasChildFactors := o.Rule != lifetable.Midpoint
	switch {
	case name == "of family" && hasChildFactors:
		return familyNames[o.Family]
	case name == "of sex" && (hasChildFactors || o.Sex != lifetable.Both):
		return sexNames[o.Sex]
	case name == "rule for ax" && o.Ax != nil:
		return "given, or " + ruleNames[o.Rule]
	case name == "rule for ax":
		return ruleNames[o.Rule]
	case name == "closed by":
		return closingName(o)
	}
	return ""
}

func closingName(o *lifetable.Options) string {
	switch {
	case o.OpenEx != nil:
		return "open_ex"
	case o.OpenLx != nil:
		return "open_Lx"
	case o.Closing == lifetable.CloseByLog10:
		return "log10"
	case o.Closing == lifetable.CloseByCoaleDemeny:
		return "coale-demeny"
	}
	return "rate"
}
