package cite

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/read/bib"
)

// Every work, author and institution in the tests of this package is made up.
const library = `
@book{paz,    author={Paz, Eva}, title={Uno}, year=2001}
@book{paz2,   author={Paz, Eva}, title={Dos}, year=2001}
@book{paz3,   author={Paz, Eva}, title={Tres}, year=2001}
@book{paz99,  author={Paz, Eva}, title={Antes}, year=1999}
@book{paz99b, author={Paz, Eva}, title={Entonces}, year=1999}
@book{pazema, author={Paz, Ema}, title={Otro}, year=2001}
@book{pazleo, author={Paz, Leo}, title={Ajeno}, year=2001}
@book{pazana, author={Paz, Ana}, title={Tarde}, year=2010}
@book{rey,    author={Rey, Luis}, title={Cuatro}, year=1990}
@book{sol,    author={Sol, Ana}, title={Cinco}, year=1980}
@book{zas,    author={Zas, Olga}, title={Sin fecha}}
@book{zas2,   author={Zas, Olga}, title={Tampoco}}
@book{two,    author={Paz, Eva and Rey, Luis}, title={Par}, year=2002}
@book{hiatus, author={Paz, Eva and Hinojosa, Luis}, title={Par}, year=2003}
@book{reypaz, author={Rey, Luis and Paz, Ana}, title={Par}, year=2004}
@book{three,  author={Paz, Eva and Rey, Luis and Sol, Ana}, title={Trío}, year=2005}
@book{three2, author={Paz, Eva and Mar, Luis and Sol, Ana}, title={Terna}, year=2005}
@book{three3, author={Paz, Eva and Rey, Luis and Luz, Ana}, title={Tercia}, year=2005}
@book{three4, author={Paz, Eva and Rey, Tom and Sol, Ana}, title={Tocayo}, year=2005}
@book{again,  author={Paz, Eva and Rey, Luis and Sol, Ana}, title={Bis}, year=2005}
@book{others, author={Paz, Eva and others}, title={Varios}, year=2006}
@book{many,   author={Paz, Eva and Rey, Luis and Sol, Ana and others}, title={Muchos}, year=2007}
@book{edited, editor={Mar, Inés}, title={Actas}, year=1970}
@book{anon,   title={Anuario largo}, shorttitle={Anuario}, year=1960}
@book{anon2,  title={Anuario largo}, year=1961}
@book{ode,    author={{Oficina de Ejemplo}}, shortauthor={ODE}, title={Censo}, year=2017}
@book{body,   author={{Ejemplia. Ministerio de Salud}}, title={Plan}, year=2019}
@book{the,    author={{The Example Fund}}, title={Fondo}, year=2019}
@book{de,     author={de Souza, Ana}, title={Partícula}, year=2000}
@book{da,     author={{\noopsort{silva}}da Silva, Rita}, title={Ayuda}, year=2000}
@book{nunez,  author={Núñez, Olga}, title={Eñe}, year=2000}
@book{nuno,   author={Nunzio, Olga}, title={Ene}, year=2000}
@book{avila,  author={Ávila, Olga}, title={Acento}, year=2000}
@book{oneil,  author={O'Neil, Tom}, title={Apóstrofo}, year=2000}
@book{v9,     title={Nueve}, volume=9, date={2000-10}}
@book{v10,    title={Diez}, volume=10, date={2000-09}}`

// Parts of which the tests' styles are made.
const (
	surname = `<names variable="author"><name form="short" and="text" initialize-with=". "/></names>`
	year    = `<date variable="issued"><date-part name="year"/></date>`
	locator = `<text variable="locator" prefix=", "/>`
	title   = `<text variable="title"/>`
	number  = `<text variable="citation-number"/>`

	inBrackets = `<layout prefix="(" suffix=")" delimiter="; ">`
	authorDate = inBrackets + `<group delimiter=" ">` + surname + year + `</group>` + locator + `</layout>`
)

func citation(attributes, inside string) string {
	return "<citation " + attributes + ">" + inside + "</citation>"
}

func bibliography(attributes, inside string) string {
	return "<bibliography " + attributes + ">" + inside + "</bibliography>"
}

func layout(inside string) string { return "<layout>" + inside + "</layout>" }

// A paper is what a test cites from, and by what style.
type paper struct {
	style      string // what stands within the element "style"
	attributes string // of that element
	language   string // English, if empty
	works      string // in BibTeX or CSL JSON; the library, if empty
	isOurs     bool
}

// start makes a processor for some citations, which are parted by " | " and typed much as in a casebook. Before
// one may stand "narrative:", "enclosed:", "apart:", or the number of its note, as "3:". A cite that ends in ">"
// runs on to the next.
func (p paper) start(ctx context.Context, t *testing.T, typed string) (*Processor, []Cluster) {
	t.Helper()
	parsed, err := bib.ParseStyle(&diag.File{Text: "<style " + p.attributes + ">" + p.style + "</style>"})
	if err != nil {
		t.Fatal(err)
	}
	parsed.IsOurs = p.isOurs
	tag := cmp.Or(p.language, "en")
	language := &style.Language{Code: tag[:2], Tag: tag}
	language.And, language.NoDate = conjunctions[language.Code], "n.d."
	entries, _ := bib.Read(&diag.File{Text: cmp.Or(p.works, library)}, &diag.List{})
	var items []*csl.Item
	item := func(key string) *csl.Item {
		isCited := func(item *csl.Item) bool { return item.ID == key }
		if !slices.ContainsFunc(items, isCited) {
			place := slices.IndexFunc(entries, func(entry *bib.Entry) bool { return entry.Key == key })
			items = append(items, entries[place].Item(language, &diag.List{}))
		}
		return items[slices.IndexFunc(items, isCited)]
	}
	var clusters []Cluster
	for one := range strings.SplitSeq(typed, " | ") {
		clusters = append(clusters, clusterOf(one, item))
	}
	return New(ctx, parsed, tag, []*csl.Locale{bib.Locale(language)}, items), clusters
}

var conjunctions = map[string]string{"en": "and", "es": "y", "pt": "e"}

func clusterOf(typed string, item func(key string) *csl.Item) (c Cluster) {
	manner, rest, hasManner := strings.Cut(typed, ": ")
	if hasManner {
		typed = rest
		c.Narrative, c.Enclosed = strings.Contains(manner, "narrative"), strings.Contains(manner, "enclosed")
		c.Apart = manner == "apart"
		c.Note, _ = strconv.Atoi(manner)
	}
	for one := range strings.SplitSeq(typed, "; ") {
		var cite Cite
		one, cite.RunsOn = strings.CutSuffix(one, ">")
		prefix, key, _ := strings.Cut(one, "@")
		prefix, cite.WithoutAuthor = strings.CutSuffix(prefix, "-")
		end := strings.IndexAny(key+" ", ", ")
		var suffix string
		cite.Label, cite.Locator, suffix = SplitLocator(key[end:])
		cite.Item, cite.Prefix, cite.Suffix = item(key[:end]), csl.Plain(prefix), csl.Plain(suffix)
		c.Cites = append(c.Cites, cite)
	}
	return c
}

// cites checks the citations. A "^" stands between the authors of a narrative one and the rest.
func (p paper) cites(t *testing.T, typed, want string) {
	t.Helper()
	processor, clusters := p.start(t.Context(), t, typed)
	var written []string
	for _, cluster := range clusters {
		one := processor.Cite(cluster)
		written = append(written, strings.TrimPrefix(marked(one.Authors)+"^"+marked(one.Text), "^"))
	}
	got := strings.Join(written, " | ")
	if got != want {
		t.Errorf("%s\n got %s\nwant %s\n  by %s %s", typed, got, want, p.attributes, p.style)
	}
}

// lists checks the bibliography. A "^" stands between an entry's label and its text.
func (p paper) lists(t *testing.T, typed, want string) {
	t.Helper()
	p.style += citation("", authorDate)
	processor, _ := p.start(t.Context(), t, typed)
	got := listed(processor)
	if got != want {
		t.Errorf("%s\n got %s\nwant %s\n  by %s %s", typed, got, want, p.attributes, p.style)
	}
}

func listed(p *Processor) string {
	var written []string
	for _, entry := range p.Bibliography() {
		written = append(written, strings.TrimPrefix(marked(entry.Label)+"^"+marked(entry.Text), "^"))
	}
	return strings.Join(written, " | ")
}

// writes checks what some elements make of one work, whose fields are given in CSL JSON.
func (p paper) writes(t *testing.T, elements, fields, want string) {
	t.Helper()
	p.style += citation("", layout(elements))
	p.works = `[{"id": "a", ` + fields + `}]`
	p.cites(t, "@a", want)
}

// marked gives text with the type of each run that has one, as in {italic Uno}.
func marked(text csl.Text) string {
	var out strings.Builder
	for _, run := range text {
		font := strings.Join(strings.Fields(run.Style+" "+run.Variant+" "+run.Weight+" "+run.Decoration+" "+run.Align), " ")
		switch {
		case run.Kind == csl.LineBreak:
			out.WriteString("\n")
		case font != "":
			out.WriteString("{" + font + " " + run.Text + "}")
		default:
			out.WriteString(run.Text)
		}
	}
	return out.String()
}
