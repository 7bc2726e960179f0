package html

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/style"
)

// stackOf gives the fonts, of those that readers have, that are most like a family.
func stackOf(family *font.Family) string {
	switch {
	case family.Face(font.Regular).Monospace:
		return `"Courier Prime", "Courier New", ui-monospace, monospace`
	case family.IsSansSerif():
		return `"Source Sans 3", "Segoe UI", system-ui, Roboto, Arial, sans-serif`
	}
	return `"Libertinus Serif", Charter, Cambria, Georgia, "Noto Serif", serif`
}

func inkOf(ink style.Color, otherwise string) string {
	if ink.A == 0 {
		return otherwise
	}
	return fmt.Sprintf("#%02x%02x%02x", ink.R, ink.G, ink.B)
}

func rulesOf(text style.Text) string {
	rules := "color:" + inkOf(text.Color, "inherit") + ";text-align:" + cmp.Or(text.Align, "left")
	for _, rule := range []struct {
		isSet   bool
		on, off string
	}{
		{text.Bold, "font-weight:600", "font-weight:400"},
		{text.Italic, "font-style:italic", "font-style:normal"},
		{text.Caps, "text-transform:uppercase", "text-transform:none"},
		{text.SmallCaps, "font-variant:small-caps", "font-variant:normal"},
		{text.Underline, "text-decoration:underline", "text-decoration:none"},
	} {
		if rule.isSet {
			rules += ";" + rule.on
		} else {
			rules += ";" + rule.off
		}
	}
	return rules
}

// themeOf gives the rules by which the page follows its template.
func themeOf(t *style.Template) string {
	var css strings.Builder
	fmt.Fprintf(&css, ":root{--text:%s;--display:%s;", stackOf(t.Font), stackOf(t.HeadFont))
	fmt.Fprintf(&css, "--link:%s;--accent:%s;", inkOf(t.LinkColor, "#000"), inkOf(t.Callout.Color, "#000"))
	fmt.Fprintf(&css, "--tint:%s;--rule:%s;", inkOf(t.Callout.Tint, "#fff"), inkOf(t.RuleColor, "#222"))
	fmt.Fprintf(&css, "--head:%s;--lines:%s}\n", inkOf(t.Tables.HeadTint, "#fff"), inkOf(t.Tables.Lines, "transparent"))
	for level := 1; level <= 4; level++ {
		fmt.Fprintf(&css, "main .level-%d{%s}\n", level, rulesOf(t.Heading(level).Text))
	}
	fmt.Fprintf(&css, "figcaption{%s}\nfigcaption .name{%s}\n", rulesOf(t.Captions.Title), rulesOf(t.Captions.Label))
	if t.Captions.Stacked {
		css.WriteString("figcaption .name{display:block}\n")
	}
	for _, line := range t.Cover {
		if line.Ground.A > 0 {
			const banner = "@media screen{header,header a{background:%s;color:#fff;text-align:left}}\n"
			fmt.Fprintf(&css, banner, inkOf(line.Ground, ""))
		}
	}
	m := t.Margins
	const paper = "@page{size:%.0fpt %.0fpt;margin:%.0fpt %.0fpt %.0fpt %.0fpt;" +
		"@bottom-center{content:counter(page);font-size:9pt}}\n"
	fmt.Fprintf(&css, paper, t.Paper.Width, t.Paper.Height, m.Top, m.Right, m.Bottom, m.Left)
	return css.String()
}
