package source

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"sync/atomic"
	"time"

	"example.com/cuadros/report/internal/base/diag"
)

// A Tabulation is what was computed from a private file, and stands for it in an archive.
type Tabulation struct {
	Request string
	Result  []byte
}

// Streaming is how a door reads files of any size.
type Streaming struct {
	// Results outlast a build, for as long as their files are unchanged. It may be nil.
	Results *Cache
	// Recorded has, by path, the private files that an archive has only the tabulations of.
	Recorded map[string]Input
	// NoHashes spares a run that makes no report the hashing of those files.
	NoHashes bool
	// Waiting, if not nil, is called before a file is read, and what it gives is called after.
	Waiting func() (done func())
}

// mostTabulations bounds a build's reading, which does not count against its time.
const mostTabulations = 1000

// A Progress is told how much of a file has been read. Its last call has done equal to total.
type Progress func(name string, done, total int64)

type progressKey struct{}

// WithProgress gives a context in which the reading of large files is reported.
func WithProgress(ctx context.Context, tell Progress) context.Context {
	return context.WithValue(ctx, progressKey{}, tell)
}

// Withhold keeps a file that was read out of the report.
func (d *Door) Withhold(name string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.inputs[name].Private = true
}

// A version tells one state of a file from another.
type version struct {
	path     string
	size     int64
	modified int64
	request  string // empty for the file's hash
}

func versionOf(path string, info fs.FileInfo) version {
	return version{path: path, size: info.Size(), modified: info.ModTime().UnixNano()}
}

// Opened are some files, by their paths.
type Opened map[string]*io.SectionReader

// A Work makes a result from some files. An archive keeps it with the first that is private.
type Work struct {
	Private, Embedded []string
	Request           string // which names the result
	Do                func(Opened) ([]byte, error)
	// IsGlance says that it reads only the start of its files, and so leaves their hashes for later.
	IsGlance bool
	// Explain, if not nil, words a fault of Do, which is then kept like a result for as long as Limits are the same.
	Explain func(error) *diag.Error
	Limits  string
}

// Compute gives a work's result, or the one that was made before.
func (d *Door) Compute(ctx context.Context, w Work) ([]byte, error) {
	paths := slices.Concat(w.Private, w.Embedded)
	name := [2]string{paths[0], w.Request}
	result, isMade := d.results[name]
	if isMade && (w.Private == nil || d.keeps(paths[0], w.Request)) {
		return result, nil
	}
	if d.tabulations >= mostTabulations {
		return nil, diag.Faultf("a casebook may make %d different tabulations", mostTabulations).
			WithHint("count by one more column, and choose its keys with .where()")
	}
	inputs := d.privateInputs(w.Private)
	_, isRecorded := d.Recorded[paths[0]]
	var err error
	if isRecorded {
		result, err = d.recall(inputs, w)
	} else {
		result, err = d.stream(ctx, inputs, w)
	}
	if err != nil {
		return nil, err
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	for i, input := range inputs {
		if i == 0 {
			input.Tabulations = append(slices.Clip(input.Tabulations), Tabulation{w.Request, result})
		}
		d.inputs[input.Path] = input
	}
	if d.results == nil {
		d.results = map[[2]string][]byte{}
	}
	d.results[name] = result
	if !w.IsGlance {
		d.tabulations++
	}
	return result, nil
}

func (input *Input) resultOf(request string) (result []byte, isKept bool) {
	for _, t := range input.Tabulations {
		if t.Request == request {
			return t.Result, true
		}
	}
	return nil, false
}

func (d *Door) keeps(path, request string) bool {
	_, isKept := d.privateInputs([]string{path})[0].resultOf(request)
	return isKept
}

// privateInputs gives copies, which take the place of the door's own only if the work succeeds.
func (d *Door) privateInputs(paths []string) (inputs []*Input) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.inputs == nil {
		d.inputs = map[string]*Input{}
	}
	for _, path := range paths {
		input := *cmp.Or(d.inputs[path], &Input{Path: path})
		input.Private = true
		inputs = append(inputs, &input)
	}
	return inputs
}

// recall takes a result from an archive.
func (d *Door) recall(inputs []*Input, w Work) ([]byte, error) {
	for _, input := range inputs {
		input.Size, input.Hash = d.Recorded[input.Path].Size, d.Recorded[input.Path].Hash
	}
	path := slices.Concat(w.Private, w.Embedded)[0]
	recorded := d.Recorded[path]
	result, isKept := recorded.resultOf(w.Request)
	if !isKept {
		return nil, diag.Faultf("the report does not keep this tabulation of %s", path).
			WithHint("name the folder that has the file with --sources")
	}
	return result, nil
}

// A streamed file is open to be read in parts.
type streamed struct {
	fs.File
	random io.ReaderAt
	state  version
}

func (d *Door) openStreamed(path string) (*streamed, error) {
	file, info, err := d.openPlain(path)
	if err != nil {
		return nil, err
	}
	random, isRandom := file.(io.ReaderAt)
	if !isRandom {
		_ = file.Close() // it was only read
		return nil, diag.Messagef("%s is not a plain file", d.Name(path))
	}
	return &streamed{file, random, versionOf(path, info)}, nil
}

// stream does a work and hashes its private files at once.
func (d *Door) stream(ctx context.Context, inputs []*Input, w Work) ([]byte, error) {
	var files []*streamed
	asked := version{request: w.Request}
	for _, path := range slices.Concat(w.Private, w.Embedded) {
		file, err := d.openStreamed(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		files = append(files, file)
		asked.request += fmt.Sprint(file.state)
	}
	standing := d.standingFault(failure{asked, w.Limits})
	if standing != nil {
		return nil, standing
	}
	if d.Waiting != nil {
		done := d.Waiting()
		defer done()
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	hashed := make(chan error, 1)
	go func() {
		var err error
		for i := 0; i < len(inputs) && err == nil && !w.IsGlance; i++ {
			err = d.hash(inputs[i], files[i].state, &meter{ReaderAt: files[i].random, ctx: ctx})
		}
		hashed <- err
	}()
	result, err := memoUnlessFailed(d.Results, asked, func() ([]byte, error) { return d.do(ctx, files, w, asked) })
	if err != nil {
		stop()
	}
	return result, cmp.Or(err, <-hashed)
}

func (d *Door) do(ctx context.Context, files []*streamed, w Work, asked version) ([]byte, error) {
	var isUnreadable atomic.Bool // which may pass, as on a network
	opened, read, total := Opened{}, &atomic.Int64{}, int64(0)
	for _, file := range files {
		reading := &meter{ReaderAt: file.random, ctx: ctx, reached: read, before: total, failed: &isUnreadable}
		opened[file.state.path] = io.NewSectionReader(reading, 0, file.state.size)
		total += file.state.size
	}
	if !w.IsGlance {
		stopReporting := report(ctx, d.Name(files[0].state.path), read, total)
		defer stopReporting()
	}
	result, err := w.Do(opened)
	if err != nil && w.Explain != nil && ctx.Err() == nil && !isUnreadable.Load() {
		d.Results.keepFault(failure{asked, w.Limits}, w.Explain(err))
	}
	for _, file := range files {
		err = cmp.Or(err, d.checkUnchanged(file.state))
	}
	return result, err
}

// HashGlanced hashes the private files of which only the start was read.
func (d *Door) HashGlanced(ctx context.Context) error {
	for _, input := range d.Inputs() {
		if d.NoHashes || input.Tabulations == nil || input.Hash != "" {
			continue
		}
		inputs := d.privateInputs([]string{input.Path})
		nothing := func(Opened) ([]byte, error) { return nil, nil }
		_, err := d.stream(ctx, inputs, Work{Private: []string{input.Path}, Do: nothing})
		if err != nil {
			return err
		}
		d.mu.Lock()
		d.inputs[input.Path] = inputs[0]
		d.mu.Unlock()
	}
	return nil
}

func (d *Door) checkUnchanged(before version) error {
	info, err := fs.Stat(d.Files, before.path)
	if err != nil || versionOf(before.path, info) != before {
		return diag.Messagef("%s changed while it was being read", d.Name(before.path))
	}
	return nil
}

func (d *Door) hash(input *Input, state version, file io.ReaderAt) error {
	input.Size = state.size
	if d.NoHashes {
		return nil
	}
	hash, err := memoUnlessFailed(d.Results, state, func() (string, error) {
		sum := sha256.New()
		_, err := io.CopyBuffer(sum, io.NewSectionReader(file, 0, state.size), make([]byte, 1<<20))
		if err != nil {
			return "", d.explain(input.Path, err)
		}
		return hex.EncodeToString(sum.Sum(nil)), d.checkUnchanged(state)
	})
	if err == nil && input.Hash != "" && input.Hash != hash {
		err = diag.Messagef("%s changed while it was being read", d.Name(input.Path))
	}
	input.Hash = hash
	return err
}

// A meter follows the reading of a file, and stops when its context ends.
type meter struct {
	io.ReaderAt
	ctx context.Context
	// reached, if not nil, is set to how far the reading has come, after so many bytes of other files.
	reached *atomic.Int64
	before  int64
	failed  *atomic.Bool // may be nil
}

func (m *meter) ReadAt(into []byte, offset int64) (int, error) {
	if m.ctx.Err() != nil {
		return 0, context.Cause(m.ctx)
	}
	length, err := m.ReaderAt.ReadAt(into, offset)
	if m.failed != nil && err != nil && !errors.Is(err, io.EOF) {
		m.failed.Store(true)
	}
	if m.reached != nil {
		m.reached.Store(m.before + offset + int64(length))
	}
	return length, err
}

// report tells the progress a few times a second, if anyone asked, until it is stopped.
func report(ctx context.Context, name string, read *atomic.Int64, total int64) (stop func()) {
	tell, isAsked := ctx.Value(progressKey{}).(Progress)
	if !isAsked {
		return func() {}
	}
	stopped, ended := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(ended)
		ticker := time.NewTicker(200 * time.Millisecond)
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				tell(name, min(read.Load(), total-1), total)
			case <-stopped:
				tell(name, total, total)
				return
			}
		}
	}()
	return func() {
		close(stopped)
		<-ended
	}
}

// Font reads an author's own font, and keeps it private, since a font's licence seldom allows handing it out.
// It gives nil for a font that an archive has only the hash of.
func (d *Door) Font(from *diag.File, name string) (resolved string, data []byte, err error) {
	resolved, err = d.Resolve(from, name)
	if err != nil {
		return "", nil, err
	}
	absent, isAbsent := d.Recorded[resolved]
	if !isAbsent {
		data, err = d.Bytes(resolved)
	}
	if err != nil {
		return "", nil, err
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.inputs == nil {
		d.inputs = map[string]*Input{}
	}
	if isAbsent {
		d.inputs[resolved] = &absent
	}
	d.inputs[resolved].Private, d.inputs[resolved].IsFont = true, true
	return resolved, data, nil
}

// Redact has the report hold another text in place of a file that was read.
func (d *Door) Redact(file *diag.File, text string) {
	if text == file.Text {
		return
	}
	type redactedKey struct{ *diag.File }
	redacted, _ := Memo(d.Cache, redactedKey{file}, func() (*Input, error) {
		shown := &diag.File{Name: file.Name, Path: file.Path, Text: text}
		return &Input{Path: file.Path, Data: []byte(text), Text: shown}, nil
	})
	d.mu.Lock()
	defer d.mu.Unlock()
	d.inputs[file.Path].Unredacted = file
	d.inputs[file.Path].Data, d.inputs[file.Path].Text = redacted.Data, redacted.Text
}
