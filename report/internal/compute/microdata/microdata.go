// Package microdata declares the functions that work on rows of persons. Each verb adds a step to a plan of package
// rows; a result runs the plan, through the door that keeps it for the archive and the editor.
package microdata

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/rowcode"
	"example.com/cuadros/report/internal/compute/tables"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/rows"
)

// Type names the kind of value that rows are.
const Type = "microdata"

// Functions declares the functions, and the methods of rows.
func Functions() []*bind.Function {
	return []*bind.Function{
		bind.Once("microdata", makeRows),
		bind.Once("tabulate", tabulate),
		bind.Once("classes", classes),
		bind.Once("recode", recode),
		bind.Once("icd10", icd10),
		bind.Once("coded_age", codedAge),
		bind.Once("derive", derive).Of(Type),
		bind.Once("where", where).Of(Type),
		bind.Once("missing", missing).Of(Type),
		bind.Once("label", label).Of(Type),
		bind.Once("join", join).Of(Type),
		bind.Once("summarize", summarize).Of(Type),
		bind.Once("long", long).Of(Type),
	}
}

// Rows are microdata: a plan, which is run when a result is asked for.
type Rows struct {
	value.Immutable
	plan    *rows.Plan
	env     *bind.Env
	isQuiet bool
}

// Read takes an argument that must be rows.
func (r *Rows) Read(_ *bind.Env, name string, v starlark.Value) error {
	given, areRows := v.(*Rows)
	if !areRows {
		return value.WrongType(name, diag.Messagef("rows, as microdata() gives them"), v)
	}
	*r = *given
	return nil
}

func (r *Rows) with(plan *rows.Plan) *Rows { return &Rows{plan: plan, env: r.env, isQuiet: r.isQuiet} }

// Type names the kind of value.
func (*Rows) Type() string { return Type }

func (r *Rows) String() string {
	return fmt.Sprintf("microdata(%s)", strings.Join(r.plan.Names(), ", "))
}

// HowToShow gives the hint for rows that stand alone.
func (*Rows) HowToShow() *diag.Message {
	return diag.Messagef("rows never change: keep the new ones in a variable, and count them with tabulate()")
}

// AttrNames lists the fields and methods.
func (r *Rows) AttrNames() []string {
	return append([]string{"columns", "count"}, value.MethodNames(Type)...)
}

// Attr gives a field or a method.
func (r *Rows) Attr(name string) (starlark.Value, error) {
	switch name {
	case "columns":
		return value.NewList(r.plan.Names(), value.FromText), nil
	case "count":
		counted, err := r.count()
		return starlark.MakeInt64(counted.Rows), err
	}
	method, err := value.Method(r, name, Type)
	_, errColumn := r.plan.Find(name)
	if err != nil && errColumn == nil {
		return nil, diag.Placed(diag.Pos{}, err).WithHint("a column is named in quotes, as in tabulate(rows, by=%q)", name)
	}
	return method, err
}

type rowsArgs struct {
	Path starlark.Value `arg:"path"`
	tables.FileArgs
	Where []starlark.Tuple `arg:"where="`
}

// fileOptions are the arguments that have no use without a file. The first also serves to tabulate rows.
var fileOptions = []string{"labels", "columns", "layout", "member", "sheet", "decimal", "encoding", "separator", "private"}

func makeRows(c *bind.Call, args rowsArgs) (_ starlark.Value, err error) {
	r := &Rows{env: c.Env, isQuiet: args.Quiet}
	if value.IsDict(args.Path) {
		r.plan, err = ofSeries(c, args.Path)
		err = cmp.Or(onlyForFiles(c, fileOptions), err)
	} else {
		r.plan, err = args.ofFiles(c)
	}
	if err != nil {
		return nil, err
	}
	return r.meeting(c, bind.Conditions{Named: args.Where})
}

func onlyForFiles(c *bind.Call, options []string) error {
	for _, name := range options {
		if c.Given(name) {
			return diag.Faultf("%s= is for reading a file", name).WithHint("give it to the microdata() that names the file")
		}
	}
	return nil
}

func (args rowsArgs) ofFiles(c *bind.Call) (*rows.Plan, error) {
	names, err := value.Texts("path", args.Path)
	if err != nil {
		return nil, err
	}
	var plans []*rows.Plan
	isRead := map[string]bool{}
	for _, name := range names {
		file, err := args.file(c, name)
		if err != nil {
			return nil, err
		}
		if isRead[file.Path] {
			return nil, diag.Messagef("the file %s is named twice", name)
		}
		isRead[file.Path], plans = true, append(plans, rows.Read(c.Caller(), file))
	}
	switch len(plans) {
	case 0:
		return nil, diag.Messagef("the list of values of %s is empty", "path")
	case 1:
		return plans[0], nil
	}
	return rows.Pool(c.Caller(), plans, "", nil)
}

// file reads only the names of a file's columns, which an archive keeps so that the plan can be made without it.
func (args rowsArgs) file(c *bind.Call, name string) (*rows.File, error) {
	options, errOptions := args.Options(c)
	path, err := c.Door.Resolve(c.Caller().File, name)
	if err == nil && !args.Private {
		_, err = c.Door.Bytes(path)
	}
	if errOptions != nil || err != nil {
		return nil, cmp.Or(errOptions, err)
	}
	file := &rows.File{Path: path, Name: c.Door.Name(path), Options: options, Codes: !args.Labels, Embedded: !args.Private}
	request := struct {
		Head bool `json:"head"`
		rows.Options
	}{true, options}
	head, err := compute(c.Env, []*rows.File{file}, request, true, func(s rows.Setting) (*rows.Head, error) {
		packed, err := s.Open(file)
		if err != nil {
			return nil, err
		}
		reader, err := rows.NewReader(packed, options)
		if err != nil {
			return nil, err
		}
		return new(reader.Head()), nil
	})
	if err != nil {
		return nil, err
	}
	file.Head = *head
	return file, nil
}

// settingOf gives what plans run in. The store and the rows held out of order each have a part of the build's memory.
func settingOf(env *bind.Env, opened source.Opened) rows.Setting {
	store := bind.Shared[rows.Store](env)
	store.MaxBytes, store.Likely = env.Memory/5, rowcode.Words(env)
	open := func(f *rows.File) (*format.File, error) {
		return format.Identify(env.Door.Name(f.Path), opened[f.Path], f.Member, env.Door.MaxBytes)
	}
	return rows.Setting{Context: env.Context, Open: open, Store: store, MaxBytes: env.Memory / rows.HeldPart}
}

// compute gives a result of some files, or the one that was made for the same request before.
// It goes by way of its JSON, so that it is the same when it comes from an archive.
func compute[R, T any](env *bind.Env, files []*rows.File, request R, isGlance bool, run func(rows.Setting) (*T, error)) (*T, error) {
	named, err := json.Marshal(request)
	if err != nil {
		return nil, err
	}
	work := source.Work{Request: string(named), IsGlance: isGlance}
	if !isGlance {
		work.Explain = func(err error) *diag.Error { return worded(env, err) }
		work.Limits = fmt.Sprint(env.Memory, env.Patience)
	}
	work.Do = func(opened source.Opened) ([]byte, error) {
		result, err := run(settingOf(env, opened))
		if err != nil {
			return nil, explain(err)
		}
		return json.Marshal(result)
	}
	for _, file := range files {
		if file.Embedded {
			work.Embedded = append(work.Embedded, file.Path)
		} else {
			work.Private = append(work.Private, file.Path)
		}
	}
	var written []byte
	if files == nil {
		written, err = work.Do(nil)
	} else {
		written, err = env.Door.Compute(env.Context, work)
	}
	if err != nil {
		return nil, err
	}
	result := new(T)
	return result, json.Unmarshal(written, result)
}

// explain puts a row's fault in the function that failed on it, or else at its step.
func explain(err error) error {
	fault, isOfRow := errors.AsType[*rows.RowError](err)
	if !isOfRow {
		return err
	}
	if value.FromScript(fault.Err) {
		return value.During(fault.Where, fault.Err)
	}
	return diag.Placed(fault.At, value.During(fault.Where, fault.Err))
}

// worded gives a fault as the author will read it, which no longer depends on this build's code.
func worded(env *bind.Env, err error) *diag.Error {
	inFunction, isInFunction := errors.AsType[*value.CallbackError](err)
	if isInFunction {
		return diag.Within(inFunction.Where, env.Explain(err))
	}
	return env.Explain(err)
}

var errDamaged = diag.Messagef("the tabulation that the archive keeps is damaged")

// tell warns of what happened to the rows, at the step where it did.
func (r *Rows) tell(account rows.Account, quiet bool) error {
	if !account.Fits(r.plan) {
		return errDamaged
	}
	quiet = quiet || r.isQuiet
	for _, remarks := range r.plan.Remarks(account) {
		tables.Tell(r.env, remarks.At, quiet, remarks.Doubts, remarks.Asides)
		for i := 0; i < len(remarks.Gaps) && !quiet; i++ {
			r.env.Faults.Warn(remarks.At, remarks.Gaps[i])
		}
	}
	return nil
}
