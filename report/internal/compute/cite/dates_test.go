package cite

import "testing"

func TestARangeOfDatesDropsOnlyTheAffixesBesideItsDash(t *testing.T) {
	const prefixed = `<date variable="issued"><date-part name="year"/>` +
		`<date-part name="month" prefix=", "/><date-part name="day" prefix=" "/></date>`
	const enclosed = `<date variable="issued"><date-part name="year" prefix="(" suffix=")"/></date>`
	for _, c := range []struct{ element, date, want string }{
		{prefixed, "2001-03-05/2001-03-09", "2001, March 5–9"},
		{prefixed, "2001-03-05/2001-04-09", "2001, March 5–April 9"},
		{prefixed, "2001-03/2001-04", "2001, March–April"},
		{prefixed, "2001-12-30/2002-01-02", "2001, December 30–2002, January 2"},
		{enclosed, "2001/2003", "(2001–2003)"},
		{enclosed, "2001-03/2001-04", "(2001)"},
	} {
		paper{}.writes(t, c.element, `"issued": "`+c.date+`"`, c.want)
	}
}

func TestARangeOfDatesTakesTheDashOfTheLargestPartThatDiffers(t *testing.T) {
	const element = `<date variable="issued" delimiter=" "><date-part name="day" range-delimiter="-"/>` +
		`<date-part name="month" range-delimiter=" to "/><date-part name="year" range-delimiter="/"/></date>`
	for date, want := range map[string]string{
		"2001-03-05/2001-03-09": "5-9 March 2001",
		"2001-03-05/2001-04-09": "5 March to 9 April 2001",
		"2001-03-05/2002-03-05": "5 March 2001/5 March 2002",
	} {
		paper{}.writes(t, element, `"issued": "`+date+`"`, want)
	}
}
