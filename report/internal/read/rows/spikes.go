package rows

import (
	"math"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
)

// Spikes follow how many rows have 98, 99, 998, 999 and so on, the usual codes for no answer, and how many lie near.
type Spikes struct {
	below   [8]spike // each power of ten from 100
	highest float64  // of the other values
	years   codedYears
}

type spike struct {
	at   [2]int64 // the two codes
	near int64    // within a tenth of the power
}

// SpikesOf looks at one vector, for one who warns of labelled values in another way.
func SpikesOf(v *Vector) *Spikes {
	return spikesBut(v, func(*Label) bool { return true })
}

// spikesOfAll passes over only the labels that state an amount, such as "98 or more".
func spikesOfAll(v *Vector) *Spikes {
	return spikesBut(v, func(l *Label) bool { return strings.ContainsAny(l.Text, digits) })
}

func spikesBut(v *Vector, isExplained func(*Label) bool) *Spikes {
	s := &Spikes{}
	for code, rows := range sizesOf(v.Codes, len(v.Values)) {
		x, isNumber := v.Values[code].Amount()
		if isNumber && !math.IsNaN(x) {
			label := v.Values[code].Label()
			s.see(x, rows, label != nil && isExplained(label))
		}
	}
	return s
}

func (s *Spikes) see(x float64, rows int64, isExplained bool) {
	s.years.see(x)
	for i, power := 0, 100.0; i < len(s.below) && 10*x >= 9*power; i, power = i+1, 10*power {
		if !isExplained && (x == power-2 || x == power-1) {
			s.below[i].at[int(x-power+2)] += rows
			return
		}
		if 10*x < 11*power {
			s.below[i].near += rows
		}
	}
	s.highest = max(s.highest, x)
}

// Add takes in what was seen of more rows.
func (s *Spikes) Add(more *Spikes) {
	s.highest = max(s.highest, more.highest)
	s.years.add(more.years)
	for i, other := range more.below {
		s.below[i].near += other.near
		s.below[i].at[0] += other.at[0]
		s.below[i].at[1] += other.at[1]
	}
}

// A Suspect is a number that so many rows have that it may be a code, or else a column of ages that are all codes.
type Suspect struct {
	Column string `json:"column"`
	Code   int64  `json:"code"`
	Rows   int64  `json:"rows"`
	Scheme string `json:"coded_age,omitempty"`
}

// Suspects gives the codes that outnumber all the values near them, and either end the column's range or are
// frequent. A frequent 98 or 99 that ends it, as among ages, need only be three times as common as those from 90 to 97.
func (s *Spikes) Suspects(column string) (all []Suspect) {
	const frequent, neighbours, times = 10, 8, 3
	scheme := s.years.scheme()
	if scheme != "" && ColumnCalled(column).IsAge() && column != "x" {
		return []Suspect{{Column: column, Scheme: scheme}}
	}
	power := int64(100)
	for _, spike := range s.below {
		for i, rows := range spike.at {
			code := power - 2 + int64(i)
			isLast, isFrequent := s.highest < float64(code), rows >= frequent
			standsAlone := rows > spike.near && (isLast || isFrequent)
			standsOut := power == 100 && isLast && isFrequent && rows*neighbours > times*spike.near
			if standsAlone || standsOut {
				all = append(all, Suspect{Column: column, Code: code, Rows: rows})
			}
		}
		power *= 10
	}
	return all
}

// Doubt words it.
func (s Suspect) Doubt(at diag.Pos) *diag.Error {
	if s.Scheme != "" {
		return diag.Errorf(at, "%s is taken as years, but its first digit seems to be its unit", s.Column).
			WithHint("read it first, with microdata(...).derive(edad=coded_age(%q, %q))", s.Column, s.Scheme)
	}
	const form = "the rows (%d) whose %s is %d stand out, and are taken as numbers: it may be a code for no answer"
	return diag.Errorf(at, form, s.Rows, s.Column, s.Code).
		WithHint("if it is, leave it out with microdata(...).missing(%s=[%d])", s.Column, s.Code)
}
