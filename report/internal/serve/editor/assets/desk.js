// The desk: one project's files, text and pages.
import { acceptFiles, addFile, chooseFunction, pasteCells } from "./bring.js";
import * as cm from "./codemirror.js";
import { assistance, explain, functionAt, wordAt } from "./complete.js";
import { askName, guarded, notify, saveAs } from "./dialogs.js";
import { byId, element, t } from "./page.js";
import { enablePanes, showTab } from "./panes.js";
import { showFiles, showMessages, showOutline, showValue } from "./results.js";
import { call } from "./server.js";
import { Sheets } from "./sheets.js";
import { isCasebook, Source } from "./source.js";
import { Texts } from "./texts.js";

const pollInterval = 1000;
const patience = 500; // a build that has taken longer, or twice its usual time, gives way to a newer one

export class Desk {
  files = [];
  casebook = "";
  known = {
    functions: [],
    variables: [],
    references: [],
    partsOf: (name) => this.#valueOf(name).catch(() => null),
    works: () => call("GET", `${this.base}works`, { query: { casebook: this.casebook } }).catch(() => ({})),
  };
  #diagnostics = [];
  #building = null;
  #isOutdated = false;
  #usualTime = 0;
  #wasTyped = false; // so the pages follow the cursor

  constructor(project) {
    Object.assign(this, { project, base: `p/${project}/` });
    this.sheets = new Sheets(byId("right"), this.base);
    this.texts = new Texts(project, (path) => path === this.source.path && this.source.replace(this.texts.textOf(path)));
    const extensions = [assistance(this.known, () => this.source.path), pasteCells(this), this.#keys()];
    this.source = new Source(byId("source"), extensions, (path, text) => {
      this.texts.change(path, text);
      this.#wasTyped = this.source.view.hasFocus;
      this.build();
    });
  }

  async start(file) {
    byId("desk").hidden = false;
    enablePanes(this.source.view);
    acceptFiles((dropped) => addFile(this, dropped));
    this.#listen();
    await this.#listFiles();
    await this.texts.recover();
    const paths = this.files.map(({ path }) => path);
    const first = [file, localStorage.getItem(`casebook ${this.project}`), paths.find(isCasebook)].find((path) => paths.includes(path));
    this.casebook = first;
    await this.open(first);
    this.source.view.focus();
    this.build();
    this.known.functions = await call("GET", "reference");
    setInterval(() => this.#listFiles().catch(() => {}), pollInterval); // a save tells if the server has stopped
  }

  #keys() {
    const bind = (key, action) => ({ key, preventDefault: true, run: () => Boolean(guarded(action)()) });
    return cm.keymap.of([
      bind("Mod-s", () => this.texts.save()),
      bind("Mod-Enter", () => this.#showCursor(true)),
      bind("F1", () => this.#explainCursor()),
    ]);
  }

  #listen() {
    byId("source").addEventListener("click", () => this.#showCursor(false).catch(() => {}));
    byId("right").onclick = guarded((event) => this.sheets.follow(event) || this.#goToClick(event));
    byId("variable").oninput = () => this.#showValue();
    document.querySelector("[data-tab=values]").addEventListener("click", () => this.#showValue());
    byId("insert").onclick = guarded(() => this.#insertFunction());
    byId("new-file").onclick = guarded(() => this.#newFile());
    for (const button of document.querySelectorAll("[data-format]")) button.onclick = guarded(() => this.#download(button));
  }

  async #listFiles() {
    const { name, folder, files } = await call("GET", `${this.base}files`);
    const stamps = new Map(this.files.map((file) => [file.path, file.stamp]));
    const changed = files.filter((file) => stamps.get(file.path) !== file.stamp);
    if (changed.length === 0 && files.length === this.files.length) return;
    const isSameList = files.length === this.files.length && changed.every((file) => stamps.has(file.path));
    this.files = files;
    Object.assign(byId("name"), { textContent: name, title: folder });
    document.title = `${name} · Cuadros`;
    if (!isSameList) this.#showFiles();
    if (stamps.size === 0) return;
    await Promise.all(changed.map((file) => this.texts.refresh(file.path)));
    if (changed.length !== 1 || changed[0].path !== this.source.path) this.build(); // whose changes have been built
  }

  #showFiles() {
    showFiles(this.files, this.source.path, guarded(async (path) => {
      await this.open(path);
      this.source.view.focus();
    }));
  }

  // open shows a file. One with front matter becomes the casebook that is built; a chapter leaves that as it is.
  async open(path) {
    await this.texts.load(path);
    const text = this.texts.textOf(path);
    this.source.show(path, text);
    this.source.underline(this.#diagnostics);
    this.#showFiles();
    if (isCasebook(path) && text.startsWith("---") && path !== this.casebook) {
      this.casebook = path;
      this.build();
    }
    localStorage.setItem(`casebook ${this.project}`, this.casebook);
  }

  #order() {
    return { casebook: this.casebook, texts: this.texts.unsaved() };
  }

  // build keeps one build under way, and follows it with another if anything was typed meanwhile.
  async build() {
    if (this.#building) {
      const { control, began } = this.#building;
      this.#isOutdated = true;
      setTimeout(() => control.abort(), began + Math.max(patience, 2 * this.#usualTime) - performance.now());
      return;
    }
    const { control, began } = (this.#building = { control: new AbortController(), began: performance.now() });
    this.#isOutdated = false;
    const slow = setTimeout(() => (byId("status").textContent = t("Building…")), patience);
    try {
      const outcome = await call("POST", `${this.base}build`, { body: this.#order(), signal: control.signal });
      if (!outcome.failed) this.#usualTime = performance.now() - began;
      this.#show(outcome);
    } catch (error) {
      if (!control.signal.aborted && error.status) notify(error.message);
    }
    clearTimeout(slow);
    this.#building = null;
    if (this.#isOutdated) this.build();
  }

  #show(outcome) {
    if (!outcome.failed || !this.sheets.state) {
      this.sheets.show(outcome);
      showOutline(outcome, guarded((place) => this.#goToPlace(place)));
    }
    if (!outcome.failed && this.#wasTyped) this.#showCursor(false).catch(() => {});
    this.#wasTyped &&= outcome.failed || this.#isOutdated;
    this.#diagnostics = outcome.diagnostics ?? [];
    if (!this.#isOutdated) this.source.underline(this.#diagnostics);
    showMessages(outcome, guarded((place) => this.#goToSource(place)), guarded(() => this.#allowMoreTime()));
    Object.assign(this.known, { variables: outcome.variables ?? [], references: outcome.references ?? [] });
    byId("variables").replaceChildren(...this.known.variables.map((value) => element("option", { value })));
    this.#showValue();
  }

  async #allowMoreTime() {
    byId("more-time").remove();
    await call("POST", `${this.base}more-time`, { query: { casebook: this.casebook } });
    this.build();
  }

  async #goToSource(place) {
    if (!this.files.some((file) => file.path === place.file && file.text)) return;
    if (place.file !== this.source.path) await this.open(place.file);
    this.source.goTo(place);
  }

  async #goToPoint(page, x, y) {
    await this.#goToSource(await call("GET", `${this.base}source`, { query: { casebook: this.casebook, page, x, y } }));
  }

  #goToPlace(place) {
    byId("right").scrollTop = this.sheets.offsetOf(place) - 24;
    return this.#goToPoint(place.Page, this.sheets.state.pages[place.Page][0] / 2, place.Y + 8);
  }

  #goToClick(event) {
    const sheet = event.target.closest(".page");
    if (!sheet || !getSelection().isCollapsed && byId("right").contains(getSelection().anchorNode)) return;
    const page = sheet.dataset.number - 1;
    const box = sheet.getBoundingClientRect();
    const scale = this.sheets.state.pages[page][0] / box.width;
    return this.#goToPoint(page, (event.clientX - box.left) * scale, (event.clientY - box.top) * scale);
  }

  // showCursor scrolls the pages to the cursor's place, if that is out of view or it is asked to.
  async #showCursor(always) {
    if (!isCasebook(this.source.path) || !this.sheets.state?.pages) return;
    const query = { casebook: this.casebook, path: this.source.path, offset: this.source.bytesToCursor() };
    const offset = this.sheets.offsetOf(await call("GET", `${this.base}place`, { query }));
    const box = byId("right");
    const isInView = offset > box.scrollTop && offset < box.scrollTop + box.clientHeight - 40;
    if (always || !isInView) box.scrollTop = offset - box.clientHeight / 4;
  }

  #explainCursor() {
    const { state } = this.source.view;
    const word = wordAt(state, state.selection.main.head);
    if (this.known.variables.includes(word.split(".")[0])) return this.watch(word);
    const found = functionAt(state, state.selection.main.head, this.known);
    if (found) byId("explanation").textContent = explain(found);
    showTab("help");
  }

  #valueOf(name) {
    return call("GET", `${this.base}value`, { query: { casebook: this.casebook, name } });
  }

  // watch shows a variable in the tab of values, now and after each build.
  watch(name) {
    byId("variable").value = name;
    showTab("values");
    this.#showValue();
  }

  async #showValue() {
    if (byId("values").hidden) return;
    const name = byId("variable").value.trim();
    const hint = t("Write the name of a variable above, or press F1 on it in the text.");
    const value = name && await this.#valueOf(name).catch(() => null);
    if (value) showValue(value);
    else byId("values").replaceChildren(element("p", {}, hint), element("p", {}, this.known.variables.join(", ")));
  }

  freeName(wanted) {
    return this.source.freeName(wanted, this.known.variables);
  }

  async insert(block) {
    if (!isCasebook(this.source.path)) await this.open(this.casebook);
    this.source.insertBlock(block);
  }

  async #insertFunction() {
    const name = await chooseFunction(this.known.functions);
    if (!name) return;
    const block = await call("POST", `${this.base}example`, { query: { function: name, casebook: this.casebook } });
    const isTaken = (label) => this.known.references.some(([other]) => other === label);
    await this.insert(block.replace(/(?<=label=")[\w-]+/g, (label) => {
      while (isTaken(label)) label += "-b";
      return label;
    }));
  }

  async #newFile() {
    const name = await askName(t("New file…"), t("Name"), "");
    if (!name) return;
    const folderOf = (path) => path.slice(0, path.lastIndexOf("/") + 1);
    const folder = folderOf(isCasebook(this.source.path) ? this.source.path : this.casebook);
    const query = { path: folder + (name.includes(".") ? name : `${name}.md`) };
    const path = await call("POST", `${this.base}copy`, { query, body: {} });
    const include = `{{< include ${path.replace(folderOf(this.casebook), "")} >}}`;
    if (isCasebook(path)) notify(`${t("For it to be part of the report, write this line in %s:", this.casebook)} ${include}`);
    await this.#listFiles();
    await this.open(path);
    this.source.view.focus();
  }

  async #download(button) {
    const { format } = button.dataset;
    button.disabled = true;
    try {
      const file = await call("POST", `${this.base}download/${format}`, { body: this.#order() });
      saveAs(this.casebook.split("/").at(-1).replace(/\w+$/, format), file);
    } finally {
      button.disabled = false;
    }
  }
}
