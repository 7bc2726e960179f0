package demog

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Parent is the one whose survival respondents report.
type Parent int

// The two parents.
const (
	Mother Parent = iota
	Father
)

// OrphanhoodMethod turns proportions not orphaned into survival ratios.
type OrphanhoodMethod int

const (
	// BrassHill weighs two adjacent groups: W·S(n−5) + (1 − W)·S(n) estimates l(25+n)/l(25)
	// for mothers, and l(35+n)/l(32.5) or l(40+n)/l(37.5) for fathers. Dates follow Manual X
	// (1983), chapter IV, and stop where the parents' age passes 75.
	BrassHill OrphanhoodMethod = iota
	// Timaeus regresses l(25+n)/l(25) or l(35+n)/l(35) on the mean age and the proportions
	// (Population Bulletin of the United Nations 33, 1992). Dates follow Brass and Bamgboye.
	Timaeus
)

// OrphanhoodInput is a survey's answers on the survival of one parent.
type OrphanhoodInput struct {
	Alive   Series // proportion with the parent alive, by respondent's five-year group
	Parent  Parent
	MeanAge float64 // of those parents at the birth of their children
	Method  OrphanhoodMethod
	// Base chooses the fathers' Brass-Hill table, 32.5 or 37.5. If zero, the mean age does.
	Base float64
	// Brass-Hill dates need the proportion among respondents aged n−5 to n+4. It is TenYear(n)
	// if given, or else the mean of the two groups, weighted by Respondents if given.
	TenYear, Respondents Series
}

// AdultSurvival is an estimate from orphanhood. It assumes that a parent's risk does not
// depend on the number or survival of the children. Its series are keyed by the age reached.
type AdultSurvival struct {
	Base     float64
	Ratio    Series // l(x)/l(Base)
	N        Series // the respondents' age that gives each ratio
	Weight   Series // Brass-Hill's W, which may be negative or above 1
	U        Series // Brass-Hill's correction to the date
	YearsAgo Series // at the ages that can be dated
	Warnings []string
}

type weightTable struct {
	firstMeanAge float64
	rows         [][9]float64
}

// Orphanhood estimates adult survival from the proportions with a parent alive.
func Orphanhood(in OrphanhoodInput) (*AdultSurvival, error) {
	err := firstError(known("parent", in.Parent, Father), known("method", in.Method, Timaeus),
		in.Alive.requireProportions("the proportion alive"), in.Alive.requireFiveYearGroups("the proportion alive"))
	if err == nil && in.Respondents.Len() > 0 {
		err = firstError(in.Respondents.requirePositive("respondents"), requireSameAges("respondents", in.Respondents, "the proportion alive", in.Alive))
	}
	if err == nil && in.TenYear.Len() > 0 {
		err = in.TenYear.requireProportions("the ten-year proportion")
	}
	if err != nil {
		return nil, err
	}
	estimate := in.brassHill
	if in.Method == Timaeus {
		estimate = in.timaeus
	}
	a, err := estimate()
	if err != nil {
		return nil, err
	}
	if a.Ratio.Len() == 0 {
		return nil, fmt.Errorf("the method has no coefficients for respondents aged %v", in.Alive.Ages)
	}
	if in.Base != 0 && in.Base != a.Base {
		return nil, fmt.Errorf("the base age is %v for this parent and method, not %v", a.Base, in.Base)
	}
	for i, ratio := range a.Ratio.Values {
		if !within(ratio, 0, 1) || i > 0 && ratio > a.Ratio.Values[i-1] {
			a.Warnings = append(a.Warnings, fmt.Sprintf("survival to age %v is %.5f, which is not between 0 and that of the age before", a.Ratio.Ages[i], ratio))
		}
	}
	return a, nil
}

func (in OrphanhoodInput) brassHill() (*AdultSurvival, error) {
	table, a, offset, gestation := motherWeights, &AdultSurvival{Base: 25}, 25.0, 0.0
	switch {
	case in.Parent == Mother:
	case in.Base == 0 && !within(in.MeanAge, 28, 44):
		return nil, fmt.Errorf("the mean age is %v, outside the tables of weights: the valid range is 28 to 44", in.MeanAge)
	case in.Base == 37.5 || in.Base == 0 && in.MeanAge > 36:
		table, a.Base, offset, gestation = oldFatherWeights, 37.5, 40, 0.75
	default:
		table, a.Base, offset, gestation = youngFatherWeights, 32.5, 35, 0.75
	}
	if !within(in.MeanAge, table.firstMeanAge, table.firstMeanAge+8) {
		return nil, fmt.Errorf("the mean age is %v, outside the table of weights: the valid range is %v to %v", in.MeanAge, table.firstMeanAge, table.firstMeanAge+8)
	}
	for i, row := range table.rows {
		n := 10 + 5*float64(i)
		younger, okYounger := in.Alive.At(n - 5)
		older, okOlder := in.Alive.At(n)
		if !okYounger || !okOlder {
			continue
		}
		w := valueAt(row[:], in.MeanAge-table.firstMeanAge)
		a.N.add(offset+n, n)
		a.Weight.add(offset+n, w)
		a.Ratio.add(offset+n, lerp(older, younger, w))
		pooled := in.pooled(n, younger, older)
		if age := in.MeanAge + n + gestation; age <= 75 && pooled > 0 {
			u := 0.3333*math.Log(pooled) + valueAt(datingZ[:], age-26) + 0.0037*(27-in.MeanAge+gestation)
			a.U.add(offset+n, u)
			a.YearsAgo.add(offset+n, (n+gestation)*(1-u)/2)
		}
	}
	return a, nil
}

func (in OrphanhoodInput) pooled(n, younger, older float64) float64 {
	if given, ok := in.TenYear.At(n); ok {
		return given
	}
	if a, ok := in.Respondents.At(n - 5); ok {
		b, _ := in.Respondents.At(n)
		return lerp(younger, older, b/(a+b))
	}
	return (younger + older) / 2
}

func (in OrphanhoodInput) timaeus() (*AdultSurvival, error) {
	a, m := &AdultSurvival{Base: [2]float64{Mother: 25, Father: 35}[in.Parent]}, in.MeanAge
	// The regressions state no range; this is that of the Brass-Hill tables, a little widened.
	if span := [2][2]float64{Mother: {20, 33}, Father: {26, 44}}[in.Parent]; !within(m, span[0], span[1]) {
		return nil, fmt.Errorf("the mean age is %v; the valid range is %v to %v", m, span[0], span[1])
	}
	dating := true
	for i, c := range timaeusCoefficients[in.Parent] {
		n := 10 + 5*float64(i)
		younger, okYounger := in.Alive.At(n - 5)
		older, okOlder := in.Alive.At(n)
		if !okYounger || in.Parent == Father && !okOlder {
			continue
		}
		a.N.add(a.Base+n, n)
		a.Ratio.add(a.Base+n, c[0]+c[1]*m+c[2]*younger+c[3]*older)
		t := (n - 2.5) / 2 * (1 - math.Log(younger)/3 + math.Log((80-m-n+2.5)/(80-m))/3)
		if in.Parent == Father {
			t = (n + 0.75) / 2 * (1 - math.Log(younger*older)/6 + math.Log((80-m-n)/(80-m+0.75))/3)
		}
		// Once the dates stop going back with age, the formula has left its range.
		dating = dating && finite(t) && (a.YearsAgo.Len() == 0 || t > a.YearsAgo.Values[a.YearsAgo.Len()-1])
		if dating {
			a.YearsAgo.add(a.Base+n, t)
		}
	}
	return a, nil
}

// MeanAge is the mean of the groups' middle ages, weighted by counts or rates. The last group
// is taken to be as wide as the one before it.
func MeanAge(counts Series) (float64, error) {
	if err := counts.requireNonNegative("the count"); err != nil {
		return 0, err
	}
	if counts.Len() < 2 || floats.Sum(counts.Values) == 0 {
		return 0, fmt.Errorf("a mean age needs at least two groups and a total above zero")
	}
	return stat.Mean(midpoints(counts.Ages), counts.Values), nil
}

// MeanAgeOfMothers is the mean age of the women who gave birth in a year, less the years from
// the births to the day their age was recorded (0.5 for the twelve months before a census).
func MeanAgeOfMothers(births Series, lag float64) (float64, error) {
	if !within(lag, 0, 5) {
		return 0, fmt.Errorf("the lag is %v years; the valid range is 0 to 5", lag)
	}
	mean, err := MeanAge(births)
	return mean - lag, err
}

// MeanAgeOfFathers adds to the mothers' mean age the gap between the mean ages of grooms and
// brides, assuming that parents differ in age as newlyweds do.
func MeanAgeOfFathers(mothers float64, grooms, brides Series) (float64, error) {
	men, errMen := MeanAge(grooms)
	women, errWomen := MeanAge(brides)
	if !within(mothers, 12, 55) {
		return 0, fmt.Errorf("the mothers' mean age is %v; the valid range is 12 to 55", mothers)
	}
	return mothers + men - women, firstError(errMen, errWomen)
}

// midpoints needs two ages at least; the last group is as wide as the one before it.
func midpoints(ages []float64) []float64 {
	middle := make([]float64, len(ages))
	for i, age := range ages {
		k := min(i, len(ages)-2)
		middle[i] = age + (ages[k+1]-ages[k])/2
	}
	return middle
}
