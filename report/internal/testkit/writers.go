package testkit

import (
	"bytes"
	"image"
	"image/png"
	"maps"
	"math/rand/v2"
	"os"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/write/proof"
)

// ValidateOffice asks the Open XML SDK's validator about a Word document or a workbook.
func ValidateOffice(t testing.TB, path string) {
	t.Helper()
	validator := os.Getenv("CUADROS_OOXML")
	if validator == "" {
		Missing(t, "the validator that CUADROS_OOXML names")
	}
	MustRun(t, validator, path)
}

// GreyPNG gives an image of that many pixels.
func GreyPNG(t testing.TB, width, height int) string {
	t.Helper()
	var file bytes.Buffer
	OK(t, png.Encode(&file, image.NewGray(image.Rect(0, 0, width, height))))
	return file.String()
}

// BuildExtending makes the casebook's PDF in a built-in template with some changes.
func (f Files) BuildExtending(t testing.TB, base, changes string) *job.Job {
	t.Helper()
	f = maps.Clone(f)
	f["own.yaml"] = "extends: " + base + "\n" + changes
	j, _ := f.As(t, job.PDF, "own.yaml")
	return j
}

// Estimate is a small casebook with a data file, a parameter, a Cuadro, a graph and an inline value.
func Estimate() Files {
	const front = "---\ntitle: Niñez <&>\nauthor: [Ana, Luis]\nkeywords: [censo]\nparams: {k: 1}\n---\n"
	const code = `n = read_table("datos/n.csv").n * params.k
cuadro(column("Parte", n / 3000, digits=2), label="tbl-a", title="Partes")
grafico(line(n), label="fig-a")`
	return Files{"datos/n.csv": "edad,n\n0-4,120\n5+,880\n", "a.md": front + Block(code) + "Son `= sum(n)`.\n"}
}

const smallThesis = `---
title: Título
author: Nombre
template: t.yaml
lang: es-CL
---
# Uno {#sec-uno}

Véanse el @tbl-a, la @eq-a y la @sec-dos.[^n] Otra vez.[^n] [In English]{lang=en}.

[^n]: Una *nota*.

3. Tercero
   - Dentro

$${}_nq_x = \sum_{i=1}^n \frac{d_i}{\sqrt{l}} + 1$$ {#eq-a}

## Dos {#sec-dos}

` + "```{starlark}\n" + `cuadro(group("Grupo", column("A", [1.5, -20.25], digits=2), column("B", [1, 2])),
       rows=["x", "y"], stub="Fila", label="tbl-a", title="Cifras", source="Inventadas.", fit="landscape")
grafico(line({0: 1, 5: 2}, name="Serie"), label="fig-a", title="Subida", alt="Una recta que sube")
` + "```\n"

// SmallThesis has one of each thing that Word and HTML number or link.
func SmallThesis() Files {
	return Files{"a.md": smallThesis, "t.yaml": "extends: tesis\nnumber-by: chapter\ntwo-sided: true\n"}
}

// RandomCasebook gives twenty blocks of any kind under a title, the same for the same seeds.
func RandomCasebook(seed, stream uint64) Files {
	s := &Scribe{Rand: rand.New(rand.NewPCG(seed, stream))}
	return Files{"a.md": "---\ntitle: T\n---\n\n" + s.Body(20)}
}

// OtherLayout changes a template so that every line and page breaks elsewhere, as another release may.
const OtherLayout = "paper: b5\nfont: liberation-mono\nfont-size: 10pt\nparagraph: {hyphenate: true, justify: true}\n"

// CheckHonestPages asserts that verify reads a casebook's pages in one layout against those in another, both ways.
func CheckHonestPages(t *testing.T, name string, f Files) {
	for _, base := range []string{"celade", "tesis"} {
		t.Run(name+"/"+base, func(t *testing.T) {
			t.Parallel()
			usual, other := f.BuildExtending(t, base, ""), f.BuildExtending(t, base, OtherLayout)
			for _, outcome := range []proof.Outcome{ProofOf(t, usual, other.Book), ProofOf(t, other, usual.Book)} {
				if outcome.Difference != nil || outcome.Reworded != nil {
					t.Errorf("%+v; reworded: %+v", outcome.Difference, outcome.Reworded)
				}
			}
		})
	}
}
