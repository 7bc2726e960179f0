package diag

import (
	"errors"
	"io/fs"
	"testing"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

func TestEveryFormInAMessageCanBeTranslated(t *testing.T) {
	_, err := lifetable.FromRates(series.New([]series.Key{series.Plain(5)}, []float64{-1}), lifetable.Options{})
	got := Within(Messagef("column %q", "the series"), err).Message.In("es")
	want := `columna "the series": mx en la edad 5 es -1; debe ser cero o más`
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAMessageWrapsItsCauses(t *testing.T) {
	err := Messagef("cannot read %s: %w", "a", fs.ErrPermission)
	if !errors.Is(err, fs.ErrPermission) {
		t.Errorf("%v hides its cause", err)
	}
}
