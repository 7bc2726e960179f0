package demog

import "example.com/cuadros/demog/logit"

// Logit is Brass's Y = ½·ln((1 − l)/l), for l strictly between 0 and 1.
func Logit(l float64) (float64, error) {
	return logit.Of(l)
}

// InverseLogit is l = 1/(1 + exp(2Y)).
func InverseLogit(y float64) float64 {
	return logit.Inverse(y)
}

// BrassGeneralStandard is l(x) of Brass's general standard of 1971: every age to 50, then
// every 2.5 years to 97.5.
func BrassGeneralStandard() Series {
	return plain(logit.GeneralStandard())
}

// ManualXStandard is the general standard as printed in Manual X, at every age to 99. It
// departs from the 1971 edition above age 50.
func ManualXStandard() Series {
	return plain(logit.ManualXStandard())
}

// BrassSurvivors gives l(x) of the model Y = α + β·Ys at the given ages, or at the standard's
// if ages is nil. Between the standard's ages Ys is linear, and l(0) is 1. A larger α means
// higher mortality; a larger β moves it from childhood to old age (Brass, On the Scale of
// Mortality, 1971).
func BrassSurvivors(alpha, beta float64, standard Series, ages []float64) (Series, error) {
	return plainOr(logit.Survivors(alpha, beta, standard.keyed(), ages))
}

// Logits sets observed survivors beside a standard, at the observed ages.
type Logits struct {
	Y, Ys Series
	D     Series // Y − Ys, a straight line in Ys with slope β − 1 if the model holds
}

// CompareLogits gives the logits of lx and of the standard, and their difference.
func CompareLogits(lx, standard Series) (Logits, error) {
	c, err := logit.Compare(lx.keyed(), standard.keyed())
	return logitsOf(c), err
}

// A TargetFit is the member of a logit system that has a given life expectancy.
type TargetFit struct {
	Alpha  float64
	Table  *LifeTable
	Trials []Trial // of α and e0
}

// AlphaForE0 finds the α between −4 and 3 that gives the life expectancy e0 with that β.
// The options must close the table.
func AlphaForE0(e0, beta float64, standard Series, o TableOptions) (*TargetFit, error) {
	alpha, table, trials, err := foundOf(logit.AlphaForE0(e0, beta, standard.keyed(), o.current()))
	if err != nil {
		return nil, err
	}
	return &TargetFit{Alpha: alpha, Table: table, Trials: trials}, nil
}

// ConditionalAlpha gives, for each ratio p = l(x)/l(base), the α that produces it with β = 1:
// α = −½·ln(1 + (p/ls(x) − 1/ls(base)) / (1 − p)) (IUSSP, Tools for Demographic Estimation, 2013).
func ConditionalAlpha(ratios Series, base float64, standard Series) (Series, error) {
	return plainOr(logit.ConditionalAlpha(ratios.keyed(), base, standard.keyed()))
}

// FitMethod is a way to draw the line Y = α + β·Ys among observed points.
type FitMethod int

const (
	// GroupMeans joins the mean points of a younger and an older group of ages.
	GroupMeans FitMethod = iota
	// LeastSquares regresses Y on Ys.
	LeastSquares
)

// FitOptions says how the line is drawn, and among which ages.
type FitOptions struct {
	Method FitMethod
	// Young and Old are the ages that count. If both are empty they are the two halves of the
	// observed ages; GroupMeans then leaves out the middle one of an odd number.
	Young, Old []float64
}

// A LogitFit is a line through observed logits.
type LogitFit struct {
	Alpha, Beta float64
	R2          float64 // 1 − residual/total sum of squares, over every observed age
	Logits
	Fitted        Series     // α + β·Ys at the observed ages
	MeanY, MeanYs [2]float64 // of the younger and the older group
	Survivors     Series     // fitted, at every age of the standard
	Warnings      []string
}

// FitLogit fits Y = α + β·Ys to observed survivors, which may be irregular and even rise.
// By group means, β = (Ȳ₂ − Ȳ₁)/(Ȳs₂ − Ȳs₁) and α = Ȳ₂ − β·Ȳs₂.
func FitLogit(lx, standard Series, o FitOptions) (*LogitFit, error) {
	line, err := logit.Fit(lx.keyed(), standard.keyed(), o.current())
	if err != nil {
		return nil, err
	}
	return fitOf(line), nil
}

// A Ranking is how well one candidate standard straightens the observed logits.
type Ranking struct {
	Candidate int // position among the candidates
	Fit       *LogitFit
}

// RankStandards fits lx to each candidate by least squares and lists them by R², the
// straightest first.
func RankStandards(lx Series, candidates []Series) ([]Ranking, error) {
	ranks, err := logit.Rank(lx.keyed(), each(candidates, Series.keyed))
	if err != nil {
		return nil, err
	}
	return each(ranks, func(rank logit.Ranking) Ranking { return Ranking{rank.Candidate, fitOf(rank.Line)} }), nil
}

// SingleAges turns abridged survivors into a complete l(x), at every whole age of the standard
// from 0. It fits the logit model and evaluates it, so it smooths: the result need not pass
// through the given values.
func SingleAges(lx, standard Series, o FitOptions) (Series, error) {
	return plainOr(logit.SingleAges(lx.keyed(), standard.keyed(), o.current()))
}

// SpliceMethod says from which point the slope to the adult logits is measured.
type SpliceMethod int

const (
	// FromBaseAge measures it from the point at the base age of the adult ratios, as in
	// Chackiel, El modelo de mortalidad de Brass (CELADE, 1977).
	FromBaseAge SpliceMethod = iota
	// FromChildhood measures it from the mean child point, as in CELADE's table for Costa Rica, 1968.
	FromChildhood
)

// SpliceInput is a child and an adult estimate to be joined in one logit line.
type SpliceInput struct {
	Child    Series  // l(x) at one or more ages of childhood
	Ratios   Series  // l(x)/l(Base) at adult ages
	Base     float64 // an age
	Standard Series
	Method   SpliceMethod
	// ChildStandard, if given, is the standard for Child, such as one for both sexes.
	ChildStandard Series
	// Betas, if given, are the slopes of the passes, in place of iterating from 1.
	Betas []float64
}

// A SplicePass is one round of the iteration.
type SplicePass struct {
	Alpha, Beta   float64
	BaseSurvivors float64 // l(Base) on this line
	Survivors, Y  Series  // at the adult ages
	MeanY         float64
	NextBeta      float64
}

// A Splice is the line on which the iteration settled, which is that of its last pass.
type Splice struct {
	Alpha, Beta float64
	Passes      []SplicePass
	Ys          Series // at the adult ages
	Survivors   Series // at every age of the standard
	Warnings    []string
}

// SpliceLogit joins child survival to adult survival ratios. Each pass draws the line of
// slope β through the mean child point, reads l(Base) from it, turns the ratios into l(x), and
// takes the next β as the slope to their mean logit. It stops when β moves less than 1e-10.
func SpliceLogit(in SpliceInput) (*Splice, error) {
	s, err := logit.Splice(logit.SpliceInput{
		Child:         in.Child.keyed(),
		Ratios:        in.Ratios.keyed(),
		Base:          in.Base,
		Standard:      in.Standard.keyed(),
		Method:        logit.SpliceMethod(in.Method),
		ChildStandard: in.ChildStandard.unlessEmpty(),
		Betas:         in.Betas,
	})
	if err != nil {
		return nil, err
	}
	return &Splice{
		Alpha:     s.Alpha,
		Beta:      s.Beta,
		Passes:    each(s.Passes, passOf),
		Ys:        plain(s.Ys),
		Survivors: plain(s.Survivors),
		Warnings:  textsOf(s.Warnings),
	}, nil
}

func (o FitOptions) current() logit.FitOptions {
	return logit.FitOptions{Method: logit.FitMethod(o.Method), Young: o.Young, Old: o.Old}
}

func logitsOf(c logit.Comparison) Logits {
	return Logits{Y: plain(c.Y), Ys: plain(c.Ys), D: plain(c.D)}
}

func fitOf(line *logit.Line) *LogitFit {
	return &LogitFit{
		Alpha:     line.Alpha,
		Beta:      line.Beta,
		R2:        line.R2,
		Logits:    logitsOf(line.Comparison),
		Fitted:    plain(line.Fitted),
		MeanY:     line.MeanY,
		MeanYs:    line.MeanYs,
		Survivors: plain(line.Survivors),
		Warnings:  textsOf(line.Warnings),
	}
}

func passOf(p logit.Pass) SplicePass {
	return SplicePass{
		Alpha:         p.Alpha,
		Beta:          p.Beta,
		BaseSurvivors: p.BaseSurvivors,
		Survivors:     plain(p.Survivors),
		Y:             plain(p.Y),
		MeanY:         p.MeanY,
		NextBeta:      p.NextBeta,
	}
}
