package methods_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

func TestScripts(t *testing.T) { testkit.Scripts(t) }

func TestCases(t *testing.T) { testkit.Cases(t) }

func TestMethodsRecoverWhatIsKnown(t *testing.T) {
	for name, code := range map[string]string{
		"growth balance": `b = growth_balance(people, dead, entries="arithmetic")
near([b.completeness, 10 * b.r], [0.7, 0.25], 0.01)
near([growth_balance(people, dead, line=l).completeness for l in ["orthogonal", "group-means"]], [0.7, 0.7], 0.015)`,
		"Preston-Coale": `p = preston_coale(people, dead, open_ex=t.ex[85])
near([p.completeness, 10 * p.r], [0.7, 0.25], 0.01)
near(preston_coale(people, dead, r=0.025, summary="median").completeness, 0.7, 0.01)`,
		"two censuses": `g = ggb(0.9 * people, later, between, 10)
near([g.coverage, g.completeness], [0.9, 0.7 / sqrt(0.9)], 0.015)
near(seg(0.9 * people, later, between, 10, coverage=g.coverage, open_ex=t.ex[85]).completeness, 0.7, 0.015)`,
		"migrants": `moved = dict(first=people, second=exp(0.1) * later, deaths=between * exp(0.05), interval=10,
             migrants=0.01 * people * exp(0.175))
near([ggb(**moved).coverage, seg(open_ex=t.ex[85], **moved).completeness], [1, 0.7], 0.015)
near(ggb(people, later, between, 10, migrants={30: 0, 35: 0}).y, ggb(people, later, between, 10).y, 0)`,
		"no heaping": `straight = series(range(100), [500 - 3 * x for x in range(100)])
near([whipple(straight).index, myers(straight).index, bachi(straight).index], [100, 0, 0], 1e-9)
near(graduate(straight.grouped(5, open=95)).between(0, 94), straight.between(0, 94), 1e-6)`,
		"all on a digit": `sevens = series(range(100), [9 if x % 10 == 7 else 0 for x in range(100)])
near([myers(sevens).index, myers(sevens).percent[7], whipple(sevens, digit=7).index], [90, 100, 1000], 1e-9)`,
		"totals kept": `for method in ["arriaga", "carrier-farrag", "karup-king-newton", "strong"]:
    near(sum(smooth_ages(people, method=method)), sum(people), 1e-6)
near(sum(graduate(people, method="beers-modified")), sum(people), 1e-6)
near(prorate({0: 30, 5: 10, "Ignorada": 20}, "Ignorada"), {0: 45, 5: 15}, 1e-9)`,
		"Makeham": `m = extend_mx(t.mx.between(0, 80), method="makeham", ages=[40, 79])
near([m.constant, m.slope, m.mx[100]], [0.002, 0.095, t.mx[100]], 1e-5)`,
		"log-quadratic": `m = log_quadratic("male", q5=0.08, k=1.5)
for found in [log_quadratic("male", q1=m.qx[0], e0=m.e0), log_quadratic("male", q5=0.08, q45_15=m.q(15, 60)),
              log_quadratic("male", e0=m.e0, k=1.5), log_quadratic("male", mx=m.mx)]:
    near([found.q(0, 5), found.k], [0.08, 1.5], 1e-5)
m = log_quadratic("male", q5=0.05)
near([m.qx[0], m.q(15, 60), m.e0 / 100], [0.04034, 0.2332, 0.6464], 5e-5)`,
		"Arriaga": `other = coale_demeny("south", "male", level=20).abridged()
shares = stack("causa", {"a": 0 * west.mx + 0.3, "b": 0 * west.mx + 0.7})
swapped = shares.rename("causa", {"a": "b", "b": "a"})
for a in [arriaga(west, other), arriaga(west, other, symmetric=True), arriaga(west, other, shares, swapped)]:
    near(sum(a.total), other.e0 - west.e0, 1e-9)
near(arriaga(west, other, symmetric=True).total, -arriaga(other, west, symmetric=True).total, 1e-9)
offset = arriaga(west, west, shares, swapped).total
near([sum(offset), 1 if offset.where(causa="a")[0] < -1 else 0], [0, 1], 1e-9)`,
		"standards": `near(standardize(0 * people + 0.01, "segi"), 0.01, 1e-12)
near(standardize({"0-64": 0, "65+": 1}, "europe"), 0.195, 1e-12)
near(standardize(west, "who"), standardize(west.abridged(range(0, 85, 5)).mx, "who"), 0)
s = smr(100, {0: 1000}, {0: 0.1})
near([s.low, s.high, smr(0, {0: 1000}, {0: 0.001}).high], [0.8136, 1.2163, 3.6889], 2e-4)`,
		"P/F": `true = graduate(5 * asfr)
parity = series(asfr.ages, [sum([sum(true.between(15, x + i)) - true[x + i] / 2 for i in range(5)]) / 5 for x in asfr.ages])
near(pf_ratio(0.8 * asfr, parity, groups=[25, 30], age_at="birth").tfr, 5 * sum(asfr), 0.05)
near(gompertz_fertility(0.8 * asfr, parity, shift=0).tfr, 5 * sum(asfr), 0.2)`,
		"a stationary population stays": `still = both(west.Lx, 1.05)
replacing = asfr / fertility(asfr=asfr, table=west).nrr
p = cohort_component(still, west, replacing, 2000, 2020)
near(p.population.where(year=2020).values, still.grouped(5).values, 1e-4)
near(p.births, p.deaths, 1e-4)`,
		"residuals give the second count back": `first, moving = both(people), both(0.02 * people, -1)
tables = stack("sexo", {"Mujeres": t, "Hombres": t})
second = cohort_component(first, tables, asfr, 2000, 2005, migrants=moving, migration="end").population.where(year=2005)
near(residual_migration(first, second, tables).migrants.between(5, 85), moving.between(5, 85), 1e-6)
closed = cohort_component(first, tables, asfr, 2000, 2010)
births = [closed.births[2000], closed.births[2005]]
r = residual_migration(first, closed.population.where(year=2010), tables, interval=10, births=births, method="average")
near(max(abs(r.migrants.between(0, 80))), 0, 1e-6)  # the open group's ratio is for a stationary population`,
		"inputs by period": `rates = stack("periodo", {"2000-2005": asfr, "2005-2010": 0 * asfr})
p = cohort_component(both(people), t, rates, 2000, 2010, srb={2000: 1, 2005: 1.1})
near([p.births.where(periodo=2005), p.births_by_sex.where(periodo=2000, sexo="Hombres")], [0, p.births[2000] / 2], 1e-6)`,
		"Lee-Carter": `k = {1990: 3.0, 1995: 1.5, 2000: -1.0, 2005: -3.5}
b = series(west.mx.ages, [1 / len(west.mx)] * len(west.mx))
mx = stack("year", {year: west.mx * exp(b * k[year]) for year in k})
fit = lee_carter(mx)
near(fit.k, k, 1e-9)
near(fit.forecast(2015).k[2015], -3.5 - 2 * 6.5 / 3, 1e-9)
noisy = mx * stack("year", {year: 0 * b + 1 for year in k}).merge(stack("year", {2000: {0: 1.2}}))
near(life_table(mx=lee_carter(noisy, refit="e0").mx).e0, life_table(mx=noisy).e0, 1e-6)
near((lee_carter(noisy, refit="deaths", population=0 * mx + 1).mx - noisy).sum("age").values, [0] * 4, 1e-9)`,
		"wives": `w = widowhood({30: 0.95}, "wife", 20, 25, date=2000)
near(w.ratio[30], -0.2135 + 0.00104 * 20 - 0.00329 * 25 + 1.2791 * 0.95, 1e-9)
near(w.date[30], 2000 - 7.5 / 2, 0.4)`,
		"draws": `def error(s):
    return interval(s).se
near([error(draws(100)) / 10, error(draws(100, design_effect=4)) / 20, error(draws(300, of=1000)) / sqrt(210),
      error(draws(300, of=1000, design_effect=2)) / sqrt(420), error(draws(900) - draws(900)) / sqrt(1800)], [1] * 5, 0.07)
i = interval(draws(10000), level=0.8)
near([i.low, i.high], [10000 - 128, 10000 + 128], 15)
parts = draws({0: 300, 5: 100})
near([interval(parts / sum(parts)).low[0], interval(mean(parts)).se / 10, mean(draws(100)) / 100], [0.707, 1, 1], 0.07)
deaths = round(people * t.abridged(people.ages).mx)
drawn = life_table(deaths=draws(deaths), population=people, ax="midpoint").e0
near(error(drawn) / ex_interval(life_table(deaths=deaths, population=people, ax="midpoint")).se[0], 1, 0.07)`,
		"failed draws": `few = draws(4)
zeros = len([x for x in few if x == 0])
near(1 if zeros > 0 else 0, 1, 0)
near([interval(s).failed for s in [ln(few), life_table(mx=few * series(["85+"], [0.1])).ex[85],
                                   apply(lambda x: 1 / x, few)]], [zeros] * 3, 0)
near(1 if interval(1 / draws(1)).low == None else 0, 1, 0)`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			near := "def near(got, want, tolerance):\n    check('x', got, want, digits=12, tolerance=tolerance)\n"
			testkit.Agrees(t, testkit.Code(near+testkit.Stable+code))
		})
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
		got, _ := testkit.Code(fmt.Sprintf(`t = coale_demeny("west", "female", level=%v)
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

func BenchmarkDrawsThroughASplice(b *testing.B) {
	f := testkit.Files{"a.md": testkit.Block(`mothers, respondents = range(15, 50, 5), range(15, 55, 5)
born = series(mothers, [557, 2633, 4757, 6085, 6722, 6367, 5276])
dead = series(mothers, [40, 130, 312, 435, 636, 686, 689])
asked = series(respondents, [5000] * 8)
alive = round(asked * series(respondents, [0.925, 0.88, 0.81, 0.72, 0.6, 0.47, 0.34, 0.23]))
child = trussell(women=series(mothers, [2695, 2095, 1828, 1605, 1362, 1128, 930]), born=born, dead=draws(dead, of=born))
adult = orphanhood(draws(alive, of=asked) / asked, mean_age=27)
line = splice_logit(child.lx.at([2, 3, 5]), adult.ratio, 25, "brass-general")
e0 = interval(life_table(lx=line.lx, open_ex=1.25).e0)
check("Failed draws", e0.failed, 0)`)}
	for b.Loop() {
		j := f.Job(job.Options{})
		testkit.OK(b, j.Perform(b.Context(), (*job.Job).Compute))
	}
}
