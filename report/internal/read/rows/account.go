package rows

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format/record"
)

// An Account has a count for each step of a plan. Archives keep it, so it has no value of any row.
type Account []Count

// A Count is what became of the rows in one step.
type Count struct {
	Rows int64 `json:"rows,omitempty"` // that came out
	// Left counts those that were left out, and Missing those among them that lacked a value.
	Left    int64 `json:"left_out,omitempty"`
	Missing int64 `json:"missing,omitempty"`
	// Of a join: the rows that have no key, those whose key has no match, and those whose match writes it otherwise.
	Keyless   int64 `json:"without_key,omitempty"`
	Unmatched int64 `json:"without_match,omitempty"`
	Respelled int64 `json:"key_with_other_zeros,omitempty"`
	Retyped   int64 `json:"key_of_other_type,omitempty"`
	// Unfit counts the rows whose value a conversion has no place for, and Empty its classes that have no row.
	Unfit int64 `json:"unfit,omitempty"`
	Empty int   `json:"empty_classes,omitempty"`
	// Gaps counts, by column, the rows that gave it no value.
	Gaps     map[string]int64 `json:"without_value,omitempty"`
	Suspects []Suspect        `json:"suspects,omitempty"`
	// Strays has the texts that a function took for labels and are none, each with the nearest label.
	Strays map[string]string `json:"stray_labels,omitempty"`
	// Sought has the casebook's texts with which a function compared values. It is kept only if no value equalled any.
	Sought []string `json:"texts_not_found,omitempty"`
	// HalfLabelled names the columns that have labels in some of the pooled rows' files, and bare codes in others.
	HalfLabelled []string `json:"half_labelled,omitempty"`
	Weight       string   `json:"weight,omitempty"` // by which a file was saved as weighted
	record.Omissions
}

// A counter is a count that all cores add to.
type counter struct {
	mu sync.Mutex
	Count
	spikes map[string]*Spikes // by column
	sought map[string]bool    // whether each text was found
}

// counter gives that of a step. If the step's rows pass twice in a run, they are counted the first time.
func (r *run) counter(p *Plan) *counter {
	c := &counter{Count: Count{Gaps: map[string]int64{}, Strays: map[string]string{}}, spikes: map[string]*Spikes{}}
	c.sought = map[string]bool{}
	if r.counters[p.Digest] == nil {
		r.counters[p.Digest] = c
	}
	return c
}

func (c *counter) add(change func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	change()
}

func (c *counter) watch(name string, seen *Spikes) {
	c.add(func() {
		if c.spikes[name] == nil {
			c.spikes[name] = &Spikes{}
		}
		c.spikes[name].Add(seen)
	})
}

func (r *run) account(p *Plan) (Account, error) {
	for _, check := range r.checks {
		err := check()
		if err != nil {
			return nil, err
		}
	}
	steps := p.steps()
	account := make(Account, len(steps))
	for i, made := range steps {
		c := r.counters[made.Digest]
		if c == nil {
			continue
		}
		account[i] = c.Count
		if !slices.Contains(slices.Collect(maps.Values(c.sought)), true) && len(c.Strays) == 0 {
			account[i].Sought = slices.Sorted(maps.Keys(c.sought))
		}
		for _, name := range slices.Sorted(maps.Keys(c.spikes)) {
			account[i].Suspects = append(account[i].Suspects, c.spikes[name].Suspects(name)...)
		}
	}
	return account, nil
}

// Fits tells whether an account, read from an archive, can be the plan's.
func (a Account) Fits(p *Plan) bool { return len(a) == len(p.steps()) }

// Remarks are what an author should know of one step.
type Remarks struct {
	At     diag.Pos
	Asides []*diag.Message // which follow "set aside"
	Gaps   []*diag.Message // of rows that stay, without some value
	Doubts []*diag.Error
}

// Remarks words an account.
func (p *Plan) Remarks(a Account) (all []Remarks) {
	for i, made := range p.steps() {
		remarks := Remarks{At: made.At, Asides: a[i].Asides()}
		teller, hasRemarks := made.step.(interface{ remark(*Plan, Count, *Remarks) })
		if hasRemarks {
			teller.remark(made, a[i], &remarks)
		}
		for _, suspect := range a[i].Suspects {
			remarks.Doubts = append(remarks.Doubts, suspect.Doubt(made.At))
		}
		for _, stray := range slices.Sorted(maps.Keys(a[i].Strays)) {
			doubt := diag.Errorf(made.At, "a labelled value is compared with %q, which is none of its column's labels", stray)
			remarks.Doubts = append(remarks.Doubts, doubt.Hinted(diag.DidYouMean(stray, []string{a[i].Strays[stray]})))
		}
		if a[i].Sought != nil {
			remarks.Doubts = append(remarks.Doubts, notFound(made.At, a[i].Sought))
		}
		all = append(all, remarks)
	}
	return all
}

func notFound(at diag.Pos, texts []string) *diag.Error {
	const most = 5
	return diag.Errorf(at, "no row has any of the texts that the function looks for: %q", texts[:min(len(texts), most)]).
		WithHint("report inspect shows how the file writes its values; icd10() takes causes with or without the point")
}

// A Stage is a step that reads rows, leaves some out, matches them or makes others of them.
type Stage struct {
	Verb  Verb
	Names []string // of its file or its columns
	Count
}

// A Verb is a kind of stage.
type Verb int

// The kinds.
const (
	Reading Verb = iota
	Choosing
	Joining
	Summarizing
	Lengthening
	Pooling
)

// Stages tells how the rows came to be, without the making of those that they were joined to.
func (p *Plan) Stages(a Account) (stages []Stage) {
	counts := map[string]Count{}
	for i, made := range p.steps() {
		counts[made.Digest] = a[i]
	}
	var visit func(*Plan)
	visit = func(p *Plan) {
		count, isNew := counts[p.Digest]
		if !isNew {
			return
		}
		delete(counts, p.Digest)
		_, isJoin := p.step.(*joining)
		for i, input := range p.inputs {
			if i == 0 || !isJoin {
				visit(input)
			}
		}
		staged, isStage := p.step.(interface{ stage(*Plan) (Verb, []string) })
		if isStage {
			verb, names := staged.stage(p)
			stages = append(stages, Stage{verb, names, count})
		}
	}
	visit(p)
	return stages
}

// RowsRead counts those of the files, without the ones that they were joined to.
func (p *Plan) RowsRead(a Account) (read int64) {
	for _, stage := range p.Stages(a) {
		if stage.Verb == Reading {
			read += stage.Rows
		}
	}
	return read
}

// SavedWeight names the column by which the rows' file was saved as weighted, if they are still its rows.
func (p *Plan) SavedWeight(a Account) (name string) {
	for _, stage := range p.Stages(a) {
		if stage.Weight != "" || stage.Verb == Summarizing {
			name = stage.Weight
		}
	}
	return name
}

func listed(names []string) string { return strings.Join(names, ", ") }
