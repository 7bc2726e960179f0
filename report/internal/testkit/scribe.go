package testkit

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A Scribe writes a random casebook in which every marker must appear exactly once.
type Scribe struct {
	*rand.Rand
	Markers int // so far: they are Z1Z, Z2Z and so on
	notes   strings.Builder
}

func (s *Scribe) marker() string {
	s.Markers++
	return fmt.Sprintf("Z%dZ", s.Markers)
}

// Pick gives one of the choices.
func (s *Scribe) Pick(choices ...string) string { return choices[s.IntN(len(choices))] }

// some is mostly small, and now and then up to most.
func (s *Scribe) some(most int) int { return 1 + s.IntN(1+s.IntN(1+s.IntN(most))) }

func (s *Scribe) text(most int) string {
	parts := []string{s.marker()}
	for range s.some(most) {
		longWord := strings.Repeat("m", s.some(120))
		words := []string{
			"de", "la", "mortalidad", "interdisciplinariedad", "población", "*énfasis*", "**negrita**", "-0,5",
			"$x^2_n$", `$\frac{a}{b} + 1$`, "α", longWord,
		}
		parts = append(parts, s.Pick(words...))
	}
	return strings.Join(append(parts, s.marker()), " ")
}

func (s *Scribe) noted(most int) string {
	text := s.text(most)
	for s.IntN(4) == 0 {
		key := s.Markers
		fmt.Fprintf(&s.notes, "[^%d]: %s\n\n", key, s.text(900))
		text += fmt.Sprintf("[^%d] fin", key)
	}
	return text
}

func (s *Scribe) table() string {
	rows, columns := s.some(150), []string{}
	for range s.some(30) {
		values := fmt.Sprintf("[%d.5 * i for i in range(%d)], digits=%d", s.IntN(100000), rows, s.IntN(4))
		if s.IntN(8) == 0 {
			values = fmt.Sprintf("[%q] + ['x'] * %d", s.text(300), rows-1)
		}
		head := s.Pick("A", "Sobrevivientes", "Probabilidad de morir ${}_nq_x$")
		columns = append(columns, fmt.Sprintf("column(%q, %s)", head, values))
		n := len(columns)
		if n > 1 && s.IntN(4) == 0 && !strings.Contains(columns[n-2], "group(\"G\", group") {
			columns = append(columns[:n-2], fmt.Sprintf("group(%q, %s, %s)", "G", columns[n-2], columns[n-1]))
		}
	}
	source := s.text(200)
	caption := s.Pick("title='Título'", "title='Título', column_numbers=True", "note='Sin número.'")
	fit, total := s.Pick("auto", "auto", "panels", "landscape"), s.Pick("True", "False")
	const call = "cuadro(%s, source=%q, %s, fit=%q, total=%s, stub='Fila')"
	return fmt.Sprintf(call, strings.Join(columns, ", "), source, caption, fit, total)
}

func (s *Scribe) block() string {
	switch s.IntN(14) {
	case 0, 1:
		signs := strings.Repeat("#", 1+s.IntN(4))
		return signs + " Título" + strings.Repeat(" largo", s.some(30)) + s.Pick("", "", " {.unnumbered}")
	case 2:
		return "- " + s.noted(60) + "\n  1. " + s.text(60) + "\n  2. > " + s.text(60)
	case 3:
		lines := strings.Repeat("    x = 1\n", s.some(90))
		return "```\n" + lines + s.marker() + strings.Repeat(" y", s.some(200)) + "\n```"
	case 4:
		marker, rows := s.marker(), strings.Repeat(`\frac{a}{b} & c \\`, s.some(25))
		return fmt.Sprintf(`$$ \text{%s} = \begin{pmatrix}%s\end{pmatrix} $$ {#eq-%d}`, marker, rows, s.Markers)
	case 5, 6:
		return Block(s.table())
	case 7:
		const call = "grafico(line({0: 1, 50: %d}, name='Serie'), source=%q, height=%d%s)"
		return Block(fmt.Sprintf(call, s.some(1e6), s.text(100), 5+s.IntN(25), s.Pick("", ", title='Título'")))
	case 8:
		return s.Pick("{{< pagebreak >}}", "---")
	}
	return s.noted(400)
}

// Body gives so many blocks, followed by their footnotes.
func (s *Scribe) Body(blocks int) string {
	var text strings.Builder
	for range blocks {
		text.WriteString(s.block() + "\n\n")
	}
	return text.String() + s.notes.String()
}
