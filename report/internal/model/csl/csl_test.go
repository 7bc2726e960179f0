package csl

import (
	"encoding/xml"
	"reflect"
	"testing"
)

func TestEveryOptionOfNamesIsInheritedUnlessGiven(t *testing.T) {
	// Each option gets a value of its own, so that one taken from the wrong field shows.
	filled := func(prefix string) (options NameOptions) {
		for field, value := range reflect.ValueOf(&options).Elem().Fields() {
			if value.Kind() == reflect.String {
				value.SetString(prefix + field.Name)
			} else {
				value.Set(reflect.New(field.Type.Elem()))
			}
		}
		return options
	}
	inner, outer := filled("inner"), filled("outer")
	if inner.Within(outer) != inner {
		t.Errorf("an option that is given is lost: %+v", inner.Within(outer))
	}
	inherited := NameOptions{}.Within(outer)
	if inherited != outer {
		t.Errorf("an option is not inherited: %+v", inherited)
	}
}

func TestAnEmptyAttributeIsNotAnAbsentOne(t *testing.T) {
	var names Element
	err := xml.Unmarshal([]byte(`<names><name delimiter=""/><label form="short"/><label/></names>`), &names)
	if err != nil {
		t.Fatal(err)
	}
	if Or(names.Child("name").Joint, ", ") != "" || Or(names.Joint, ", ") != ", " || names.Delimiter() != "" {
		t.Errorf("the delimiters are %v and %v", names.Child("name").Joint, names.Joint)
	}
	if names.Child("label").Form != "short" || names.Child("substitute") != nil {
		t.Errorf("the children are %+v", names.Children)
	}
}

func TestAnEmptyTextHasNoRuns(t *testing.T) {
	text := append(Plain("a"), Run{Kind: OpenQuote}, Run{Text: "b"})
	if Plain("") != nil || Plain("a").String() != "a" || text.String() != "ab" {
		t.Errorf("got %v and %q", Plain(""), text)
	}
}
