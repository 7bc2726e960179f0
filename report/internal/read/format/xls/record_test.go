package xls

import "testing"

func TestExcel95TextIsInWindowsBytesAndMayGoOnInTheNextRecord(t *testing.T) {
	r := record{data: []byte("A\xf1"), more: [][]byte{[]byte("os!")}}
	got := r.text(4, true)
	if got != "Años" || r.isDone() {
		t.Errorf("got %q, with %q left", got, r.data)
	}
}
