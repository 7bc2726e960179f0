package data

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/shape"
)

// No hint names a value for an option until the file has been read with it. A fault only proposes; an adviser tries.

// A remedy changes the options so that a fault may go away. It must not write into their lists.
type remedy func(*Options)

// A mendable is a fault whose hint names some remedies.
type mendable struct {
	fault    *diag.Error
	remedies []remedy
	// isChoice says that each remedy gives other figures, so that none may be preferred for being the first to work.
	isChoice bool
}

func (m *mendable) Error() string { return m.fault.Error() }

func (m *mendable) Unwrap() error { return m.fault }

func offer(fault *diag.Error, remedies ...remedy) error {
	return &mendable{fault: fault, remedies: remedies}
}

func dropping(text string) remedy {
	return func(o *Options) { o.Drop = append(slices.Clip(o.Drop), text) }
}

func keeping(text string) remedy {
	return func(o *Options) { o.Keep = append(slices.Clip(o.Keep), text) }
}

func keyedBy(columns []string) remedy {
	return func(o *Options) { o.Key = Key{Columns: columns, Listed: len(columns) > 1} }
}

func remediesOf(err error) []remedy {
	ours, isOurs := errors.AsType[*mendable](err)
	ofShape, isOfShape := errors.AsType[*shape.Offer](err)
	switch {
	case isOurs:
		return ours.remedies
	case isOfShape && ofShape.HeadRows != nil:
		return []remedy{func(o *Options) { o.HeadRows = ofShape.HeadRows }}
	case isOfShape:
		return []remedy{func(o *Options) { o.Range = ofShape.Range }}
	}
	return nil
}

// choiceIn gives a fault whose remedy only the author can choose, or nil.
func choiceIn(err error) *mendable {
	m, isOurs := errors.AsType[*mendable](err)
	if !isOurs || !m.isChoice {
		return nil
	}
	return m
}

type adviser struct {
	read  func(Options) (*Table, error)
	tries int // that are left
}

// newAdviser allows fewer tries for a table of many rows, so that its fault is not long in coming.
func newAdviser(rows int, read func(Options) (*Table, error)) *adviser {
	const mostTries, mostRows = 8, 2_000_000
	return &adviser{read, min(max(mostRows/max(rows, 1), 2), mostTries)}
}

// try reads with a remedy and, if another fault follows, with that one's first too. It gives the table, or what stands in the way.
func (a *adviser) try(o Options, mend remedy) (*Table, error) {
	mend(&o)
	a.tries--
	t, err := a.read(o)
	if err == nil {
		err = t.keys().err
	}
	if err == nil {
		return t, nil
	}
	further := remediesOf(err)
	if further == nil && t != nil && t.keyColumns != nil && t.isRead {
		if o.Key.Columns != nil && t.IsLong() { // the author's own key, which a filter may yet mend
			return t, nil
		}
		further = t.keyRemedies()
	}
	if further == nil || a.tries <= 0 || choiceIn(err) != nil {
		return nil, err
	}
	return a.try(o, further[0])
}

// advise keeps a fault's hint if all that it names works, and otherwise says what does, or what stands in the way.
func (a *adviser) advise(o Options, err error) error {
	remedies := remediesOf(err)
	if remedies == nil || o.Follow != nil {
		return err
	}
	fault := diag.Placed(diag.Pos{}, err)
	choice := choiceIn(err)
	if choice != nil {
		return a.adviseOnChoice(o, choice)
	}
	var instead, obstacle *diag.Message
	working := 0
	for _, mend := range remedies {
		proposed := o
		mend(&proposed)
		t, err := a.try(o, mend)
		if err != nil {
			obstacle = diag.Messagef("%s is not enough to read the file: %v", added(o, proposed), diag.MessageOf(err))
			continue
		}
		mismatches := t.Mismatches()
		switch {
		case mismatches != nil && instead == nil:
			instead = diag.Messagef("%s reads the file, though %v", added(o, t.options), mismatches[0].Message)
		case mismatches == nil:
			instead = diag.Messagef("%s reads the file", added(o, t.options))
		}
		if mismatches == nil && added(proposed, t.options) == "" {
			working++
		}
	}
	switch {
	case working == len(remedies):
		return fault
	case instead != nil:
		return fault.Hinted(instead)
	}
	return fault.Hinted(diag.Messagef("%v; %v", obstacle, takeOverHint))
}

// adviseOnChoice keeps the hint if every remedy works, and otherwise says what comes of each.
func (a *adviser) adviseOnChoice(o Options, m *mendable) *diag.Error {
	var outcomes []*diag.Message
	allWork := true
	for _, mend := range m.remedies {
		proposed := o
		mend(&proposed)
		t, err := a.try(o, mend)
		if err != nil {
			outcomes = append(outcomes, diag.Messagef("%s is not enough to read the file: %v", added(o, proposed), diag.MessageOf(err)))
		} else {
			outcomes = append(outcomes, withMismatch(diag.Messagef("%s reads the file", added(o, t.options)), t))
		}
		allWork = allWork && err == nil && t.Mismatches() == nil && added(proposed, t.options) == ""
	}
	if allWork {
		return m.fault
	}
	return m.fault.Hinted(joinHints(outcomes))
}

func joinHints(ways []*diag.Message) *diag.Message {
	hint := ways[0]
	for _, way := range ways[1:] {
		hint = diag.Messagef("%v; %v", hint, way)
	}
	return hint
}

var takeOverHint = diag.Messagef("names=, with header=0, range= and key=, reads any rectangle of cells as it is")

// added writes the arguments that some options have and others lack.
func added(before, after Options) string {
	isOld := func(argument string) bool { return slices.Contains(before.Arguments(), argument) }
	return strings.Join(slices.DeleteFunc(after.Arguments(), isOld), ", ")
}

// withOptions gives the same rows and columns under other options for their keys.
func (t *Table) withOptions(o Options) (*Table, error) {
	derived := t.derive(t.rows, "")
	derived.options = o
	if slices.Equal(o.Key.Columns, t.options.Key.Columns) {
		return derived, nil
	}
	return derived, derived.setKey(o.Key)
}

func (t *Table) adviser() *adviser { return newAdviser(len(t.rows), t.withOptions) }

// keyRemedies proposes other key columns, if there are any that tell the rows apart.
func (t *Table) keyRemedies() []remedy {
	better := t.BetterKey()
	if better == nil || slices.Equal(better, namesOf(t.keyColumns)) {
		return nil
	}
	return []remedy{keyedBy(better)}
}

// KeyFault gives the fault of the keys, if any, with advice that has been tried.
func (t *Table) KeyFault() error { return t.fault() }

func (t *Table) adviseOnKeys() error {
	k := t.keys()
	switch {
	case k.err == nil || t.options.Follow != nil:
		return k.err
	case k.repeats:
		return diag.Placed(t.pos, k.err).Hinted(t.repeatHint())
	case remediesOf(k.err) != nil:
		return t.adviser().advise(t.options, k.err)
	}
	for _, mend := range t.keyRemedies() {
		mended, err := t.adviser().try(t.options, mend)
		if err == nil && mended.Mismatches() == nil && t.options.Key.Columns == nil {
			return diag.Placed(t.pos, k.err).WithHint("%s reads the file", added(t.options, mended.options))
		}
	}
	return t.withTakingOver(k.err)
}

// withTakingOver adds the last resort to the hint of a fault that no option was found to mend.
func (t *Table) withTakingOver(err error) error {
	fault := diag.Placed(t.pos, err)
	file := t.Layout.File
	hasRectangles := file != nil && (file.Kind == format.Text || file.Kind.IsWorkbook())
	if !hasRectangles || t.options.isLiteral() || fault.Hint == nil {
		return err
	}
	return fault.Hinted(diag.Messagef("%v; %v", fault.Hint, takeOverHint))
}

// repeatHint offers, for a key that repeats, those of three ways out that work.
func (t *Table) repeatHint() *diag.Message {
	var ways []*diag.Message
	var obstacle error
	better := t.BetterKey()
	if better != nil {
		keyed, err := t.adviser().try(t.options, keyedBy(better))
		obstacle = err
		if err == nil {
			ways = append(ways, withMismatch(diag.Messagef("%s tells the rows apart", added(t.options, keyed.options)), keyed))
		}
		filter := t.filterBy(better)
		if filter != "" {
			ways = append(ways, diag.Messagef("where=%s chooses some of them", filter))
		}
	}
	if t.mayBeAddedUp(better) {
		ways = append(ways, diag.Messagef(`combine="sum" adds up those that have the same key`))
	}
	switch {
	case ways == nil && obstacle != nil:
		return diag.Messagef("%s is not enough to read the file: %v", "key="+spellList(better), diag.MessageOf(obstacle))
	case ways == nil:
		return diag.Messagef("no columns tell the rows apart, and it is not safe to add them up; %v", takeOverHint)
	}
	return joinHints(ways)
}

func withMismatch(way *diag.Message, t *Table) *diag.Message {
	mismatches := t.Mismatches()
	if mismatches == nil {
		return way
	}
	return diag.Messagef("%v, though %v", way, mismatches[0].Message)
}

// filterBy writes the conditions on some columns under which the key serves as it is. It is empty if there are none.
func (t *Table) filterBy(names []string) string {
	var conditions []string
	filtered, row := t, t.rows[len(t.rows)/2]
	for _, name := range names {
		c, _ := t.column(name)
		if slices.Contains(t.keyColumns, c) {
			continue
		}
		var err error
		filtered, err = filtered.Where(name, []Cell{{Text: c.text(row)}})
		if err != nil || c.text(row) == "" {
			return ""
		}
		conditions = append(conditions, fmt.Sprintf("%q: %q", name, c.text(row)))
	}
	if conditions == nil || filtered.keys().err != nil || filtered.Len() < 2 {
		return ""
	}
	return "{" + strings.Join(conditions, ", ") + "}"
}

// mayBeAddedUp tells whether the rows of each key add up to something: they are not the same people in other years or
// variants, nor rows that only their place in the file tells from totals, and their sums reconcile.
func (t *Table) mayBeAddedUp(better []string) bool {
	isAnotherView := func(name string) bool {
		return (label.IsYearName(name) || label.IsVariantName(name)) && !slices.Contains(t.KeyNames(), name)
	}
	isKeyedByCounts := t.options.Key.Columns == nil && !t.keyColumns[0].labelsRows()
	if isKeyedByCounts || slices.ContainsFunc(better, isAnotherView) || better == nil && t.HasTotalsAmongRows() {
		return false
	}
	summed, err := t.adviser().try(t.options, func(o *Options) { o.Combine = Sum })
	return err == nil && added(t.options, summed.options) == `combine="sum"` && summed.Mismatches() == nil
}

// HasTotalsAmongRows tells rows of which some are the sums of their neighbours, as in a table of areas and categories.
func (t *Table) HasTotalsAmongRows() bool {
	const mostRows = 5000
	counts := t.countColumns()
	var items []item
	for _, row := range t.rows[:min(len(t.rows), mostRows)] {
		items = append(items, itemAt(counts, row))
	}
	return len(totalsAmong(counts, items)) > 1
}

// Options gives those that the table was read with.
func (t *Table) Options() Options { return t.options }
