package adult

import (
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/logit"
	"example.com/cuadros/demog/series"
)

func TestSiblingsInBangladesh2003(t *testing.T) {
	in, expected := Worked(t, "bangladesh-2003-siblings")
	standard := Mapped(in.Column("standard_logit"), func(_, y float64) float64 { return logit.Inverse(y) })
	dying := func(column string) *series.Series {
		s := Must(Siblings(in.Column(column)))
		return Mapped(Must(logit.ConditionalAlpha(s.Ratio, s.Base, standard)), func(_, alpha float64) float64 {
			lx := Must(logit.Survivors(alpha, 1, standard, nil))
			return 1 - Get(lx, 60)/Get(lx, 15)
		})
	}
	Agrees(t, expected, Results{"q45_15_men": dying("brothers_alive"), "q45_15_women": dying("sisters_alive")})
}

func TestWidowhoodInBolivia1975(t *testing.T) {
	in, expected := Worked(t, "bolivia-1975-widowhood")
	s := Must(Widowhood(in.Column("women_not_widowed"), Husband, 23.2, 25.3))
	Agrees(t, expected, Results{"survival_from_20": s.Ratio})
	Near(t, "base", s.Base, 20, 0)
}

func TestWidowhoodIsDatedByTheYearsMarried(t *testing.T) {
	// Respondents of 30-34 are 32.5 on average. Women married at 22.5 and men at 25.5, so the spouses are now 35.5 and 29.5.
	alive := Fives(30, 0.9)
	u := 0.3333*math.Log(0.9) + (0.091+0.092)/2 + 0.0037*(27-25.5)
	Near(t, "husbands", Get(Must(Widowhood(alive, Husband, 22.5, 25.5)).YearsAgo, 35), 10*(1-u)/2, 1e-12)
	u = 0.3333*math.Log(0.9) + 0.090 + 0.0037*(27-22.5)
	Near(t, "wives", Get(Must(Widowhood(alive, Wife, 22.5, 25.5)).YearsAgo, 30), 7*(1-u)/2, 1e-12)

	notYetMarried := Must(Widowhood(Fives(20, 0.9, 0.9), Husband, 24, 30))
	Equal(t, "ages dated", KeysOf(notYetMarried.YearsAgo), "30")
}

func TestImpossibleSurvivalOfKinIsLeftOut(t *testing.T) {
	s := Must(Siblings(Fives(20, 1, 0.9, 0.1)))
	Equal(t, "ages", KeysOf(s.Ratio)+" and "+KeysOf(s.YearsAgo), "30 and 30")
	AllNear(t, "n and the share alive", List(Get(s.N, 30), Get(s.Alive, 30)), List(30, 0.9), 0)
	Warns(t, s.Warnings, "survival to age 25 comes out as 1.00080", "survival to age 35 comes out as -0.04790")
	widows := Must(Widowhood(Fives(20, 1, 0.9), Husband, 15, 25))
	Equal(t, "ages, by widowhood", KeysOf(widows.Ratio)+" and "+KeysOf(widows.YearsAgo), "30 and 30")
	Warns(t, Must(Siblings(Census(20, 0.9, 0.8))).Warnings, "the open group 25+")
	Warns(t, Must(Widowhood(Census(20, 0.9, 0.8), Husband, 20, 25)).Warnings, "the open group 25+")
}

func TestBadKinAreRefused(t *testing.T) {
	Refuses(t, Err(Siblings(Fives(50, 0.8))), "respondents aged 50-54 give no estimate")
	Refuses(t, Err(Siblings(Fives(20, 95))), "between 0 and 1")
	Refuses(t, Err(Widowhood(Fives(20, 95), Wife, 20, 25)), "between 0 and 1")
	Refuses(t, Err(Widowhood(falling, 2, 20, 25)), "unknown spouse 2")
	Refuses(t, Err(Widowhood(falling, Wife, 11, 25)), "11 and 25; the valid range is 12 to 40")
	Refuses(t, Err(Widowhood(falling, Wife, 20, 41)), "20 and 41")
}
