package basics

import (
	"cmp"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

// A mapping gives some keys of a dimension a new one each.
type mapping struct {
	dim     *series.Dim
	targets []starlark.Value // by position; nil for a key that has none
	order   []starlark.Value // the targets as they were listed
	unknown []starlark.Value // keys that were listed, and that the dimension lacks
}

// readMapping reads {new: [old, ...]}, {old: new}, or a column of another table that has the same keys.
func readMapping(name string, dim *series.Dim, given starlark.Value) (*mapping, error) {
	m := &mapping{dim: dim, targets: make([]starlark.Value, len(dim.Keys))}
	finder := &value.Finder{Dim: dim}
	column, isColumn := given.(value.Series)
	if isColumn {
		return m, m.readColumn(name, finder, column)
	}
	pairs, err := value.Dict(name, given)
	listsMembers := slices.ContainsFunc(pairs, func(pair starlark.Tuple) bool { return value.IsList(pair[1]) })
	for _, pair := range pairs {
		members, target := []starlark.Value{pair[0]}, pair[1]
		if listsMembers {
			members, target = value.OneOrMany(pair[1]), pair[0]
		}
		for _, member := range members {
			position, found := finder.Find(member)
			if !found {
				m.unknown = append(m.unknown, member)
				continue
			}
			err = cmp.Or(err, m.set(position, target))
		}
	}
	return m, err
}

func (m *mapping) readColumn(name string, finder *value.Finder, column value.Series) error {
	if len(column.Dims) != 1 {
		names := series.Mention(column.Dims...)
		return diag.Messagef("%s must be a column with one key, and is by %s", name, names)
	}
	var absent []int
	for row, key := range column.Dims[0].Keys {
		position, found := finder.Find(value.FromKey(key))
		if !found && !key.IsTotal() {
			absent = append(absent, row)
		}
		if !found || !column.Has(row) {
			continue
		}
		err := m.set(position, column.ValueAt(row))
		if err != nil {
			return err
		}
	}
	used := map[string]bool{}
	for _, target := range m.order {
		used[target.String()] = true
	}
	for _, row := range absent { // a lookup table may well have other groups, whole
		if used[column.ValueAt(row).String()] {
			m.unknown = append(m.unknown, value.FromKey(column.Dims[0].Keys[row]))
		}
	}
	return nil
}

func (m *mapping) set(position int, target starlark.Value) error {
	earlier := m.targets[position]
	if earlier != nil {
		return diag.Messagef("%s is in both %s and %s", m.dim.Keys[position], earlier, target)
	}
	m.targets[position], m.order = target, append(m.order, target)
	return nil
}

// newDim makes the dimension that takes the place of the mapping's, with those keys.
func (m *mapping) newDim(name string, keys []starlark.Value) (*series.Dim, error) {
	readAs := name
	if m.dim.ByAge {
		readAs = "age"
	}
	dim, err := value.NamedDim(readAs, keys)
	if err != nil {
		return nil, err
	}
	dim.Name, dim.Loose = name, m.dim.Loose && name == m.dim.Name
	return dim, nil
}

// checkName refuses a name that another dimension has.
func checkName(dims []*series.Dim, axis int, name string) error {
	for other, dim := range dims {
		if other != axis && series.SameName(dim.Called(), name) {
			return diag.Messagef("there is already a dimension %s", series.Mention(dim))
		}
	}
	return nil
}

type renameArgs struct {
	dimArgs
	Names starlark.Value `arg:"names"`
}

func rename(c *bind.Call, args renameArgs) (starlark.Value, error) {
	axis, dim, err := args.find()
	if err != nil {
		return nil, err
	}
	name, isName := starlark.AsString(args.Names)
	if isName && name != "" {
		return args.Self.Rekey(axis, dim.Named(name)), checkName(args.Self.Shape(), axis, name)
	}
	m, err := readMapping("names", dim, args.Names)
	if err != nil {
		return nil, err
	}
	// A name for a key that is not there is a slip only if some key was left without one.
	someAreLeft := len(m.order) < len(dim.Parts())
	if len(m.unknown) > 0 && someAreLeft && !value.IsSeries(args.Names) {
		finder := value.Finder{Dim: dim}
		_, err = finder.Position(m.unknown[0])
		return nil, err
	}
	if len(m.order) == 0 {
		return nil, diag.Faultf("names has none of the keys of %s", series.Mention(dim)).
			WithHint("it has %s", series.Describe(dim.Keys))
	}
	renamed, err := m.renamed(!c.MadeBy.Before(release.V040))
	if err != nil {
		return nil, err
	}
	renamed.ByAge = renamed.ByAge && (dim.ByAge || series.AgeAxis(args.Self.Shape()) < 0)
	return args.Self.Rekey(axis, renamed), nil
}

// renamed gives the dimension under its new keys. If they make it one of ages, rereads lets a label such as 70+ be one too.
func (m *mapping) renamed(rereads bool) (*series.Dim, error) {
	labels := make([]starlark.Value, len(m.targets))
	for position, target := range m.targets {
		labels[position] = cmp.Or(target, value.FromText(m.dim.Keys[position].String()))
	}
	dim, err := m.newDim(m.dim.Name, labels)
	if err != nil {
		return nil, err
	}
	for position, old := range m.dim.Keys {
		becomesAge := rereads && dim.ByAge && !m.dim.ByAge && !old.IsTotal()
		if m.targets[position] == nil && !becomesAge {
			dim.Keys[position] = old
		}
	}
	dim.Nest = m.dim.Nest.Renamed(m.dim.Keys, dim.Keys)
	for position, old := range m.dim.Keys {
		if old.IsTotal() {
			dim.Keys[position].Kind = series.Total
		}
	}
	_, err = value.CheckKeys(dim)
	if err != nil {
		return nil, diag.Placed(diag.Pos{}, err).WithHint(".regroup() adds several keys up into one")
	}
	return dim, nil
}

type regroupArgs struct {
	Self   value.Series   `arg:"self"`
	Dim    string         `arg:"dim"`
	Groups starlark.Value `arg:"groups"`
	Name   string         `arg:"name="`
}

func regroup(c *bind.Call, args regroupArgs) (starlark.Value, error) {
	s, errText := c.ToSeries("the series", args.Self)
	axis, err := value.Axis(args.Self.Dims, args.Dim)
	if errText != nil || err != nil {
		return nil, cmp.Or(errText, err)
	}
	m, err := readMapping("groups", s.Dims[axis], args.Groups)
	if err == nil {
		err = cmp.Or(m.checkComplete(), checkName(s.Dims, axis, args.Name))
	}
	if err != nil {
		return nil, err
	}
	groups, members, err := m.groups(cmp.Or(args.Name, m.dim.Name))
	if err != nil {
		return nil, err
	}
	groups.ByAge = groups.ByAge && m.dim.ByAge
	if len(m.unknown) > 0 {
		lacking := strings.Join(value.Map(m.unknown[:min(len(m.unknown), 12)], starlark.Value.String), ", ")
		c.Warnf("%s has no %s, so the groups that list them are summed without them", series.Mention(m.dim), lacking)
	}
	if !label.IsCauseName(m.dim.Name) {
		warnOfAddedRates(c, s, m.dim)
	}
	total, doubt := hiddenTotal(s, axis)
	joinsTotal := func(group []int) bool { return len(group) > 1 && slices.Contains(group, total) }
	if slices.ContainsFunc(members, joinsTotal) {
		c.Warn(doubt)
	}
	sums := s.Regroup(axis, groups, members)
	warnOfMissingSums(c, s.Series, sums)
	s.Stub = ""
	return s.Like(sums), nil
}

// checkComplete refuses to lose a key in silence.
func (m *mapping) checkComplete() error {
	var left []series.Key
	for _, position := range m.dim.Parts() {
		if m.targets[position] == nil {
			left = append(left, m.dim.Keys[position])
		}
	}
	if left == nil {
		return nil
	}
	fault := diag.Faultf("these keys of %s are in no group: %s", series.Mention(m.dim), series.Describe(left))
	for _, listed := range m.unknown {
		text, _ := starlark.AsString(listed)
		nearest := diag.Nearest(text, value.Map(left, series.Key.String))
		if nearest != "" {
			return fault.WithHint("the groups list %q; did you mean %q?", text, nearest)
		}
	}
	return fault.WithHint("put each in a group, or leave them out first with .where()")
}

// groups gives the new dimension, and the positions that each of its keys adds up. A total of the
// old one stays, unless it was put in a group of its own.
func (m *mapping) groups(name string) (*series.Dim, [][]int, error) {
	var labels []starlark.Value
	index := map[string]int{}
	for _, target := range m.order {
		_, known := index[target.String()]
		if !known {
			index[target.String()], labels = len(labels), append(labels, target)
		}
	}
	dim, err := m.newDim(name, labels)
	if err != nil {
		return nil, nil, err
	}
	members := make([][]int, len(labels))
	for position, target := range m.targets {
		if target == nil {
			dim.Keys, members = append(dim.Keys, m.dim.Keys[position]), append(members, []int{position})
		} else {
			members[index[target.String()]] = append(members[index[target.String()]], position)
		}
	}
	for group := range labels {
		err = cmp.Or(err, m.settleGroup(&dim.Keys[group], &members[group]))
	}
	_, errKeys := value.CheckKeys(dim)
	return dim, members, cmp.Or(err, errKeys)
}

// settleGroup keeps a total from being counted beside its parts, and a group of ages from being
// named for ages that it does not hold.
func (m *mapping) settleGroup(group *series.Key, members *[]int) error {
	isTotal := func(position int) bool { return m.dim.Keys[position].IsTotal() }
	parts := slices.DeleteFunc(slices.Clone(*members), isTotal)
	if len(parts) == 0 {
		group.Kind = series.Total
		return nil
	}
	*members = parts
	if group.IsTotal() {
		group.Kind = series.Label // it holds keys that no other group does
	}
	for _, position := range parts {
		age := m.dim.Keys[position]
		isOutside := age.At < group.At || age.At >= group.End() || age.End() > group.End()
		if m.dim.ByAge && group.IsGroup() && isOutside {
			return diag.Messagef("the age %s does not lie within the group %s", age, group)
		}
	}
	return nil
}
