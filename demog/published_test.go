package demog

import (
	"bytes"
	"encoding/csv"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// These tests read whole published tabulations, which are not part of the repository.
const checkTables = "../../shared/reference/"

type checkTable [][]string

func readCheckTable(t *testing.T, name string) checkTable {
	data, err := os.ReadFile(checkTables + name)
	if err != nil {
		t.Skip("the optional check tables are absent")
	}
	return must(csv.NewReader(bytes.NewReader(data)).ReadAll())
}

func number(text string) float64 { return must(strconv.ParseFloat(text, 64)) }

func (c checkTable) column(name string) Series {
	var s Series
	for _, row := range c[1:] {
		cell := row[slices.Index(c[0], name)]
		if cell != "" {
			s.add(number(row[0]), number(cell))
		}
	}
	return s
}

func modelOfRow(row []string, edition int) CoaleDemenyModel {
	return CoaleDemenyModel{
		Family(slices.Index([]string{"west", "north", "east", "south"}, row[0])),
		Sex(slices.Index([]string{"both", "male", "female"}, row[1])),
		edition,
	}
}

func TestCoaleDemenyTabulation(t *testing.T) {
	rows := readCheckTable(t, "coale-demeny/published-child-q.csv")
	compared := 0
	for _, row := range rows[1:] {
		if row[2] == "25" {
			continue
		}
		l := must(modelOfRow(row, 1966).AtLevel(number(row[2]))).Survival()
		for i, age := range []float64{1, 2, 3, 5, 10, 15, 20}[:7] {
			name := rows[0][4+i]
			if !slices.Contains(fieldsOf(row[11]), name) {
				near(t, row[0]+" "+row[1]+" "+row[2]+" "+name, 1-at(l, age), number(row[4+i]), 0.00001)
				compared++
			}
		}
	}
	near(t, "values compared", float64(compared), 2008, 0)
}

func fieldsOf(cell string) []string {
	return strings.FieldsFunc(cell, func(r rune) bool { return r == ' ' || r == ';' })
}

func TestCoaleDemenyWholeTables(t *testing.T) {
	for _, edition := range []int{1966, 1983} {
		for _, row := range readCheckTable(t, "coale-demeny/computed-tables-"+strconv.Itoa(edition)+".csv")[1:] {
			full := must(modelOfRow(row, edition).AtLevel(number(row[2])))
			table := must(full.Abridge(slices.Delete(slices.Clone(full.Ages), 2, 5)))
			i := slices.Index(table.Ages, number(row[3]))
			near(t, "lx", table.Survivors[i], number(row[4]), 0.1)
			near(t, "Lx", table.PersonYears[i], number(row[5]), 0.5)
			near(t, "ex", table.Ex[i], number(row[6]), 0.001)
		}
	}
}

type quantities map[string]Series

func tableQuantities(t *LifeTable) quantities {
	return quantities{
		"nax": {t.Ages, t.Ax},
		"lx":  {t.Ages, t.Survivors},
		"nLx": {t.Ages, t.PersonYears},
		"ex":  {t.Ages, t.Ex},
	}
}

func maleTableFromRates(in checkTable) quantities {
	return tableQuantities(must(LifeTableFromRates(in.column("nmx"), TableOptions{Sex: Male})))
}

var workedExamples = map[string]func(in checkTable) quantities{
	"un-1982-life-table":            maleTableFromRates,
	"costa-rica-1965-70-life-table": maleTableFromRates,
	"austria-1992-life-table": func(in checkTable) quantities {
		return tableQuantities(
			must(
				LifeTableFromDeaths(
					in.column("deaths"),
					in.column("population"),
					TableOptions{Sex: Male, Rule: CoaleDemeny, Ax: in.column("nax")},
				),
			),
		)
	},
	"brass-1971-logit-e0": func(in checkTable) quantities {
		return quantities{"e0": in.column("alpha").mapped(func(i int, alpha float64) float64 {
			return must(brassTable(alpha, in.column("beta").Values[i], BrassGeneralStandard(), TableOptions{Rule: Midpoint, Ax: pairs(0, 0.3), OpenEx: 1.25})).Ex[0]
		})}
	},
	"bolivia-1975-orphanhood": func(in checkTable) quantities {
		a := must(
			Orphanhood(
				OrphanhoodInput{
					Alive:   in.column("mother_alive"),
					TenYear: in.column("mother_alive_ten_year"),
					MeanAge: in.column("M").Values[0],
				},
			),
		)
		byN := func(s Series) Series { return Series{a.N.Values[:s.Len()], s.Values} }
		return quantities{"W": byN(a.Weight), "survival_from_25": byN(a.Ratio), "t": byN(a.YearsAgo), "u": byN(a.U),
			"west_female_level": byN(must(CoaleDemenyModel{Sex: Female}.Levels(a.Ratio, 25)))}
	},
	"panama-1976-trussell": func(in checkTable) quantities {
		q := quantities{}
		for sex, parts := range map[string][]string{"male": {"male"}, "female": {"female"}, "both": {"male", "female"}} {
			total := func(prefix string) Series {
				return in.column("women").mapped(func(i int, _ float64) (sum float64) {
					for _, part := range parts {
						sum += in.column(prefix + part).Values[i]
					}
					return sum
				})
			}
			alive := total("born_").mapped(func(i int, born float64) float64 { return born - total("dead_").Values[i] })
			c := must(Trussell(must(NewChildReports(in.column("women"), total("born_"), alive)), West))
			q["k_"+sex], q["q_"+sex], q["t_"+sex] = Series{
				c.X.Values,
				c.K.Values,
			}, Series{
				c.X.Values,
				c.Q.Values,
			}, Series{
				c.X.Values,
				c.YearsAgo.Values,
			}
		}
		return q
	},
	"usa-1991-stable-population": func(in checkTable) quantities {
		g := must(IntrinsicGrowth(in.column("nLx"), in.column("daughters_per_woman_year")))
		s := must(Stable(in.column("nLx"), 6.79, g.R))
		return quantities{
			"NRR":                   pairs(0, g.NRR),
			"r":                     pairs(0, g.R),
			"mean_age_childbearing": pairs(0, g.MeanAge),
			"b":                     pairs(0, s.BirthRate),
			"c":                     s.Structure,
		}
	},
}

func TestWorkedExamples(t *testing.T) {
	for name, compute := range workedExamples {
		t.Run(name, func(t *testing.T) {
			got := compute(readCheckTable(t, "examples/"+name+"/inputs.csv"))
			for _, row := range readCheckTable(t, "examples/"+name+"/expected.csv")[1:] {
				near(t, row[0]+" "+row[1], at(got[row[0]], number("0"+row[1])), number(row[2]), number(row[3]))
			}
		})
	}
}
