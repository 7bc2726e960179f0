package fertility

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestTurkey1990(t *testing.T) {
	in, expected := Worked(t, "turkey-1990-smam")
	m := Must(SMAM(Over(in.Column("single"), in.Column("men"))))
	Agrees(t, expected, Results{"never_marrying": One(m.Never), "smam": One(m.SMAM)})
	Warns(t, m.Warnings)
}

func TestWhenAllWhoMarryDoSoAt25(t *testing.T) {
	single := Census(20, 1, .1, .1, .1, .1, .1, .9) // the open group, from 50, is not used
	m := Must(SMAM(single))
	AllNear(t, "SMAM and never", List(m.SMAM, m.Never), List(25, 0.1), 1e-12)
	Warns(t, Must(SMAM(Changed(single, 35, 0.115))).Warnings, "rises at age 35, from 0.100 to 0.115")
	Warns(t, Must(SMAM(Changed(single, 35, 0.105))).Warnings)
}

func TestBadSharesAreRefused(t *testing.T) {
	Refuses(t, Err(SMAM(Flat(25, 50, 5, 0.1))), "start by age 20")
	Refuses(t, Err(SMAM(Flat(15, 40, 5, 0.1))), "ends at 49")
	Refuses(t, Err(SMAM(Flat(15, 50, 5, 10))), "between 0 and 1")
	Refuses(t, Err(SMAM(Flat(15, 50, 5, 1))), "everyone is still single")
	Refuses(t, Err(SMAM(Fives(15, .1, .5, .8, .9, .9, .9, .9))), "do not fall with age")
	Refuses(t, Err(SMAM(Only(Flat(15, 50, 5, 0.1), 15, 20, 30, 35, 40, 45))), "lacks age 25")
}
