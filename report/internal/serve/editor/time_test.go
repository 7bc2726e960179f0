package editor

import (
	"net/http"
	"testing"
)

func TestOnlyACasebookThatRanOutOfTimeIsGivenMore(t *testing.T) {
	d := edit(t, texts{"a.md": "", "b.md": "otro"})
	const more = "POST ~more-time?casebook=a.md"
	d.call(more, "").is(http.StatusConflict, "cannot be given more time")
	d.post("~build", typed("zz")).lacks("moreSeconds")
	d.call(more, "").is(http.StatusConflict)

	d.post("~build", typed("lento")).has(`"moreSeconds":60`)
	d.post("~build", order{Casebook: "b.md"})
	d.call("POST ~more-time?casebook=b.md", "").is(http.StatusConflict)
	d.call("POST ~more-time", "").is(http.StatusConflict)
	d.call(more+"&seconds=9999", "").has("60")
	d.call(more, "").is(http.StatusConflict)
	d.post("~download/pdf", typed("x")).has("within 1m0s")
	d.post("~download/pdf", order{Casebook: "b.md"}).has("within 0s")
}

func TestTheTimeThatABrowserCanAllowHasAnEnd(t *testing.T) {
	d := edit(t, texts{"a.md": ""})
	for _, seconds := range []string{"60", "600"} {
		d.post("~build", typed("lento")).has(`"moreSeconds":` + seconds + "}")
		d.call("POST ~more-time?casebook=a.md", "").has(seconds)
	}
	d.post("~build", typed("lento")).lacks("moreSeconds")
	d.call("POST ~more-time?casebook=a.md", "").is(http.StatusConflict)
}

func TestNoOtherSiteOrLinkAllowsMoreTime(t *testing.T) {
	d := edit(t, texts{"a.md": ""})
	d.post("~build", typed("lento"))
	d.get("~more-time?casebook=a.md").lacks("60")
	request := d.request("POST ~more-time?casebook=a.md", "")
	request.Header.Set("Origin", "http://a.invalid")
	d.send(request).is(http.StatusForbidden)
	d.post("~download/pdf", typed("x")).has("within 0s")
}
