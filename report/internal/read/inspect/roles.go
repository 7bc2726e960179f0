package inspect

import (
	"strconv"

	"example.com/cuadros/report/internal/base/reading"
)

// describeRoles says what each row and each column was taken for, and what each total stands for.
func (in *inspection) describeRoles() {
	roles, layout := in.table.Roles(), in.table.Layout
	line := func(row int) string { return strconv.Itoa(layout.Line(row)) }
	in.say("Rows", "%s", in.stretches(roles.Rows, line))
	in.say("Columns", "%s", in.stretches(roles.Columns, layout.Letters))
	for _, sum := range roles.Totals[:min(len(roles.Totals), mostListed)] {
		switch {
		case sum.Parts == nil:
			in.say("Total", "%q, of all the others in %q", sum.Label, sum.Column)
		case sum.IsAggregate:
			in.say("Total", "%q, an aggregate of countries", sum.Label)
		default:
			in.say("Total", "%q, of %s", sum.Label, in.table.PartsOf(sum))
		}
	}
	if len(roles.Totals) > mostListed {
		in.say("Total", "and %d more", len(roles.Totals)-mostListed)
	}
}

func (in *inspection) stretches(all []reading.Stretch, name func(int) string) string {
	texts := make([]string, len(all))
	for i, stretch := range all[:min(len(all), mostListed)] {
		place := name(stretch.First)
		if stretch.End-stretch.First > 1 {
			place += "-" + name(stretch.End-1)
		}
		texts[i] = in.roleAt(stretch.Role, place)
	}
	return in.list(texts)
}

func (in *inspection) roleAt(role reading.Role, place string) string {
	switch role {
	case reading.Title:
		return in.Sprintf("%s title", place)
	case reading.Head:
		return in.Sprintf("%s head", place)
	case reading.Total:
		return in.Sprintf("%s total", place)
	case reading.Note:
		return in.Sprintf("%s note", place)
	case reading.Aside:
		return in.Sprintf("%s set aside", place)
	case reading.Empty:
		return in.Sprintf("%s empty", place)
	}
	return in.Sprintf("%s data", place)
}
