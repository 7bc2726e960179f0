package source

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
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

// A counter makes a tabulation from a file, reading it in parts.
type counter = func(*io.SectionReader) ([]byte, error)

// Tabulate gives what count makes of a private file, which is never held whole, or what it made before.
func (d *Door) Tabulate(ctx context.Context, name, request string, count counter) ([]byte, error) {
	input, err := d.inputFor(name)
	if err != nil {
		return nil, err
	}
	isAsked := func(t Tabulation) bool { return t.Request == request }
	made := slices.IndexFunc(input.Tabulations, isAsked)
	if made >= 0 {
		return input.Tabulations[made].Result, nil
	}
	var result []byte
	recorded, isRecorded := d.Recorded[name]
	made = slices.IndexFunc(recorded.Tabulations, isAsked)
	switch {
	case isRecorded && made < 0:
		return nil, diag.Faultf("the report does not keep this tabulation of %s", name).
			WithHint("name the folder that has the file with --sources")
	case isRecorded:
		input.Size, input.Hash, result = recorded.Size, recorded.Hash, recorded.Tabulations[made].Result
	default:
		result, err = d.stream(ctx, &input, request, count)
	}
	if err != nil {
		return nil, err
	}
	input.Private = true
	input.Tabulations = append(slices.Clip(input.Tabulations), Tabulation{request, result})
	d.mu.Lock()
	defer d.mu.Unlock()
	d.inputs[name] = &input
	d.tabulations++
	return result, nil
}

func (d *Door) inputFor(name string) (Input, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.inputs == nil {
		d.inputs = map[string]*Input{}
	}
	if d.tabulations >= mostTabulations {
		return Input{}, diag.Faultf("a casebook may make %d different tabulations", mostTabulations).
			WithHint("count by one more column, and choose its keys with .where()")
	}
	if d.inputs[name] == nil {
		return Input{Path: name}, nil
	}
	return *d.inputs[name], nil
}

// stream counts and hashes a file at once.
func (d *Door) stream(ctx context.Context, input *Input, request string, count counter) ([]byte, error) {
	file, info, err := d.openPlain(input.Path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	random, isRandom := file.(io.ReaderAt)
	if !isRandom {
		return nil, diag.Messagef("%s is not a plain file", d.Name(input.Path))
	}
	if d.Waiting != nil {
		done := d.Waiting()
		defer done()
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	state := versionOf(input.Path, info)
	hashed := make(chan error, 1)
	go func() { hashed <- d.hash(input, state, &meter{ReaderAt: random, ctx: ctx}) }()
	asked := state
	asked.request = request
	result, err := memoUnlessFailed(d.Results, asked, func() ([]byte, error) {
		reading := &meter{ReaderAt: random, ctx: ctx}
		stopReporting := reading.report(d.Name(input.Path), state.size)
		defer stopReporting()
		result, err := count(io.NewSectionReader(reading, 0, state.size))
		if err != nil {
			return nil, err
		}
		return result, d.checkUnchanged(state)
	})
	if err != nil {
		stop()
	}
	return result, cmp.Or(err, <-hashed)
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

// A meter counts what is read of a file, and stops when its context ends.
type meter struct {
	io.ReaderAt
	ctx  context.Context
	read atomic.Int64
}

func (m *meter) ReadAt(into []byte, offset int64) (int, error) {
	if m.ctx.Err() != nil {
		return 0, context.Cause(m.ctx)
	}
	length, err := m.ReaderAt.ReadAt(into, offset)
	m.read.Add(int64(length))
	return length, err
}

// report tells the progress a few times a second, if anyone asked, until it is stopped.
func (m *meter) report(name string, total int64) (stop func()) {
	tell, isAsked := m.ctx.Value(progressKey{}).(Progress)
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
				tell(name, min(m.read.Load(), total-1), total)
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
