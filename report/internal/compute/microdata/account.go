package microdata

import (
	"fmt"
	"path"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/rows"
)

// A rowCount is the result of running a plan for none of its columns.
type rowCount struct {
	Rows  int64        `json:"rows"`
	Steps rows.Account `json:"steps"`
}

func (r *Rows) count() (rowCount, error) {
	request := map[string]string{"count": r.plan.Digest}
	counted, err := compute(r.env, r.plan.Files(), request, false, func(s rows.Setting) (*rowCount, error) {
		count, account, err := r.plan.Count(s)
		return &rowCount{count, account}, err
	})
	if err != nil {
		return rowCount{}, err
	}
	return *counted, r.tell(counted.Steps, false)
}

// Account gives a result whose worksheet has a row for each step.
func (r *Rows) Account(c *bind.Call) (starlark.Value, error) {
	shown := *r
	shown.isQuiet = true // the Cuadro says it all
	counted, err := shown.count()
	if err != nil {
		return nil, err
	}
	stages := r.plan.Stages(counted.Steps)
	keys := make([]series.Key, len(stages))
	for i, stage := range stages {
		keys[i] = series.Labelled(fmt.Sprintf("%d. %s", i+1, describe(stage).In(diag.Language(c.Language.Code))))
	}
	dims := []*series.Dim{series.NewDim(keys)}
	account := value.NewRecord("microdata_account")
	add := func(name string, figure func(rows.Stage) int64) {
		s, total := series.Missing(dims), int64(0)
		for i, stage := range stages {
			s.Values[i], total = float64(figure(stage)), total+figure(stage)
		}
		if total > 0 || name == "rows" || name == "left_out" {
			account.With(value.Field{Name: name, Value: value.Counts(s)})
		}
	}
	add("rows", func(s rows.Stage) int64 { return s.Rows })
	add("left_out", func(s rows.Stage) int64 { return s.Left + s.Deleted })
	add("missing", func(s rows.Stage) int64 { return s.Missing })
	add("unmatched", func(s rows.Stage) int64 { return s.Keyless + s.Unmatched })
	return account, nil
}

func describe(stage rows.Stage) *diag.Message {
	names := strings.Join(stage.Names, ", ")
	switch stage.Verb {
	case rows.Reading:
		return diag.Messagef("Read from %s", path.Base(names))
	case rows.Choosing:
		return diag.Messagef("Chosen by %s", names)
	case rows.Joining:
		return diag.Messagef("Matched by %s", names)
	case rows.Summarizing:
		return diag.Messagef("One for each %s", names)
	case rows.Lengthening:
		return diag.Messagef("From the columns of %s", names)
	}
	return diag.Messagef("Pooled")
}
