// Package archive packs into a report all that is needed to make it again, unpacks it, and
// compares editions. docs/archive.md is the specification of its manifest.
package archive

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/reading"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/doc"
)

// Format is the version of the manifest that this release writes.
const Format = 1

const manifestName = "manifest.json"

// A Manifest tells how a report was made, and what came out.
type Manifest struct {
	Format      int             `json:"format"`
	Program     Program         `json:"program"`
	Casebook    string          `json:"casebook"`
	Fingerprint string          `json:"fingerprint"`
	Embedded    bool            `json:"sources_embedded"`
	Options     Options         `json:"options"`
	Parameters  json.RawMessage `json:"parameters,omitempty"`
	Inputs      []Input         `json:"inputs"`
	Results     Results         `json:"results"`
}

// Options are what the build was given besides its files.
type Options struct {
	Template   string            `json:"template,omitempty"`
	Parameters map[string]string `json:"parameters,omitempty"`
	SourceDate *int64            `json:"source_date_epoch,omitempty"`
}

// An Input is a file that the build read.
type Input struct {
	Path       string `json:"path"`
	Size       int64  `json:"size"`
	SHA256     string `json:"sha256"`
	Attachment string `json:"attachment,omitempty"`
	Private    bool   `json:"private,omitempty"`
	Font       bool   `json:"font,omitempty"`
	// OnlyTabulated says that the build needs nothing of a private file but its tabulations.
	OnlyTabulated bool         `json:"only_tabulated,omitempty"`
	Tabulations   []Tabulation `json:"tabulations,omitempty"`
	// Readings say how it was understood, if it is a data file or has {data} blocks.
	Readings []reading.Record `json:"readings,omitempty"`
}

// A Tabulation is a count of a private file, which is attached in its place.
type Tabulation struct {
	Request    string `json:"request"`
	SHA256     string `json:"sha256"`
	Attachment string `json:"attachment"`
}

// Results are the figures that a report shows.
type Results struct {
	Tables []Table          `json:"tables"`
	Graphs []Graph          `json:"graphs"`
	Values []doc.ShownValue `json:"values"`
	Checks doc.Tally        `json:"checks"`
}

// A Table has its cells as they are shown.
type Table struct {
	ID         string      `json:"id"`
	Name       string      `json:"name,omitempty"`
	Title      string      `json:"title,omitempty"`
	Attachment string      `json:"attachment"`
	Columns    []string    `json:"columns"`
	Rows       [][]string  `json:"rows"`
	Scalars    [][2]string `json:"scalars,omitempty"`
}

// A Graph has the points of its layers, with null for a gap.
type Graph struct {
	ID     string  `json:"id"`
	Name   string  `json:"name,omitempty"`
	Layers []Layer `json:"layers"`
}

// A Layer is one series of a graph.
type Layer struct {
	Name string     `json:"name,omitempty"`
	X    []*float64 `json:"x"`
	Y    []*float64 `json:"y"`
	Z    []*float64 `json:"z,omitempty"` // by which cells or shapes are shaded, or where a histogram's classes end
}

// Hash gives the SHA-256 of a file, as the manifest writes it.
func Hash(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// Fingerprint stands for what the inputs say. It is taken of decoded text and leaves out names,
// so that a page does not change when a file is renamed or saved with other line ends.
func Fingerprint(door *source.Door, parameters []byte) string {
	return fingerprintOf(door.Inputs(), door, parameters)
}

// UnredactedFingerprint is that of a release which embedded a bibliography's private fields too.
func UnredactedFingerprint(door *source.Door, parameters []byte) string {
	inputs := slices.Clone(door.Inputs())
	for i, input := range inputs {
		inputs[i].Text = cmp.Or(input.Unredacted, input.Text)
	}
	return fingerprintOf(inputs, door, parameters)
}

func fingerprintOf(inputs []source.Input, door *source.Door, parameters []byte) string {
	var hashes []string
	for _, input := range inputs {
		hash := hashOf(door, input)
		if input.Text != nil && input.Text.Text != string(input.Data) {
			hash = once(door, input.Text, func() string { return Hash([]byte(input.Text.Text)) })
		}
		hashes = append(hashes, hash+"\n")
	}
	slices.Sort(hashes)
	return Hash(append([]byte(strings.Join(hashes, "")), parameters...))
}

// once spares the reports of a batch the same work on the files that they share.
func once[K comparable, V any](door *source.Door, key K, compute func() V) V {
	value, _ := source.Memo(door.Cache, key, func() (V, error) { return compute(), nil })
	return value
}

func hashOf(door *source.Door, input source.Input) string {
	if input.Data == nil {
		return input.Hash
	}
	type hashKey struct{ *byte }
	return once(door, hashKey{identity(input)}, func() string { return Hash(input.Data) })
}

// identity keys what is cached of a file by the bytes that were read, not by its name: the cache may drop a
// file and read it again, and by then it may have changed.
func identity(input source.Input) *byte {
	if len(input.Data) == 0 {
		return nil
	}
	return &input.Data[0]
}

// Readings gives the records of how the inputs were understood, by path.
func (m *Manifest) Readings() map[string][]reading.Record {
	all := map[string][]reading.Record{}
	for _, input := range m.Inputs {
		all[input.Path] = input.Readings
	}
	return all
}
