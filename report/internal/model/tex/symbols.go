package tex

import (
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

const prime = "′"

// symbolLists gives, by class, each command followed by its character.
var symbolLists = [...]string{
	Ord: `alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ varkappa ϰ
		lambda λ mu μ nu ν xi ξ omicron ο pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω
		Alpha Α Beta Β Gamma Γ Delta Δ Epsilon Ε Zeta Ζ Eta Η Theta Θ Iota Ι Kappa Κ Lambda Λ Mu Μ Nu Ν Xi Ξ Omicron Ο Pi Π Rho Ρ
		Sigma Σ Tau Τ Upsilon Υ Phi Φ Chi Χ Psi Ψ Omega Ω
		ell ℓ infty ∞ partial ∂ nabla ∇ forall ∀ exists ∃ neg ¬ lnot ¬ emptyset ∅ varnothing ∅ prime ′ angle ∠ triangle △ square □
		aleph ℵ hbar ℏ Re ℜ Im ℑ imath ı top ⊤ bot ⊥ degree ° permil ‰ textperthousand ‰ S § backslash \ vert | Vert ‖ | ‖ vdots ⋮
		intercal ⊺ nexists ∄ complement ∁ checkmark ✓ blacksquare ■ Box □ diamond ⋄ jmath ȷ wp ℘ euro € pounds £ male ♂ female ♀
		% % $ $ # # & & _ _`,
	Bin: `pm ± mp ∓ times × div ÷ cdot · ast ∗ star ⋆ circ ∘ bullet • cap ∩ cup ∪ wedge ∧ land ∧ vee ∨ lor ∨ setminus ∖
		oplus ⊕ ominus ⊖ otimes ⊗ odot ⊙ dagger † ddagger ‡ sqcup ⊔ uplus ⊎`,
	Rel: `leq ≤ le ≤ leqslant ≤ geq ≥ ge ≥ geqslant ≥ neq ≠ ne ≠ lt < gt > approx ≈ sim ∼ simeq ≃ cong ≅ equiv ≡ propto ∝ doteq ≐ ll ≪ gg ≫
		prec ≺ succ ≻ in ∈ notin ∉ ni ∋ subset ⊂ supset ⊃ subseteq ⊆ supseteq ⊇ perp ⊥ parallel ∥ mid | therefore ∴ coloneqq ≔
		lesssim ≲ gtrsim ≳ preceq ⪯ succeq ⪰ nleq ≰ ngeq ≱ nsim ≁ nmid ∤ asymp ≍ triangleq ≜ subsetneq ⊊ vdash ⊢ models ⊨ because ∵
		longleftrightarrow ⟷ longmapsto ⟼ impliedby ⟸ hookrightarrow ↪ rightleftharpoons ⇌ Uparrow ⇑ Downarrow ⇓ updownarrow ↕
		to → rightarrow → leftarrow ← gets ← leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ mapsto ↦ uparrow ↑ downarrow ↓
		longrightarrow ⟶ longleftarrow ⟵ Longrightarrow ⟹ Longleftarrow ⟸ Longleftrightarrow ⟺ implies ⟹ iff ⟺ nearrow ↗ searrow ↘`,
	Open:  `{ { lbrace { lbrack [ langle ⟨ lfloor ⌊ lceil ⌈ lvert | lVert ‖`,
	Close: `} } rbrace } rbrack ] rangle ⟩ rfloor ⌋ rceil ⌉ rvert | rVert ‖`,
	Punct: `colon :`,
	Inner: `dots … ldots … dotsc … cdots ⋯ dotsb ⋯ dotsm ⋯ dotso … dotsi ⋯ ddots ⋱`,
	Op:    `sum ∑ prod ∏ coprod ∐ bigcup ⋃ bigcap ⋂ bigoplus ⨁ bigotimes ⨂ bigvee ⋁ bigwedge ⋀ int ∫ iint ∬ iiint ∭ oint ∮`,
}

const (
	functionNames = `arccos arcsin arctan arg cos cosh cot coth csc deg dim exp hom ker lg ln log sec sen senh sech sin sinh tan tanh tg`
	limitNames    = `argmax argmin det gcd inf lim liminf limsup max min Pr sup`
	delimiters    = `()[]{}|‖⟨⟩⌊⌋⌈⌉/\`
)

type symbolTable struct {
	commands map[string]Atom
	classes  map[rune]Class
}

var symbols = sync.OnceValue(func() symbolTable {
	t := symbolTable{commands: map[string]Atom{}, classes: map[rune]Class{}}
	for class, list := range symbolLists {
		fields := strings.Fields(list)
		for i := 0; i < len(fields); i += 2 {
			r, _ := utf8.DecodeRuneInString(fields[i+1])
			t.commands[fields[i]] = characterAtom(r, Class(class))
			t.classes[r] = Class(class)
		}
	}
	for class, characters := range [...]string{Ord: "|‖", Bin: "+−∗⋅", Rel: "=:", Open: "([", Close: ")]!?", Punct: ",;"} {
		for _, r := range characters {
			t.classes[r] = Class(class)
		}
	}
	for limits, names := range [...]string{Beside: functionNames, StackedInDisplay: limitNames} {
		for name := range strings.FieldsSeq(names) {
			t.commands[name] = Atom{Class: Op, Nucleus: Symbol{Text: name}, Limits: Limits(limits)}
		}
	}
	return t
})

func characterAtom(r rune, class Class) Atom {
	symbol := Symbol{Text: string(r), Large: class == Op}
	if unicode.IsLetter(r) && (!unicode.Is(unicode.Greek, r) || !unicode.IsUpper(r)) {
		symbol.Alphabet = Variable
	}
	atom := Atom{Class: class, Nucleus: symbol}
	if class == Op && !strings.ContainsRune("∫∬∭∮", r) {
		atom.Limits = StackedInDisplay
	}
	return atom
}

var (
	spaces = map[string]Space{
		",":            3.0 / 18,
		"thinspace":    3.0 / 18,
		":":            4.0 / 18,
		">":            4.0 / 18,
		";":            5.0 / 18,
		"!":            -3.0 / 18,
		" ":            1.0 / 3,
		"\n":           1.0 / 3,
		"enspace":      0.5,
		"quad":         1,
		"medspace":     4.0 / 18,
		"thickspace":   5.0 / 18,
		"negthinspace": -3.0 / 18,
		"qquad":        2,
	}
	styles = map[string]Style{
		"displaystyle":      Display,
		"textstyle":         Text,
		"scriptstyle":       Script,
		"scriptscriptstyle": ScriptScript,
	}
	alphabets = map[string]Alphabet{
		"mathrm":     Upright,
		"mathsf":     SansSerif,
		"mathtt":     Typewriter,
		"mathit":     Italic,
		"mathbf":     Bold,
		"boldsymbol": BoldItalic,
		"bm":         BoldItalic,
		"mathcal":    Calligraphic,
		"mathscr":    Calligraphic,
		"mathfrak":   Fraktur,
		"mathnormal": Variable,
		"pmb":        BoldItalic,
		"mathds":     DoubleStruck,
		"mathbbm":    DoubleStruck,
		"mathbb":     DoubleStruck,
	}
	switches      = map[string]Alphabet{"rm": Upright, "it": Italic, "bf": Bold, "cal": Calligraphic}
	textAlphabets = map[string]Alphabet{
		"text":       Upright,
		"textrm":     Upright,
		"textnormal": Upright,
		"mbox":       Upright,
		"textit":     Italic,
		"emph":       Italic,
		"textsf":     SansSerif,
		"texttt":     Typewriter,
		"textup":     Upright,
		"hbox":       Upright,
		"textbf":     Bold,
	}
	classes = map[string]Class{
		"mathord":   Ord,
		"mathop":    Op,
		"mathbin":   Bin,
		"mathrel":   Rel,
		"mathopen":  Open,
		"mathclose": Close,
	}
	bigHeights = map[string]float64{"big": 1.2, "Big": 1.8, "bigg": 2.4, "Bigg": 3}
	// bigClasses has the class that each ending gives, as in \bigl.
	bigClasses = map[string]Class{"": Ord, "l": Open, "r": Close, "m": Rel}
	// letterlike has the capitals that keep their shape in a formula's plain text. Archived reports record that
	// text, so the list cannot change.
	letterlike = map[string]*strings.Replacer{
		"mathcal": strings.NewReplacer("B", "ℬ", "E", "ℰ", "F", "ℱ", "H", "ℋ", "I", "ℐ", "L", "ℒ", "M", "ℳ", "R", "ℛ"),
		"mathbb":  strings.NewReplacer("C", "ℂ", "H", "ℍ", "N", "ℕ", "P", "ℙ", "Q", "ℚ", "R", "ℝ", "Z", "ℤ"),
	}
	negations = map[string]string{"=": "≠", "∈": "∉", "≡": "≢", "⊂": "⊄", "<": "≮", ">": "≯", "∼": "≁", "≈": "≉"}
)

const (
	accentNames = `hat widehat bar overline underline tilde widetilde dot ddot vec overrightarrow mathring acute grave check breve
		overbrace underbrace boxed phantom hphantom vphantom cancel overleftarrow`
	structureNames = `frac dfrac tfrac cfrac binom sqrt left right middle begin end operatorname overset underset stackrel substack
		limits nolimits not tag pmod bmod prescript hspace hline nonumber notag label over choose xrightarrow xleftarrow newcommand`
)

type environment struct {
	left, right rune
	Array
}

var (
	pairs         = Array{Columns: "rl", Paired: true, Display: true}
	numberedPairs = Array{Columns: "rl", Paired: true, Display: true, numbered: true}
	cells         = Array{Columns: "c"}

	environments = map[string]environment{
		"aligned":     {Array: pairs},
		"alignedat":   {Array: pairs},
		"split":       {Array: pairs},
		"align":       {Array: numberedPairs},
		"alignat":     {Array: numberedPairs},
		"flalign":     {Array: numberedPairs},
		"eqnarray":    {Array: Array{Columns: "rcl", Display: true, numbered: true}},
		"gather":      {Array: Array{Columns: "c", Display: true, numbered: true}},
		"gathered":    {Array: Array{Columns: "c", Display: true}},
		"equation":    {Array: Array{Columns: "c", Display: true}},
		"displaymath": {Array: Array{Columns: "c", Display: true}},
		"multline":    {Array: Array{Columns: "c", Display: true, Staggered: true}},
		"array":       {},
		"matrix":      {Array: cells},
		"smallmatrix": {Array: cells},
		"cases":       {'{', 0, Array{Columns: "l"}},
		"dcases":      {'{', 0, Array{Columns: "l", Display: true}},
		"pmatrix":     {'(', ')', cells},
		"bmatrix":     {'[', ']', cells},
		"Bmatrix":     {'{', '}', cells},
		"vmatrix":     {'|', '|', cells},
		"Vmatrix":     {'‖', '‖', cells},
	}
)

// IsEnvironment tells the name of one that is math.
func IsEnvironment(name string) bool {
	_, known := environments[strings.TrimSuffix(name, "*")]
	return known
}
