package library_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/compute/library"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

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
	f := testkit.Code(fmt.Sprintf(methodCalls, 1+random.Float64(), 2+random.Float64(), 3*random.Float64()+0.1))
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

func TestEveryFunctionSurvivesWrongArguments(t *testing.T) {
	values := []string{
		"None", "0", "-1", "1e300", `""`, `"west"`, "[]", "[1, 2]", "[[]]", "{}", "{0: 1}", "{1: 0.9, 5: 0.8}",
		"series([], [])", `series(["a"], [None])`, `limit_table("male")`, "ln",
	}
	for name, signature := range library.Signatures() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(uint64(len(signature)), 2))
			for range 40 {
				var arguments []string
				for _, argument := range strings.Split(signature[len(name)+1:len(signature)-1], ", ") {
					argument, _, optional := strings.Cut(argument, "=")
					value := values[random.IntN(len(values))]
					if argument[0] == '*' {
						arguments = append(arguments, value)
					} else if !optional || random.IntN(6) == 0 {
						arguments = append(arguments, argument+"="+value)
					}
				}
				code := "x = " + name + "(" + strings.Join(arguments, ", ") + ")"
				j := testkit.Code(code).Job(job.Options{})
				err := j.Perform(t.Context(), (*job.Job).Compute, (*job.Job).Resolve, (*job.Job).Describe, (*job.Job).LayOut)
				if err != nil && strings.Contains(err.Error(), "a fault of Cuadros") {
					t.Fatalf("%s\n%v", code, err)
				}
			}
		})
	}
}
