package adult

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestAGivenBaseGoesBeforeTheMeanAge(t *testing.T) {
	in := OrphanhoodInput{Alive: Fives(15, 0.9, 0.8), Parent: Father, MeanAge: 36, Base: new(37.5)}
	s := Must(Orphanhood(in))
	Near(t, "base", s.Base, 37.5, 0)
	Equal(t, "the age reached, 40 + n", KeysOf(s.Ratio), "60")
}

func TestATenYearProportionGoesBeforeTheRespondents(t *testing.T) {
	in := OrphanhoodInput{Alive: Fives(15, 0.9, 0.8), MeanAge: 27, TenYear: Keyed("15-24", 0.86)}
	alone := Must(Orphanhood(in))
	in.Respondents = Fives(15, 300, 100)
	both := Must(Orphanhood(in))
	Near(t, "u", Get(both.U, 45), Get(alone.U, 45), 0)
	Equal(t, "groups of respondents used", len(both.Used.Respondents), 0)
}

func TestTimaeusNeedsTwoGroupsForFathersAndOneForMothers(t *testing.T) {
	in := OrphanhoodInput{Alive: Fives(15, 0.9, 0.8), MeanAge: 30, Method: Timaeus}
	Equal(t, "mothers", KeysOf(Must(Orphanhood(in)).Ratio), "45 50")
	in.Parent = Father
	fathers := Must(Orphanhood(in))
	Equal(t, "fathers", KeysOf(fathers.Ratio), "55")
	Equal(t, "groups used", len(fathers.Used.Alive), 2)
}

func TestALowProportionThatFallsIsNotTakenForTheDead(t *testing.T) {
	Warns(t, Must(Siblings(Fives(20, 0.45, 0.4))).Warnings)
	Warns(t, Must(Siblings(Fives(20, 0.55, 0.6))).Warnings)
	Warns(t, Must(Siblings(Fives(20, 0.45, 0.6))).Warnings, "not the proportion dead")
}

func TestSpousesOverSeventyFiveAreNotDated(t *testing.T) {
	// Women of 50-54 and 55-59 have been married 32.5 and 37.5 years, to men who would now be 72.5 and 77.5.
	s := Must(Widowhood(Fives(50, 0.6, 0.5), Husband, 20, 40))
	Equal(t, "ages estimated, and dated", KeysOf(s.Ratio)+" and "+KeysOf(s.YearsAgo), "55 60 and 55")
}
