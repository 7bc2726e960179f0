package methods_test

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

// withCheckTable gives a casebook that has one of the optional check tables as d.csv.
func withCheckTable(t *testing.T, path, code string) testkit.Files {
	data, err := os.ReadFile("../../../../../shared/data/" + path)
	if err != nil {
		t.Skip("the optional check tables are absent")
	}
	return testkit.Files{"d.csv": string(data), "a.md": testkit.Block(code)}
}

func para(t *testing.T, code string) testkit.Files {
	return withCheckTable(t, "areas/para-2019-mortality.csv", `d = read_table("d.csv", key=["municipality", "sex", "age"])
deaths, people = d.deaths.grouped("abridged", open=80), d.population.grouped("abridged", open=80)
state = life_table(deaths=deaths.sum("municipality"), population=people.sum("municipality"))
`+code)
}

func unitedNations(t *testing.T, code string) testkit.Files {
	return withCheckTable(t, "wpp/mortality.csv", `mx = read_table("d.csv", key=["country", "sex", "year", "age"]).mx
def open_at(age):
    return life_table(mx=mx).abridged([0, 1] + list(range(5, age + 1, 5))).mx
`+code)
}

func TestOneCallGivesATableForEveryAreaOfParaThatCanHaveOne(t *testing.T) {
	for counts, remedy := range map[string]string{
		"deaths=d.deaths%s, population=d.population%[1]s": ".grouped(1, open=70)",
		"deaths=deaths%s, population=people%[1]s":         `.grouped("abridged", open=70)`,
	} {
		files := para(t, "t = life_table("+fmt.Sprintf(counts, "")+`)
cuadro(column("e0", t.e0, digits=1), across="sex", title="Pará")
open_deaths = [d.deaths.where(f.keys)[80] for f in t.failures]`)
		got, warnings := files.Eval(t, "[open_deaths, len([e for e in t.e0.values if e != None])]")
		testkit.Has(t, got, "[[0, 0, 0, 0], 282]")
		testkit.Has(t, warnings, "no result for 4 of the 286", "all 4 have a result with "+remedy)
		_, page := files.As(t, "html", "")
		testkit.Has(t, string(page), "grupo abierto, de 80 y más, no tiene defunciones")

		got, _ = para(t, "").Eval(t, "life_table("+fmt.Sprintf(counts, remedy)+").failures")
		testkit.Has(t, got, "[]")
	}
}

var warnedCombinations = regexp.MustCompile(`the first of (\d+) combinations`)

var (
	togetherStart = regexp.MustCompile(`warning: \d+ of the \d+ combinations have warnings`)
	kindStart     = regexp.MustCompile(`\. (\d+) (?:as )?at `)
)

// kindByKind gives a line of its own to each kind of warning that was told with others.
func kindByKind(told string) (lines string) {
	for line := range strings.Lines(told) {
		if togetherStart.MatchString(line) {
			line = kindStart.ReplaceAllString(togetherStart.ReplaceAllString(line, ""), "\nwarning: the first of $1 combinations, at ")
		}
		lines += line
	}
	return lines
}

// countAlarms gives how many tables fail in a call, and how many get each warning that has one of some texts.
// Any other warning fails the test.
func countAlarms(t *testing.T, files testkit.Files, kinds []string) string {
	failures, told := files.Eval(t, "len(result.failures)")
	told = kindByKind(told)
	counts := []string{failures}
	for _, kind := range kinds {
		count := "0"
		for line := range strings.Lines(told) {
			match := warnedCombinations.FindStringSubmatch(line)
			switch {
			case !strings.Contains(line, kind):
			case match == nil:
				count = "1"
			default:
				count = match[1]
			}
		}
		counts = append(counts, count)
	}
	shown := 0
	for _, count := range counts {
		n, err := strconv.Atoi(count)
		testkit.OK(t, err)
		shown += min(n, 1)
	}
	if strings.Count(told, "warning:") != shown {
		t.Errorf("there are other warnings:\n%s", told)
	}
	return "| " + counts[0] + " | " + strings.Join(counts[1:], ", ")
}

// Each row of the manual's table is made again here, so the page is where the counts are kept.
func TestTheCountsOfAlarmsInTheManualAreCurrent(t *testing.T) {
	const apart = `.rename("sex", {"male": "a", "female": "b"}).rename("sex", "half")` // or extend_mx counts by pairs
	const closed = "t = life_table(deaths=deaths, population=people, open_ex=state.ex[80])\n"
	impossible, fits := []string{"no population has"}, []string{"fits the rates poorly", "by the law that replaces it"}
	manual := string(testkit.Read(t, "../../../../docs/agreement.md"))
	for _, row := range []struct {
		name  string
		data  func(*testing.T, string) testkit.Files
		code  string
		kinds []string
	}{
		{"UN | `life_table`", unitedNations, "result = life_table(mx=mx)", impossible},
		{"UN | `extend_mx` to 130, and its table", unitedNations, "result = life_table(mx=extend_mx(mx, to=130).mx)", fits[:1]},
		{"UN | The same by Gompertz", unitedNations, `result = life_table(mx=extend_mx(mx, 130, "gompertz").mx)`, fits[:1]},
		{"UN | `log_quadratic`", unitedNations, "result = log_quadratic(mx=mx)", []string{"beyond ±4"}},
		{"UN | `standardize`, `years_lost`, `arriaga`", unitedNations,
			`t = life_table(mx=mx); rest = standardize(mx, "who"), years_lost(t); result = arriaga(t.where(year=1950), t)`, impossible},
		{"UN, open at 85 | `extend_mx`", unitedNations, "result = extend_mx(open_at(85)" + apart + ")", fits},
		{"UN, open at 65 | `extend_mx`", unitedNations, "result = extend_mx(open_at(65)" + apart + ")", fits},
		{"Pará, single ages | `life_table`", para, "result = life_table(deaths=d.deaths, population=d.population)", impossible},
		{"Pará | `life_table`", para, "result = life_table(deaths=deaths, population=people)", impossible},
		{"Pará, open at 70 | `life_table`", para,
			`result = life_table(deaths=deaths.grouped("abridged", open=70), population=people.grouped("abridged", open=70))`, impossible},
		{"Pará | `life_table` with the state's `open_ex`", para, closed + "result = t", impossible},
		{"Pará | `standardize`, `smr`, `years_lost`, `arriaga`", para,
			closed + `rest = standardize(deaths / people, "who"), smr(deaths, people, state.mx), years_lost(t); result = arriaga(state, t)`,
			impossible},
		{"Pará | `ex_interval`", para, closed + "result = ex_interval(t)", []string{"too few for limits"}},
		{"Pará | `extend_mx`", para, "result = extend_mx((deaths / people)" + apart + ")", append(fits, "the law cannot take")},
		{"Pará | `log_quadratic` of the rates", para, "result = log_quadratic(mx=deaths / people)", []string{"beyond ±4"}},
		{"Pará | The same from 5q0 and 45q15", para, closed + "result = log_quadratic(q5=t.q(0, 5), q45_15=t.q(15, 60))", []string{"beyond ±4"}},
	} {
		want := "| " + row.name + " " + countAlarms(t, row.data(t, row.code), row.kinds) + " |"
		if !strings.Contains(manual, want) {
			t.Errorf("the manual lacks the row\n%s", want)
		}
	}
}
