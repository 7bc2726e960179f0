package source

import (
	"maps"
	"slices"

	"example.com/cuadros/report/internal/base/reading"
)

// An understanding is what one build has found of a file under one set of options.
type understanding struct {
	record   reading.Record
	byFilter map[string]reading.Keying
}

// Followed gives an archive's record of how a file was read under some options, or nil.
func (d *Door) Followed(name, request string) *reading.Record {
	records := d.Follow[name]
	found := slices.IndexFunc(records, func(r reading.Record) bool { return r.Request == request })
	if found < 0 {
		return nil
	}
	return &records[found]
}

// Understood notes, for the archive, how a file was read. What it gives notes what was decided of its keys under
// each filter, which is known only as the casebook asks.
func (d *Door) Understood(name string, record reading.Record) (keyed func(filter string, keying reading.Keying)) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.understood == nil {
		d.understood = map[string]map[string]*understanding{}
	}
	if d.understood[name] == nil {
		d.understood[name] = map[string]*understanding{}
	}
	known := d.understood[name][record.Request]
	if known == nil {
		known = &understanding{record, map[string]reading.Keying{}}
		d.understood[name][record.Request] = known
	}
	return func(filter string, keying reading.Keying) {
		d.mu.Lock()
		defer d.mu.Unlock()
		known.byFilter[filter] = keying
	}
}

// Readings gives the records of a file, sorted by their requests.
func (d *Door) Readings(name string) (records []reading.Record) {
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, request := range slices.Sorted(maps.Keys(d.understood[name])) {
		known := d.understood[name][request]
		record := known.record
		record.Keyings = reading.Gather(known.byFilter)
		records = append(records, record)
	}
	return records
}
