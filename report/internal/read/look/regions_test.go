package look

import (
	"testing"

	cldr "golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"
)

func TestEveryRegionHasTheMarksOfCLDR(t *testing.T) {
	regions := cldr.Supported.Regions()
	for _, code := range codes {
		for _, region := range regions {
			if region.Canonicalize() != region {
				continue
			}
			tag := code + "-" + region.String()
			want := message.NewPrinter(cldr.MustParse(tag)).Sprint(number.Decimal(12345.5))
			marks, _ := marksOfRegion(tag)
			same(t, tag, marks.Fixed(12345.5, 1), want)
		}
	}
}
