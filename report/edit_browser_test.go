package report

import (
	"context"
	"encoding/base64"
	"flag"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/cuadros/report/internal/testkit"
)

var screens = flag.String("screens", "", "save the editor's screens in this `folder`")

// A tab is the editor in a browser.
type tab struct {
	testing.TB
	ctx context.Context
}

const (
	typedText  = `source.view.state.doc.toString()`
	isSaved    = `saved.textContent == "Guardado"`
	hasNoFault = `right.querySelector("svg") && !right.classList.contains("stale")`
)

func (b tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	testkit.OK(b, chromedp.Do(b.ctx, actions...))
}
func (b tab) run(script string) string { b.Helper(); return evaluate(b, b.ctx, script) }
func (b tab) click(selector string)    { b.Helper(); b.do(chromedp.Click(chromedp.CSS(selector))) }
func (b tab) press(keys string)        { b.Helper(); b.do(chromedp.KeyEvent(keys)) }

// enter presses that key without the character that chromedp sends even if the page has taken the key.
func (b tab) enter() {
	b.run(`(document.activeElement.shadowRoot ?? document).activeElement.dispatchEvent(
		new KeyboardEvent("keydown", {key: "Enter", keyCode: 13, bubbles: true, cancelable: true}))`)
}

// await waits for a condition, though the page be loaded again meanwhile.
func (b tab) await(condition string) {
	b.Helper()
	for end := time.Now().Add(time.Minute); time.Now().Before(end); time.Sleep(20 * time.Millisecond) {
		holds, _ := chromedp.Run(b.ctx, chromedp.Evaluate[bool]("Boolean("+condition+")"))
		if holds {
			return
		}
	}
	b.Fatalf("%s never held in:\n%s", condition, b.run("document.body.innerText.slice(0, 2000)"))
}

func (b tab) visit(address string) {
	b.do(chromedp.EmulateViewport(1366, 768), chromedp.Navigate(address))
}

func (b tab) toEnd() {
	b.run(`source.view.dispatch({selection: {anchor: source.view.state.doc.length}}), source.view.focus(), 0`)
}

func (b tab) drop(name string, data []byte) {
	b.run(`{
		const dataTransfer = new DataTransfer();
		const bytes = Uint8Array.from(atob("` + base64.StdEncoding.EncodeToString(data) + `"), (c) => c.charCodeAt(0));
		dataTransfer.items.add(new File([bytes], "` + name + `"));
		document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
	}`)
}

// download presses a button, and gives the file that the page would save.
func (b tab) download(format string) []byte {
	b.run(`window.got = ""; HTMLAnchorElement.prototype.click = () => {}; URL.createObjectURL = (blob) => {
		const reader = new FileReader();
		reader.onload = () => (got = reader.result.split(",")[1]);
		reader.readAsDataURL(blob);
	}; 0`)
	b.click("[data-format=" + format + "]")
	b.await("got")
	data, err := base64.StdEncoding.DecodeString(b.run("got"))
	testkit.OK(b, err)
	return data
}

// look checks the screen with axe-core, if that is at hand, and saves it if pictures are asked for.
func (b tab) look(name string) {
	checker, err := os.ReadFile(os.Getenv("CUADROS_AXE"))
	if err == nil {
		b.run(string(checker) + "; window.found = ''; 0")
		b.run(`axe.run({exclude: [".page"]})
			.then(r => found = r.violations.map(v => v.id + " " + v.nodes[0].html.slice(0, 150)) + "."), 0`)
		b.await("found")
		found := b.run("found")
		if found != "." {
			b.Errorf("%s: %s", name, found)
		}
	}
	if *screens != "" {
		time.Sleep(time.Second) // for the fonts and the pages to settle
		picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
		testkit.OK(b, err)
		testkit.OK(b, os.WriteFile(filepath.Join(*screens, name+".png"), picture, 0o644))
	}
}

func TestEditorFromTheStartPageToWordAndPDF(t *testing.T) {
	b, home := tab{t, browser(t)}, t.TempDir()
	b.visit(serveEditor(t, "0", EditOptions{Home: home, Language: "es"}).address)
	b.await(`document.images.length > 10 && [...document.images].slice(0, 10).every((image) => image.naturalWidth)`)
	b.look("inicio")
	b.click("[name=life-table]")
	b.await("dialog.open")
	b.enter()
	b.await(hasNoFault)
	b.click("#outline li:last-child button")
	b.look("editor")
	b.toEnd()

	census := testkit.Block(`people = column("Población", {"0": 900, "1-4": 3500, "5+": 40000})
cuadro(people, column("Defunciones", {"0": 18, "1-4": 4, "5+": 600}), stub="Edad", title="Cifras ficticias")`)
	workbook, err := engine{patient}.Write(t.Context(), sourceOf(census), "xlsx")
	testkit.OK(t, err)
	b.drop("censo.xlsx", workbook)
	b.await(`dialog.open && dialog.innerText.includes("3 edades")`)
	b.look("archivo")
	b.click("dialog [name=insert]")
	b.await(`values.innerText.includes("40000")`)

	b.run(`source.view.dispatch({selection: {anchor: ` + typedText + `.lastIndexOf("\n` + "```" + `")}}), 0`)
	b.enter()
	b.press("mía = life_table(deaths=datos2.defuncions, population=datos2.población)")
	b.enter()
	b.press(`cuadro(mía, title="Mi tabla")`)
	b.click("[data-tab=messages]")
	b.await(`messages.innerText.includes("¿quiso decir") && source.shadowRoot.querySelector(".cm-lintRange-error")`)
	b.await(isSaved)
	b.look("error")
	b.run(`{ const at = ` + typedText + `.indexOf("ions,");
		source.view.dispatch({changes: {from: at, to: at + 4}, selection: {anchor: at}}) }
		source.view.focus(), 0`)
	b.press("i")
	b.await(`source.shadowRoot.querySelector(".cm-completionLabel")?.textContent.toLowerCase() == "defunciones"`)
	time.Sleep(200 * time.Millisecond) // CodeMirror ignores a key that follows its list at once
	b.enter()
	b.await(hasNoFault + ` && ` + isSaved)
	saved := testkit.Read(t, filepath.Join(home, "mi-estudio", "life-table.md"))
	testkit.Has(t, strings.ToLower(string(saved)), "deaths=datos2.defunciones,")

	testkit.Has(t, testkit.PartsOf(t, b.download("docx"))["word/document.xml"], "Mi tabla")
	b.drop("informe.pdf", b.download("pdf"))
	b.await(`dialog.open && dialog.innerText.includes("Verificado")`)
	b.click("dialog [name=open]")
	b.await(`document.title.startsWith("informe") && ` + typedText + `.includes("Mi tabla")`)
}

func TestEditorByKeyboardAndMouse(t *testing.T) {
	const hostile = `<script>window.ran = 1</script><img src=x onerror="window.ran = 1">`
	casebook := testkit.Files{"a.md": "# " + hostile + "\n\nUno [a](javascript:window.ran=1).\n\n{{< pagebreak >}}\n\nDos.\n" +
		testkit.Block("x = '"+hostile+"'\nprint(x)\ncuadro(column(x, [x]), title=x, label='tbl-uno')")}.Write(t)
	b := tab{t, browser(t)}
	b.visit(serveEditor(t, "0", EditOptions{Path: casebook, Language: "es"}).address)
	b.await(hasNoFault)

	b.toEnd()
	b.run(`{ const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", "Edad\tN\r\n0\t1,5\r\n5\t2\r\n");
		source.view.contentDOM.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true})) }`)
	b.await(`values.innerText.includes("1.5")`)
	b.click("#insert")
	b.press("orfandad")
	b.enter()
	b.await(typedText + `.includes("orphanhood(")`)
	b.press("\r@tbl-u")
	b.await(`source.shadowRoot.querySelector(".cm-completionLabel")?.textContent == "tbl-uno"`)
	b.press("no")
	b.await(hasNoFault + ` && ` + isSaved)

	b.run(`right.scrollTop = right.children[1].offsetTop, 0`)
	b.await(`right.children[1].textContent.includes("Dos.")`)
	const corner = `{ const r = right.children[1].querySelector("text").getBoundingClientRect(); (r.x + 3) + " " + (r.y + 3) }`
	spot := strings.Fields(b.run(corner))
	x, _ := strconv.ParseFloat(spot[0], 64)
	y, _ := strconv.ParseFloat(spot[1], 64)
	b.do(chromedp.MouseClickXY(x, y))
	b.await(`source.view.state.doc.lineAt(source.view.state.selection.main.head).text == "Dos."`)
	b.run(`source.view.dispatch({selection: {anchor: 0}}), 0`)
	b.do(chromedp.KeyEvent(kb.Enter, chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	b.await(`right.scrollTop < 100`)

	b.press(kb.F6 + kb.F6)
	b.await(`document.activeElement == right`)
	width := b.run("right.offsetWidth")
	b.do(chromedp.Focus(chromedp.CSS("[data-sizes=right]")), chromedp.KeyEvent(kb.ArrowLeft))
	b.await("right.offsetWidth > " + width)
	b.click("[data-pane=files]")
	b.await("files.hidden && !window.ran")
}

func TestEditorSaysWhatACitationKeyStandsFor(t *testing.T) {
	casebook := testkit.Files{
		"a.md":  "---\nbibliography: a.bib\n---\n\nUno.\n",
		"a.bib": "@book{clave, author={Ficticia, Ana}, title={Obra inventada}, year=1999}",
	}.Write(t)
	b := tab{t, browser(t)}
	b.visit(serveEditor(t, "0", EditOptions{Path: casebook, Language: "es"}).address)
	b.await(hasNoFault)
	b.toEnd()
	b.press("\r@cl")
	b.await(`source.shadowRoot.querySelector(".cm-completionDetail")?.textContent == "Ficticia, 1999, Obra inventada"`)
}

func TestEditorLosesNoText(t *testing.T) {
	casebook := testkit.Files{"a.md": "Uno."}.Write(t)
	o, first := EditOptions{Path: casebook, Language: "es"}, browser(t)
	d := serveEditor(t, "0", o)
	testkit.OK(t, chromedp.Do(first, chromedp.Navigate("about:blank")))
	second, closeTab := chromedp.NewContext(first)
	b := tab{t, second}
	b.visit(d.address)
	b.await(hasNoFault)
	saveByRename(t, casebook, "Dos.")
	b.await(`right.textContent.includes("Dos.") && ` + typedText + ` == "Dos."`)

	// The server stops, the tab is closed, and another program saves the file.
	d.stop()
	b.toEnd()
	b.press(" Tres.")
	b.await(`notice.innerText.includes("se detuvo")`)
	b.run(`window.onbeforeunload = null`)
	closeTab()
	saveByRename(t, casebook, "De otro.")
	address, err := url.Parse(d.address)
	testkit.OK(t, err)
	b = tab{t, first}
	b.visit(serveEditor(t, address.Port(), o).address)
	b.await(typedText + ` == "Dos. Tres." && notice.innerText.includes("Conservar la mía")`)
	testkit.Has(t, string(testkit.Read(t, casebook)), "De otro.")
	b.click("#notice button")
	b.await(isSaved)
	testkit.Has(t, string(testkit.Read(t, casebook)), "Dos. Tres.")
	testkit.Has(t, string(testkit.Read(t, strings.Replace(casebook, "a.md", "a-2.md", 1))), "De otro.")
}

func TestEditorsButtonAllowsASlowCasebookMoreTime(t *testing.T) {
	b, casebook := tab{t, browser(t)}, testkit.Code("x = [i * i for i in range(300000)]").Write(t)
	b.visit(serveEditor(t, "0", EditOptions{Path: casebook, Language: "es", Limits: Limits{MaxTime: time.Millisecond}}).address)
	b.await(`messages.innerText.includes("Darle 1 minuto")`)
	b.click("#more-time")
	b.await(hasNoFault + ` && !messages.querySelector("#more-time")`)
}
