package report

import (
	"bufio"
	"bytes"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"example.com/cuadros/report/internal/testkit"
)

func servePreview(t testing.TB, casebook string) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	testkit.OK(t, err)
	ended := make(chan error)
	go func() { ended <- Preview(t.Context(), casebook, listener, patient, nil) }()
	t.Cleanup(func() { testkit.OK(t, <-ended) })
	return "http://" + listener.Addr().String()
}

func get(t testing.TB, address, host string) *http.Response {
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, address, nil)
	testkit.OK(t, err)
	request.Host = host
	response, err := http.DefaultClient.Do(request)
	testkit.OK(t, err)
	t.Cleanup(func() { _ = response.Body.Close() })
	return response
}

func body(t testing.TB, address string) []byte {
	data, err := io.ReadAll(get(t, address, "").Body)
	testkit.OK(t, err)
	return data
}

// saveByRename saves as many editors do.
func saveByRename(t testing.TB, path, text string) {
	testkit.OK(t, os.WriteFile(path+"~", []byte(text), 0o600))
	testkit.OK(t, os.Rename(path+"~", path))
}

// events gives a function that waits for the preview's next state.
func events(t testing.TB, address string) func() string {
	stream := bufio.NewReader(get(t, address+"/events", "").Body)
	return func() string {
		for {
			line, err := stream.ReadString('\n')
			testkit.OK(t, err)
			if strings.HasPrefix(line, "data: ") {
				return line
			}
		}
	}
}

func TestPreviewFollowsEveryFileAndServesOnlyTheReport(t *testing.T) {
	code := testkit.Block(`n = read_table("datos/n.csv").n
cuadro(column("Parte", n / 3000, digits=2), label="tbl-a")`)
	f := testkit.Files{"datos/n.csv": "edad,n\n0-4,120\n5+,880\n", "a.md": "---\ntitle: T\n---\n" + code + "Son `= sum(n)`.\n"}
	casebook := f.Write(t)
	address := servePreview(t, casebook)
	next := events(t, address)
	testkit.Has(t, next(), `"failed":false`, "/csv/tbl-a.csv")
	if !bytes.Equal(body(t, address+"/report.pdf"), f.Build(t).Data) {
		t.Error("the PDF is not the one that build writes")
	}
	saveByRename(t, filepath.Join(filepath.Dir(casebook), "datos", "n.csv"), "edad,n\n0-4,150\n5+,880\n")
	next()
	testkit.Has(t, string(body(t, address+"/csv/tbl-a.csv")), "0-4,0.05\n")

	saveByRename(t, casebook, f["a.md"]+"\n{{< include nuevo.md >}}\n")
	testkit.Has(t, next(), `"failed":true`, "nuevo.md")
	testkit.Has(t, string(body(t, address+"/page/2.svg")), "1 030")
	saveByRename(t, filepath.Join(filepath.Dir(casebook), "nuevo.md"), testkit.Block("print('hola')"))
	testkit.Has(t, next(), `"failed":false`, `"printed":"hola\n"`)

	for _, path := range []string{"/a.md", "/datos/n.csv", "/csv/..%2Fdatos%2Fn.csv", "/page/0.svg", "/page/99.svg", "/font/x"} {
		status := get(t, address+path, "").StatusCode
		if status != http.StatusNotFound {
			t.Errorf("%s gives %d", path, status)
		}
	}
	status := get(t, address+"/report.pdf", "example.org").StatusCode
	if status != http.StatusForbidden {
		t.Errorf("another host's name gives %d", status)
	}
}

func TestPreviewInABrowser(t *testing.T) {
	ctx := browser(t)
	const hostile = `<img src=x onerror="window.hacked=1">`
	middle := strings.Repeat("Primera versión.\n\n{{< pagebreak >}}\n\n", 200)
	text := "# Uno " + hostile + "\n\n" + middle + "# Final {#sec-fin}\n" + testkit.Block("print('"+hostile+"')")
	casebook := testkit.Files{"a.md": text}.Write(t)
	await := tab{t, ctx}.await
	testkit.OK(t, chromedp.Do(ctx, chromedp.Navigate(servePreview(t, casebook))))
	await(`pages.children.length == 201 && pages.textContent.includes("Primera versión")`)
	await(`[...document.fonts].some(f => f.status == "loaded")`)
	await(`outline.textContent.includes("<img src=x") && messages.textContent.includes("<img src=x")`)
	await(`pages.textContent.includes("<IMG") && !document.querySelector("img") && !window.hacked`)

	testkit.OK(t, chromedp.Do(ctx, chromedp.Evaluate[chromedp.Void](`pages.scrollTop = 50000`)))
	await(`!pages.firstChild.firstChild && pages.querySelector("svg") && pages.querySelectorAll("svg").length < 6`)
	saveByRename(t, casebook, strings.ReplaceAll(text, "Primera", "Segunda"))
	await(`pages.textContent.includes("Segunda versión") && pages.scrollTop == 50000`)
	saveByRename(t, casebook, "Un `= error` aquí.\n")
	await("messages.textContent.includes('a.md:1:7') && messages.textContent.includes('Un `= error` aquí.')")
	await(`pages.textContent.includes("Segunda versión") && pages.scrollTop == 50000`)
	testkit.OK(t, chromedp.Do(ctx, chromedp.Click(chromedp.CSS(`#outline a[href="#sec-fin"]`))))
	await(`pages.textContent.includes("II. FINAL")`)
}
