package report

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

// A scribe writes a random casebook in which every marker must appear exactly once.
type scribe struct {
	*rand.Rand
	markers int
	notes   strings.Builder
}

func (s *scribe) marker() string {
	s.markers++
	return fmt.Sprintf("Z%dZ", s.markers)
}

func (s *scribe) pick(choices ...string) string { return choices[s.IntN(len(choices))] }

// some is mostly small, and now and then up to most.
func (s *scribe) some(most int) int { return 1 + s.IntN(1+s.IntN(1+s.IntN(most))) }

func (s *scribe) text(most int) string {
	parts := []string{s.marker()}
	for range s.some(most) {
		parts = append(
			parts,
			s.pick("de", "la", "mortalidad", "interdisciplinariedad", "población", "*énfasis*", "**negrita**", "-0,5",
				"$x^2_n$", `$\frac{a}{b} + 1$`, "α", strings.Repeat("m", s.some(120))),
		)
	}
	return strings.Join(append(parts, s.marker()), " ")
}

func (s *scribe) noted(most int) string {
	text := s.text(most)
	for s.IntN(4) == 0 {
		key := s.markers
		fmt.Fprintf(&s.notes, "[^%d]: %s\n\n", key, s.text(900))
		text += fmt.Sprintf("[^%d] fin", key)
	}
	return text
}

func (s *scribe) table() string {
	rows, columns := s.some(150), []string{}
	for range s.some(30) {
		values := fmt.Sprintf("[%d.5 * i for i in range(%d)], digits=%d", s.IntN(100000), rows, s.IntN(4))
		if s.IntN(8) == 0 {
			values = fmt.Sprintf("[%q] + ['x'] * %d", s.text(300), rows-1)
		}
		columns = append(
			columns,
			fmt.Sprintf("column(%q, %s)", s.pick("A", "Sobrevivientes", "Probabilidad de morir ${}_nq_x$"), values),
		)
		n := len(columns)
		if n > 1 && s.IntN(4) == 0 && !strings.Contains(columns[n-2], "group(\"G\", group") {
			columns = append(columns[:n-2], fmt.Sprintf("group(%q, %s, %s)", "G", columns[n-2], columns[n-1]))
		}
	}
	return fmt.Sprintf(
		"cuadro(%s, source=%q, %s, fit=%q, total=%s, stub='Fila')",
		strings.Join(columns, ", "),
		s.text(200),
		s.pick(
			"title='Título'",
			"title='Título', column_numbers=True",
			"note='Sin número.'",
		),
		s.pick("auto", "auto", "panels", "landscape"),
		s.pick("True", "False"),
	)
}

func (s *scribe) block() string {
	switch s.IntN(14) {
	case 0, 1:
		return strings.Repeat("#", 1+s.IntN(4)) + " Título" + strings.Repeat(
			" largo",
			s.some(30),
		) + s.pick("", "", " {.unnumbered}")
	case 2:
		return "- " + s.noted(60) + "\n  1. " + s.text(60) + "\n  2. > " + s.text(60)
	case 3:
		return "```\n" + strings.Repeat("    x = 1\n", s.some(90)) + s.marker() + strings.Repeat(
			" y",
			s.some(200),
		) + "\n```"
	case 4:
		return `$$ \text{` + s.marker() + `} = \begin{pmatrix}` + strings.Repeat(
			`\frac{a}{b} & c \\`,
			s.some(25),
		) + `\end{pmatrix} $$ {#eq-` + fmt.Sprint(
			s.markers,
		) + "}"
	case 5, 6:
		return testkit.Block(s.table())
	case 7:
		return testkit.Block(
			fmt.Sprintf(
				"grafico(line({0: 1, 50: %d}, name='Serie'), source=%q, height=%d%s)",
				s.some(1e6),
				s.text(100),
				5+s.IntN(25),
				s.pick("", ", title='Título'"),
			),
		)
	case 8:
		return s.pick("{{< pagebreak >}}", "---")
	}
	return s.noted(400)
}

func (s *scribe) casebook() testkit.Files {
	template, paper := s.pick("celade", "tesis"), s.pick("letter", "a4", "b5")
	text := fmt.Sprintf("---\ntitle: T\ntemplate: %s\npapersize: %s\n---\n\n", template, paper)
	for range 25 {
		text += s.block() + "\n\n"
	}
	return testkit.Files{"a.md": text + s.notes.String()}
}

func TestRandomDocumentsLoseNothingAndOverprintNothing(t *testing.T) {
	for seed := range uint64(60) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			s := &scribe{Rand: rand.New(rand.NewPCG(seed, 1))}
			j := s.casebook().Build(t)
			testkit.CheckPages(t, j)
			text := testkit.Words(j.Book.Pages...)
			for i := 1; i <= s.markers; i++ {
				n := strings.Count(text, fmt.Sprintf("Z%dZ", i))
				if n != 1 {
					t.Fatalf("marker %d appears %d times", i, n)
				}
			}
			for number, p := range j.Book.Pages {
				if len(p.Runs) < 2 && number > 0 {
					t.Fatalf("page %d is blank", number+1)
				}
			}
		})
	}
}
