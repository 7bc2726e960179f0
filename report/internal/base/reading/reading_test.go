package reading

import (
	"reflect"
	"testing"
)

func TestEachFilterFindsItsKeyingThoughTheCommonestNamesNone(t *testing.T) {
	byAge := []string{"edad"}
	usual, rare := Keying{Columns: byAge, Ages: "edad"}, Keying{Columns: byAge, BlanksAreTotals: true}
	record := Record{Keyings: Gather(map[string]Keying{"a": rare, "b": usual, "c": usual})}
	if len(record.Keyings) != 2 || record.Keyings[0].For != nil {
		t.Fatalf("the keyings are %+v", record.Keyings)
	}
	for filter, isRare := range map[string]bool{"a": true, "b": false, "unseen": false} {
		if record.Keying(byAge, filter).BlanksAreTotals != isRare {
			t.Errorf("the filter %s finds the other keying", filter)
		}
	}
	if record.Keying([]string{"sexo"}, "a") != nil {
		t.Error("a key that was never read has a keying")
	}
}

func TestAWithheldRecordSaysNothingOfTheContents(t *testing.T) {
	whole := Record{Request: "r", Sheet: "Pacientes", Decimal: ",", Plan: &Plan{}, Keyings: []Keying{{}}}
	got := whole.Withheld()
	if !reflect.DeepEqual(got, Record{Request: "r", Decimal: ","}) {
		t.Errorf("it keeps %+v", got)
	}
}

func TestOnlyNeighboursWithOneRoleAndPageAreJoined(t *testing.T) {
	var got []Stretch
	for i, next := range []Stretch{{Role: Head}, {Role: Data}, {Role: Data}, {Role: Data, IsBeside: true}} {
		next.Span = Span{i, i + 1}
		got = Extend(got, next)
	}
	want := []Stretch{{Head, Span{0, 1}, false}, {Data, Span{1, 3}, false}, {Data, Span{3, 4}, true}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}
