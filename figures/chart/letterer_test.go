package chart

import (
	"fmt"
	"testing"

	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
)

func TestAZeroStyleDrawsEveryKind(t *testing.T) {
	for kind := range kindCount {
		p := of(complete(kind))
		if p.Layers[0].IsRemark() {
			p.Layers = append(p.Layers, through("", 0, 9))
		}
		c, canvas := &Chart{Panels: []*Panel{p}}, &recorder.Canvas{}
		height, least := c.Height(Style{}, 400, 240, 1)
		if least <= 0 || height < least {
			t.Errorf("kind %d wants a height of %v, and at least %v", kind, height, least)
		}
		expect(t, "the error", c.Draw(draw.NewCanvas(canvas, 400, height), Style{}), "<nil>")
		names := 0
		for _, action := range canvas.Actions {
			text, isText := action.(*recorder.FillString)
			if isText && text.String == "subject" && text.Size > 8 {
				names++
			}
		}
		expect(t, fmt.Sprint("the names of kind ", kind), names, "1")
	}
}

func TestPlainTextsBreakBetweenWords(t *testing.T) {
	text := Text{Value: "10 20 30", Size: 10}
	whole := plainLetterer{}.Measure(text)
	text.Width = 26 // a digit is 5.56 wide, and a space half that
	expect(t, "the lines", fmt.Sprintf("%q", linesOf(text, faceOf(text))), `["10 20" "30"]`)
	nearly(t, "their height", plainLetterer{}.Measure(text).Y, 2*whole.Y)
}
