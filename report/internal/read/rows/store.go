package rows

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/record"
)

// A Store keeps the columns that were read, so that further results need not read them again. The zero value
// keeps none. It is not for concurrent use.
type Store struct {
	MaxBytes int64
	// Likely has, as [data.Loose] writes them, the names that later results may ask for, which are read along the way.
	Likely map[string]bool

	files map[string]*kept
}

// firstShare is the part of the store that a file may take when it is first read. A census that gives
// one result is thus read in little memory, and one that gives many is read twice.
const firstShare = 8

// kept is what the store has of one file.
type kept struct {
	schema    *Schema
	omissions record.Omissions
	batches   map[int]parts
	count     int // of its batches, or -1 until its end has been seen
	bytes     atomic.Int64
	overflows int
}

// parts give the piece that has each column of a batch, and cut it if that is still to do.
type parts map[int]task[*piece]

// anyColumn stands for a piece of the batch, whichever columns it has.
const anyColumn = -1

func (p parts) lacking(columns []int) []int {
	return slices.DeleteFunc(slices.Clone(columns), func(column int) bool { return p[column] != nil })
}

// scans are the readings of one file in a run, which share their work when they go abreast.
type scans struct {
	count      int
	wanted     []int
	likely     []int
	overflowed bool
}

// A scan gives a file's batches, with their cells as written.
type scan struct {
	*kept
	all      *scans
	run      *run
	file     *File
	wanted   []int
	reader   *Reader // nil if every batch is kept
	position int
	share    float64 // of the file, that has been given; zero if it is not known
}

func (r *run) newScan(f *File, wanted []int) *scan {
	if r.Store.files == nil {
		r.Store.files = map[string]*kept{}
	}
	k := r.Store.files[f.key()]
	if k == nil {
		k = &kept{batches: map[int]parts{}, count: -1}
		r.Store.files[f.key()] = k
	}
	all := r.scans[k]
	if all == nil {
		all = &scans{}
		r.scans[k] = all
		for i := 0; i < len(f.Names) && k.overflows < 2 && len(r.Store.Likely) > 0; i++ {
			if r.Store.Likely[data.Loose(f.Names[i])] {
				all.likely = append(all.likely, i)
			}
		}
	}
	all.count, all.wanted = all.count+1, union(all.wanted, wanted)
	return &scan{kept: k, all: all, run: r, file: f, wanted: wanted}
}

func (k *kept) hasAll(columns []int) bool {
	for position := range k.count {
		if k.batches[position] == nil || len(k.batches[position].lacking(columns)) > 0 {
			return false
		}
	}
	return k.count >= 0
}

func (s *scan) start() error {
	if !s.all.overflowed && s.hasAll(s.all.wanted) { // so that no other scan can overflow it meanwhile
		return nil
	}
	s.reader, s.file.Reader = s.file.Reader, nil
	if s.reader == nil {
		file, err := s.run.Open(s.file)
		if err != nil {
			return err
		}
		s.reader, err = NewReader(file, s.file.Options)
		if err != nil {
			return err
		}
	}
	if !slices.Equal(s.reader.Head().Names, s.file.Names) {
		return diag.Messagef("%s changed while it was being read", s.file.Name)
	}
	if s.schema == nil {
		s.bytes.Add(sampleSize) // which the schema may hold
	}
	s.schema = s.reader.Schema
	return nil
}

func (s *scan) next() (task[*Batch], error) {
	if s.position == 0 {
		err := s.start()
		if err != nil {
			return nil, err
		}
	}
	own := s.batches[s.position]
	if s.reader != nil {
		var err error
		own, err = s.read()
		if err != nil {
			return nil, err
		}
	} else {
		s.share = float64(s.position+1) / float64(s.count)
	}
	s.position++
	if own == nil {
		return nil, nil
	}
	cuts := make([]task[*piece], len(s.wanted))
	for i, column := range s.wanted {
		cuts[i] = own[column]
	}
	whole, done := own[anyColumn], extent{share: s.share}
	return func() (*Batch, error) { return s.assemble(whole, cuts, done) }, nil
}

func (s *scan) assemble(whole task[*piece], cuts []task[*piece], done extent) (*Batch, error) {
	cut, err := whole()
	if err != nil {
		return nil, err
	}
	b := &Batch{Len: cut.length, Columns: make([]*Vector, len(s.file.Names)), place: cut.place, extent: done}
	for i, column := range s.wanted {
		cut, err = cuts[i]()
		if err != nil {
			return nil, err
		}
		b.Columns[column] = cut.columns[column]
	}
	return b, nil
}

// read moves past the next batch of the file, and gives its parts, or nil at the end.
func (s *scan) read() (parts, error) {
	s.makeRoom()
	own := s.batches[s.position]
	isNeeded := own == nil || len(own.lacking(s.wanted)) > 0
	var columns []int
	if isNeeded {
		columns = own.lacking(union(s.all.wanted, s.all.likely))
	}
	cut, err := s.reader.deal(columns, isNeeded)
	if err != nil {
		return nil, err
	}
	if cut == nil {
		s.count, s.omissions, s.reader = s.position, s.reader.omitted(), nil
		return nil, nil
	}
	s.share = s.reader.shareRead()
	if !isNeeded {
		return own, nil
	}
	if own == nil {
		own = parts{}
		s.batches[s.position] = own
	}
	k := s.kept
	once := sync.OnceValues(func() (*piece, error) {
		done, err := cut()
		if err == nil {
			k.bytes.Add(done.size())
		}
		return done, err
	})
	for _, column := range append(columns, anyColumn) {
		own[column] = once
	}
	return own, nil
}

// makeRoom drops the files that this run does not read and, if that is not enough, stops keeping this one,
// but for the last few batches, which another scan may be about to need.
func (s *scan) makeRoom() {
	store := s.run.Store
	var total, inRun int64
	for _, k := range store.files {
		total += k.bytes.Load()
		if s.run.scans[k] != nil {
			inRun += k.bytes.Load()
		}
	}
	if total > store.MaxBytes {
		maps.DeleteFunc(store.files, func(_ string, k *kept) bool { return s.run.scans[k] == nil })
	}
	own := store.MaxBytes
	if s.overflows == 0 {
		own /= firstShare
	}
	abreast := 1
	if s.all.count > 1 {
		abreast = 24
	}
	// A file that is well on its way to overflow is given up at once, so that a census never takes its share.
	bytes := s.bytes.Load()
	willOverflow := s.share > 0 && bytes > own/8 && float64(bytes)/s.share > 1.5*float64(own)
	if !s.all.overflowed && (bytes > own || willOverflow || inRun > store.MaxBytes) {
		s.all.overflowed, s.all.likely = true, nil
		clear(s.batches)
	}
	if s.all.overflowed {
		s.bytes.Store(0)
		delete(s.batches, s.position-abreast)
	}
}

// settleKept ends a run, after which only whole files are of use.
func (r *run) settleKept() {
	for k, all := range r.scans {
		if all.overflowed {
			k.overflows++
		}
		if all.overflowed || k.count < 0 {
			k.batches, k.count, k.schema = map[int]parts{}, -1, nil
			k.bytes.Store(0)
		}
	}
}

func (p *piece) size() (bytes int64) {
	for _, v := range p.columns {
		bytes += int64(2*cap(v.Codes) + len(v.Values)*int(unsafe.Sizeof(Value{})))
		for _, value := range v.Values {
			bytes += value.detailSize()
		}
	}
	return bytes
}

func (v Value) detailSize() int64 {
	if v.more == nil {
		return 0
	}
	return int64(unsafe.Sizeof(detail{})) + int64(len(v.more.text)+len(v.more.stored))
}
