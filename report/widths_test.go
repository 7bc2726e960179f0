package report

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/compute/library"
	"example.com/cuadros/report/internal/testkit"
)

func alone(code string) testkit.Files { return testkit.Files{"a.md": testkit.Block(code)} }

const west60 = `coale_demeny("west", "female", e0=60)`

func TestWidthsOpenEndsAndRadixesAreHonoured(t *testing.T) {
	const wide = `series(["20-24", "25-29", "30-34", "35-39", "40-49"], %s)`
	daughters := fmt.Sprintf(wide, "[0.1, 0.12, 0.08, 0.04, 0.02]")
	for _, c := range []evalCase{
		{`round(intrinsic_growth(` + fmt.Sprintf(wide, "[4.5, 4.4, 4.3, 4.2, 8]") + `, ` + daughters + `).grr, 9)`, "1.9", ""},
		{`round(intrinsic_growth(` + west60 + `, ` + daughters + `).grr, 9)`, "1.9", ""},
		{`round(intrinsic_growth(` + west60 + `, series(["40-44", "45+"], [0.2, 0.1])).grr, 9)`, "1.5", "taken to end at age 50"},
		{`round(mean_age(series(["15-19", "20-24", "25-49"], [1, 1, 1])), 2)`, "25.83", ""},
		{`mean_age(series(["15-19", "20+"], [1, 1]), open_mean=30.5)`, "24", ""},
		{`mean_age(series(["15-19", "20+"], [99, 1]))`, "17.55", "open_mean="},
		{`mean_age_mothers(series(["<20", "20-24"], [1, 1]))`, "16.25", "placed at age 10"},
		{`round(life_table(lx={0: 1, 1: 0.95, 5: 0.93, 10: 0.8}, closing="log10").ex[10], 1)`, "4.9", "for 85 and over"},
		{`life_table(lx={80: 1, 85: 0.1}, closing="log10").ex[85]`, "4", "survivors from birth"},
		{`round(life_table(lx={75: 1, 80: 0.31}, open_Lx=1.6, radix=1).ex[80], 2)`, "5.16", ""},
		{`life_table(lx={75: 1, 80: 0.31}, open_ex=0.1).ex[80]`, "0.1", "which no population has"},
		{`life_table(lx={75: 1, 80: 0.5}, ax={80: 7}).ex[80]`, "7", ""},
		{`life_table(mx={75: 0.1, 80: 0.2}, ax={80: 7}).ex[80]`, "5", "ax at age 80 is not used"},
		{`life_table(mx={75: 0.1, 80: 0.2}, ax={80: 5.001}).ex[80]`, "5", ""},
		{`life_table(mx={15: 0.005, 65: 0.06}).ax[15]`, "25", "wide group 15-64"},
		{`round(life_table(mx={30: 0.002, 35: 0.003, 40: 0.007, 50: 0.04}).ax[35], 3)`, "2.703", ""},
		{`abs(stable_population(` + west60 + `.abridged([0, 1] + list(range(5, 65, 5))), r=0.03).structure[60] - 0.0522) < 0.0003`, "true", ""},
		{`project(limit_table("male").abridged(range(15, 95, 5)), limit_table("female"), weight={1990: 0.5}).e0`, "null", ""},
		{`intercensal({0: 10, 5: 9, 10: 8}, {0: 9, 5: 9, 10: 8}, interval=5).ratio.labels`, `["0-4", "5-9"]`, ".as_groups()"},
		{`intercensal(*[series([0, 5, 10], v).as_groups() for v in ([10, 9, 8], [9, 9, 8])], **dict(interval=5)).ratio.labels`, `["0-4", "5+"]`, ""},
		{`[orphanhood({15: 0.9, 20: 0.8}, mean_age=27, ten_year=p).u for p in [{20: 0.7}]] == ` +
			`[orphanhood({15: 0.9, 20: 0.8}, mean_age=27, ten_year={"15-24": 0.7}).u]`, "true", ""},
		{`interpolate(limit_table("male").mx, 5) > 0`, "true", "stand at its first age"},
		{`len(limit_table("male").mx.grouped([0, 5]))`, "2", "do not add up"},
	} {
		c.run(t, alone)
	}
}

func TestWhatCannotBeHonouredIsRefused(t *testing.T) {
	for code, want := range map[string][]string{
		`mean_age(series(["15-19", "20+"], [1, 1]))`:                                                             {"no middle", "open_mean="},
		`life_table(lx={0: 1, 1: 0.95, 5: 0.93, 80: 0.31}, ax="midpoint", open_Lx=1.6)`:                          {"radix", "160000"},
		`life_table(mx={0: 0.1, 1: 0.01, 5: 0.02}, ax={"0-4": 0.9})`:                                             {"0-4", "the table has 0"},
		`life_table(deaths={"0": 1, "1+": 1}, population={"0": 9, "1-4": 9})`:                                    {"1+", "1-4"},
		`life_table(mx={"0-4": 0.1, "10+": 0.1})`:                                                                {"gap"},
		`series(["0-4", "5+"], [1, 2]).merge(series(["0", "1-4"], [1, 2]))`:                                      {"0 and 0-4 overlap"},
		`series([0, 5, 10], [1, 2, 3]).grouped(10)`:                                                              {"jump", ".as_groups()"},
		`project(limit_table("male").abridged(range(15, 95, 5)), limit_table("female"), e0=65)`:                  {"no e0"},
		`intercensal({"0-4": 9, "5-9": 9, "10-29": 9}, {"0-4": 9, "5-9": 9, "10-29": 9}, interval=5)`:            {"five-year", "10-29"},
		`intercensal({0: 9, 5: 8}, {0: 9, 5: 8}, interval=5, Lx={"0-9": 9})`:                                     {"five-year group"},
		`intrinsic_growth(` + west60 + `.abridged([0, 15, 20, 40]), {"15-19": 0.1, "20-39": 0.1, "40-49": 0.1})`: {"open group"},
		`intrinsic_growth(` + west60 + `, {"20-22": 0.1})`:                                                       {"whole groups", "20-22"},
		`stable_population(` + west60 + `.Lx, r=0)`:                                                              {"radix 1"},
		`stable_population(` + west60 + `.abridged([15, 20, 25]), r=0)`:                                          {"starts at age 15"},
		`orphanhood({"15-19": 0.9, "20-29": 0.8}, mean_age=27)`:                                                  {"five-year", "20-29"},
		`series(["0-4", "5-9"], [1, 2]).regroup("age", {"0-4": [0, 5]})`:                                         {"5-9 does not lie within"},
	} {
		testkit.Has(t, alone("x = "+code).Faults(t).Error(), want...)
	}
}

func TestCuadrosKeepGroupsApartAndAddOnlyCounts(t *testing.T) {
	const counts = `n, p = series(["0-4", "5+"], [1, 3]), series(["0-4", "5+"], [100, 200])` + "\n"
	for code, want := range map[string]string{
		`cuadro(column("A", series(["0-4", "5-9", "10+"], [1, 2, 3])), column("B", series(["0", "1-4", "5-9", "10-14", "15+"], [4, 5, 6, 7, 8])))`: "Edad|A|B\n" +
			"0|-|4\n0-4|1|-\n1-4|-|5\n5-9|2|6\n10-14|-|7\n10 y más|3|-\n15 y más|-|8",
		counts + `cuadro(column("n", n), column("m", 1000 * n / p), column("s", n / sum(n), format="percent"), ` +
			`column("q", n / 100, format="per-thousand"), column("c", n / series([0, 5], [0.5, 0.75])), total=True)`: "Edad|n|m|s|q|c\n" +
			"0-4|1|10|25 %|10 ‰|2\n5 y más|3|15|75 %|30 ‰|4\nTotal|4||100 %||6",
		`cuadro(columns(life_table(mx={0: 0.1, 5: 0.2}, ax="midpoint"), ["dx", "ex"]), total=True)`: "Edad|ndx|ex\n" +
			"0-4|40 000|7,00\n5 y más|60 000|5,00\nTotal|100 000|",
		`cuadro(column("n", series(["Norte", "Sur", "Total país"], [1, 2, 3])), total="Suma")`: "|n\nNorte|1\nSur|2\nTotal país|3\nSuma|3",
	} {
		got := grid(alone(code).Build(t).Casebook.Document.Tables[0])
		if got != want {
			t.Errorf("%s\n got %q\nwant %q", code, got, want)
		}
	}
}

func TestAbridgingChangesNoTotal(t *testing.T) {
	random := rand.New(rand.NewPCG(12, 4))
	for range 25 {
		ages := []string{"0", "1", "5", "15", "20", "25", "30", "35", "40", "45", "50"}
		for age := 55; age <= 80; age += 5 {
			if random.IntN(2) == 0 {
				ages = append(ages, fmt.Sprint(age))
			}
		}
		got, _ := alone(fmt.Sprintf(`t = coale_demeny("west", "female", level=%v)
a = t.abridged([%s])
f = series(["15-19", "20-29", "30-49"], [0.03, 0.1, 0.03])
whole, part = stable_population(t, r=%v), stable_population(a, r=%[3]v)
gaps = [a.e0 - t.e0, sum(a.dx) - sum(t.dx), sum(a.Lx) - sum(t.Lx), a.q(15, 50) - t.q(15, 50),
        sum(t.dx.grouped(a.dx.ages) - a.dx), intrinsic_growth(a, f).r - intrinsic_growth(t, f).r]
x = [max(abs(gaps)) < 1e-6, abs(part.birth_rate / whole.birth_rate - 1) < 0.005, abs(part.mean_age - whole.mean_age) < 0.2]`,
			8+14*random.Float64(), strings.Join(ages, ", "), 0.03*random.Float64())).Eval(t, "x")
		if got != "[true, true, true]" {
			t.Errorf("abridged at %v: %s", ages, got)
		}
	}
}

// Each method is given, as k, first a number and then a series of such numbers.
const methodCalls = `
def counts(k): return series(range(0, 50, 5), [(1000 - 9 * a) * (1 + k / 50) for a in range(0, 50, 5)], open=True)
def table(k): return coale_demeny("west", "female", level=14 + k)
def lx(k): return table(k).survival.at([2, 3, 5, 20, 50])
def ratio(k): return table(k).survival.at([45, 50]) / table(k).survival[25]
def mothers(k): return dict(parity={15: 0.1, 20: 1 + k / 20, 25: 2.5}, proportion_dead={20: 0.1, 25: 0.11 + k / 100})
def dated(k): return stack("año", {1970: 58 + k, 1990: 66 + k})
G = "brass-general"
calls = dict(
    life_table=lambda k: life_table(mx=table(k).mx, radix=1000 * k, open_ex=4 + k),
    trussell=lambda k: trussell(date=1970 + k, **mothers(k)),
    brass_child=lambda k: brass_child(**mothers(k)),
    sullivan=lambda k: sullivan(**mothers(k)),
    palloni_heligman=lambda k: palloni_heligman(mean_age=26 + k, **mothers(k)),
    smooth_by_logit=lambda k: smooth_by_logit(lx(k), G),
    smooth_by_level=lambda k: smooth_by_level("west", "both", lx(k)),
    common_index=lambda k: common_index("west", "both", lx(k)),
    split_by_sex=lambda k: split_by_sex("west", lx(k)),
    orphanhood=lambda k: orphanhood({15: 0.9, 20: 0.85 - k / 100, 25: 0.7}, mean_age=26 + k),
    mean_age=lambda k: mean_age(counts(k), open_mean=50 + k),
    mean_age_mothers=lambda k: mean_age_mothers(counts(k).between(15, 40), lag=k / 5),
    mean_age_fathers=lambda k: mean_age_fathers(27 + k, counts(k).between(20, 40), counts(1).between(15, 40)),
    intercensal=lambda k: intercensal(counts(k), counts(0)).chain({10: 400 * k}),
    logit=lambda k: logit(table(k).survival),
    inverse_logit=lambda k: inverse_logit(k),
    brass_lx=lambda k: brass_lx(-k / 10, 1, table(k)),
    logit_difference=lambda k: logit_difference(lx(k), G),
    fit_logit=lambda k: fit_logit(table(k), G),
    rank_standards=lambda k: rank_standards(lx(k), {"a": G, "b": table(0)})[0],
    single_ages=lambda k: single_ages(lx(k), G),
    alpha_for_e0=lambda k: alpha_for_e0(55 + k, G, open_ex=1.25).alpha,
    alpha_for_ratio=lambda k: alpha_for_ratio(ratio(k), 25, G),
    splice_logit=lambda k: splice_logit(lx(k).between(2, 5), ratio(k), 25, G).lx,
    coale_demeny=lambda k: coale_demeny("north", "male", e0=50 + k).abridged(),
    coale_demeny_level=lambda k: coale_demeny_level("east", "male", lx(k)),
    un_model=lambda k: un_model("chilean", "male", 60 + k),
    project=lambda k: project(table(k), limit_table("female"), e0=70 + k).lx,
    implied_limit_date=lambda k: implied_limit_date(k / 10, 1990, 1970),
    logistic_e0=lambda k: logistic_e0(dated(k), 50, 80).at(2000 + k),
    logit_trend=lambda k: logit_trend(dated(k) / -100, 1, G).at(2000),
    intrinsic_growth=lambda k: intrinsic_growth(table(k), {20: 0.2, 25: k / 20}).r,
    stable_population=lambda k: stable_population(table(k), r=k / 100),
    brass_stable=lambda k: brass_stable(-k / 10, 1, G, 0.02, open_ex=1.25),
    solve=lambda k: solve(exp, 0, 5, target=1 + k),
    interpolate=lambda k: interpolate(lx(k), [4, 30], method="logit"),
    cumprod=lambda k: cumprod(lx(k)),
)
ks = {"a": %v, "b": %v, "c": %v}
`

func TestAFunctionOverDimensionsEqualsALoop(t *testing.T) {
	random := rand.New(rand.NewPCG(12, 5))
	f := alone(fmt.Sprintf(methodCalls, 1+random.Float64(), 2+random.Float64(), 3*random.Float64()+0.1))
	names, _ := f.Eval(t, `" ".join(calls)`)
	for name := range library.Signatures() {
		if !strings.Contains(" "+names+" ", " "+name+" ") {
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			together, _ := f.Eval(t, fmt.Sprintf(`dict(calls[%q](stack("caso", ks)).each("caso"))`, name))
			loop, _ := f.Eval(t, fmt.Sprintf(`{key: calls[%q](k) for key, k in ks.items()}`, name))
			if together != loop {
				t.Errorf("over a dimension:\n%.600s\nin a loop:\n%.600s", together, loop)
			}
		})
	}
}

func TestPowersAndFormattedStrings(t *testing.T) {
	for _, c := range []evalCase{
		{`[2 ** 3 ** 2, -2 ** 2, 2 ** -1, 3 * 2 ** 2, 2 ** 2 * 3, (1 + 1) ** 3 // 3, 16 // 2 ** 2, 2 ** -1 ** 2, 4 ** 0.5]`, `[512, -4, 0.5, 12, 12, 2, 4, 0.5, 2]`, ""},
		{`[series([0], [3]) ** 2, 2 ** series([0], [3]), len(range(10 ** 2)), "a ** b"]`, `[{"0": 9}, {"0": 8}, 100, "a ** b"]`, ""},
		{"3\nx **= 2", `9`, ""},
		{`(lambda **kw: dict(a=1, **kw))(**{"b": 2 ** 2})`, `{"a": 1, "b": 4}`, ""},
		{`f"{3.14159:.2f} {0.256:.1%} {12345.678:.1f} {13101} {13101:,d} {7:03d} {2.5:+.1f} {1 / 3} {2020.5:.1f}"`,
			"3,14 25,6\u00A0% 12\u00A0345,7 13101 13\u00A0101 007 +2,5 0,33333 2020,5", ""},
		{`f'{"a":>3}|{"b":*<3}|{5:^3}|{"c"!r}|{1234.5:.2e}|{0.012345:.2g}'`, `  a|b**| 5 |"c"|1,23e+03|0,012`, ""},
		{`f"{{a}} { {"k": 2}["k"] ** 2 } {1.5:.{1 + 1}f} {[1, 2, 3]} {f"{1 != 2}"}\t."`, "{a} 4 1,50 1, 2 y 3 True\t.", ""},
		{`[f"$\beta_{1}$", rf"\n{1}", f""]`, `["$\\beta_1$", "\\n1", ""]`, ""},
		{"f'''a\n{1 +\n 1}''' # f\"{", "a\n2", ""},
	} {
		c.run(t, alone)
	}
	testkit.Has(t, testkit.Words(testkit.Typeset(t, "---\nlang: en\n---\nIt is `= f\"{1234.5 ** 1:.2f}\"`.").Pages...), "1,234.50")
	for code, want := range map[string][]string{
		`x = f"año {nada:.1f}"`:    {"a.md:3:12:", "nada is not defined"},
		`x = f"ñ {1}" + 2 ** nada`: {"a.md:3:21:", "nada"},
		`x = f"{1 +}"`:             {"a.md:3:1", "syntax error"},
		"x = f'''a\n  {1 / 0}'''":  {"a.md:4:6:", "division by zero"},
		`x = 1 + (-8) ** 0.5`:      {"a.md:3:14:", "negative"},
		`x = f"${}_nq_x$"`:         {"a.md:3:8:", "empty", "{{"},
		`x = f"a } b"`:             {"a.md:3:9:", "closes no field"},
		`x = f"{1"`:                {"a.md:3:", "never closed"},
		`x = f"{1:.2q}"`:           {"a.md:3:8:", "not a format"},
		`x = f"{'a':.2f}"`:         {"for numbers"},
		`x = 9 ** 9 ** 9`:          {"too large"},
		`x = [1] ** 2`:             {"cannot compute list ** int"},
	} {
		testkit.Has(t, alone(code).Faults(t).Error(), want...)
	}
}
