package model

import (
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/lifetable"
)

func TestEveryLogitOfTheUnitedNationsPatterns(t *testing.T) {
	for pattern, name := range []string{
		General: "general", LatinAmerican: "latin_american", Chilean: "chilean",
		SouthAsian: "south_asian", FarEastern: "far_eastern",
	} {
		for _, sex := range []lifetable.Sex{lifetable.Male, lifetable.Female} {
			found := Must(UnitedNations(Pattern(pattern), sex, 52))
			qx := found.Table.Groups().Series(found.Table.Qx)
			for _, row := range Published(t, "un-1982-patterns").Where("sex", sexes[sex]) {
				q := Get(qx, row.Number("age"))
				Near(t, name+" of "+row.String(), math.Log(q/(1-q))/2, row.Number(name)+found.Parameter*row.Number("U1"), 1e-9)
			}
		}
	}
}

func TestUnitedNationsTablesMeetTheirLifeExpectancy(t *testing.T) {
	for pattern := range FarEastern + 1 {
		for sex := range lifetable.Female + 1 {
			for _, e0 := range List(35, 55, 75) {
				Near(t, "e0", Must(UnitedNations(pattern, sex, e0)).Table.Ex[0], e0, 1e-8)
			}
		}
	}
	Refuses(t, Err(UnitedNations(5, lifetable.Male, 50)), "unknown pattern 5")
	Refuses(t, Err(UnitedNations(General, 3, 50)), "unknown sex 3")
	Refuses(t, Err(UnitedNations(General, lifetable.Male, 120)), "out of reach")
}

func TestBothSexesBlendWithOneLoading(t *testing.T) {
	found := Must(UnitedNations(General, lifetable.Both, 60))
	boys := 1 - numeric.InverseLogit(-1.27638+found.Parameter*0.23686)
	girls := 1 - numeric.InverseLogit(-1.35963+found.Parameter*0.18289)
	Near(t, "q0", found.Table.Qx[0], (1.05*boys+girls)/2.05, 1e-12)
}

func TestTheOpenGroupFollowsTheLastTwo(t *testing.T) {
	table := Must(UnitedNations(General, lifetable.Male, 60)).Table
	at77, at82 := -math.Log(1-table.Qx[16])/5, -math.Log(1-table.Qx[17])/5
	curve := numeric.Gompertz{Force: at82 * math.Sqrt(at82/at77), Slope: math.Log(at82/at77) / 5}
	Near(t, "e85", table.Ex[18], curve.YearsLived(0, 45), 1e-9)
}
