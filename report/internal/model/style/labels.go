package style

// Labels are the words that the program adds to a report, in one language. A name in braces
// is a slot that [Fill] fills.
type Labels struct {
	Table             string `yaml:"table"`
	AnnexTable        string `yaml:"annex-table"`
	Figure            string `yaml:"figure"`
	Equation          string `yaml:"equation"`
	Chapter           string `yaml:"chapter"`
	Section           string `yaml:"section"`
	Appendix          string `yaml:"appendix"`
	Continued         string `yaml:"continued"`
	Source            string `yaml:"source"`
	Note              string `yaml:"note"`
	Contents          string `yaml:"contents"`
	ListOfTables      string `yaml:"list-of-tables"`
	ListOfFigures     string `yaml:"list-of-figures"`
	ListOfBoth        string `yaml:"list-of-both"`
	Page              string `yaml:"page"`
	Abstract          string `yaml:"abstract"`
	Keywords          string `yaml:"keywords"`
	Author            string `yaml:"author"`
	Authors           string `yaml:"authors"`
	Advisor           string `yaml:"advisor"`
	Bibliography      string `yaml:"bibliography"`
	Age               string `yaml:"age"`
	AndOver           string `yaml:"and-over"`
	Total             string `yaml:"total"`
	Men               string `yaml:"men"`
	Women             string `yaml:"women"`
	And               string `yaml:"and"`
	In                string `yaml:"in"`
	NoDate            string `yaml:"no-date"`
	Editors           string `yaml:"editors"`
	Pages             string `yaml:"pages"`
	Volume            string `yaml:"volume"`
	Issue             string `yaml:"issue"`
	Edition           string `yaml:"edition"`
	DoctoralThesis    string `yaml:"doctoral-thesis"`
	MastersThesis     string `yaml:"masters-thesis"`
	Quotes            string `yaml:"quotes"`
	Months            string `yaml:"months"`
	MonthDate         string `yaml:"month-date"`
	FullDate          string `yaml:"full-date"`
	DecimalMark       string `yaml:"decimal-mark"`
	ThousandsMark     string `yaml:"thousands-mark"`
	CheckTitle        string `yaml:"check-title"`
	CheckIntro        string `yaml:"check-intro"`
	CheckWhere        string `yaml:"check-where"`
	CheckOther        string `yaml:"check-other"`
	CheckCompared     string `yaml:"check-compared"`
	CheckExact        string `yaml:"check-exact"`
	CheckWithin       string `yaml:"check-within"`
	CheckErrata       string `yaml:"check-errata"`
	CheckFailed       string `yaml:"check-failed"`
	CheckFigure       string `yaml:"check-figure"`
	CheckPrinted      string `yaml:"check-printed"`
	CheckComputed     string `yaml:"check-computed"`
	CheckReason       string `yaml:"check-reason"`
	ErratumNote       string `yaml:"erratum-note"`
	ErrataNote        string `yaml:"errata-note"`
	FailedNote        string `yaml:"failed-note"`
	Colophon          string `yaml:"colophon"`
	ColophonPrivate   string `yaml:"colophon-private"`
	ColophonNoSources string `yaml:"colophon-no-sources"`
}
