// The pane in which text is typed.
import * as cm from "./codemirror.js";
import { t } from "./page.js";

const frontMatter = {
  defineNodes: [{ name: "FrontMatter", block: true, style: cm.tags.meta }],
  parseBlock: [{
    name: "FrontMatter",
    before: "HorizontalRule",
    parse(cx, line) {
      if (cx.lineStart !== 0 || line.text.trimEnd() !== "---") return false;
      while (cx.nextLine() && line.text.trimEnd() !== "---");
      const end = cx.lineStart + line.text.length;
      cx.nextLine();
      cx.addElement(cx.elt("FrontMatter", 0, end));
      return true;
    },
  }],
};

const code = cm.parseCode({ codeParser: (info) => (/starlark|python/.test(info) ? cm.python : null) });
const markdown = new cm.Language(cm.defineLanguageFacet(), cm.markdown.configure([frontMatter, code]));
const starlark = new cm.Language(cm.defineLanguageFacet(), cm.python);

const colours = cm.HighlightStyle.define([
  { tag: cm.tags.heading, fontWeight: "700", color: "#0f4c81" },
  { tag: cm.tags.strong, fontWeight: "700" },
  { tag: cm.tags.emphasis, fontStyle: "italic" },
  { tag: [cm.tags.meta, cm.tags.processingInstruction, cm.tags.labelName, cm.tags.comment], color: "#5b6570" },
  { tag: [cm.tags.keyword, cm.tags.bool, cm.tags.null], color: "#8a2a8f" },
  { tag: cm.tags.string, color: "#1c6b35" },
  { tag: cm.tags.number, color: "#9a4400" },
  { tag: [cm.tags.function(cm.tags.variableName), cm.tags.monospace], color: "#0b57a4" },
]);

const look = cm.EditorView.theme({
  "&": { height: "100%", fontSize: "13.5px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "ui-monospace, Consolas, monospace", lineHeight: "1.5" },
  ".cm-gutters": { background: "#fff", border: "none", color: "#69737d" },
  ".cm-activeLine": { background: "#0f4c810a" },
  ".cm-tooltip": { maxWidth: "34rem", fontSize: "13px" },
  ".cm-tooltip pre": { margin: "0", padding: ".4rem .6rem", whiteSpace: "pre-wrap" },
  ".cm-diagnostic": { whiteSpace: "pre-wrap" },
});

const phrases = () => cm.EditorState.phrases.of({
  "Find": t("Find"), "Replace": t("Replace"), "next": t("next"), "previous": t("previous"), "all": t("all"),
  "match case": t("match case"), "regexp": t("regexp"), "by word": t("by word"), "replace": t("Replace"),
  "replace all": t("replace all"), "close": t("Close"), "Completions": t("Completions"),
});

export const isCasebook = (path) => /\.q?md$/i.test(path);

// fenceAt gives the opening line of the block that a position is in, or null in the text.
export function fenceAt(state, position) {
  let open = null;
  for (let number = 1, last = state.doc.lineAt(position).number; number < last; number++) {
    const { text } = state.doc.line(number);
    if (text.trimStart().startsWith("```")) open = open === null ? text : null;
  }
  return open;
}

export class Source {
  #states = new Map(); // by path, each with its history
  path = null;

  // typed is called with the path and its text after each change.
  constructor(box, extensions, typed) {
    const root = box.attachShadow({ mode: "open" }); // outside one, the page's policy would block CodeMirror's styles
    this.view = new cm.EditorView({ root, parent: root });
    this.extensions = [
      extensions, look, phrases(), cm.syntaxHighlighting(colours), cm.lineNumbers(), cm.lintGutter(), cm.history(),
      cm.bracketMatching(), cm.highlightActiveLine(), cm.EditorView.lineWrapping,
      cm.EditorView.contentAttributes.of({ "aria-label": t("Text"), tabindex: "0" }),
      cm.keymap.of([{ key: "F8", run: cm.nextDiagnostic }, ...cm.defaultKeymap, ...cm.historyKeymap, ...cm.searchKeymap]),
      cm.EditorView.updateListener.of((update) => update.docChanged && typed(this.path, update.state.doc.toString())),
    ];
    box.view = this.view;
  }

  show(path, text) {
    if (this.path) this.#states.set(this.path, this.view.state);
    const language = isCasebook(path) ? markdown : path.endsWith(".star") ? starlark : [];
    this.path = path;
    this.view.setState(this.#states.get(path) ?? cm.EditorState.create({ doc: text, extensions: [language, this.extensions] }));
    this.replace(text);
  }

  // replace changes only what differs, so that the cursor stays where it was.
  replace(text) {
    const old = this.view.state.doc.toString();
    let [from, tail] = [0, 0];
    const shorter = Math.min(old.length, text.length);
    while (from < shorter && old[from] === text[from]) from++;
    while (tail < shorter - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    if (old !== text) this.view.dispatch({ changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) } });
  }

  #offsetOf({ line, column }) {
    const found = this.view.state.doc.line(Math.min(Math.max(line, 1), this.view.state.doc.lines));
    return found.from + [...found.text].slice(0, Math.max(column - 1, 0)).join("").length;
  }

  goTo(place) {
    const anchor = this.#offsetOf(place);
    this.view.dispatch({ selection: { anchor }, effects: cm.EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }

  bytesToCursor() {
    const { state } = this.view;
    return new TextEncoder().encode(state.sliceDoc(0, state.doc.lineAt(state.selection.main.head).to)).length;
  }

  underline(diagnostics) {
    const { state } = this.view;
    const marks = diagnostics.filter((d) => d.file === this.path && d.line > 0).map((d) => {
      const from = this.#offsetOf(d);
      const word = /^[@\\.]?[\p{L}\p{N}_-]+|^./u.exec(state.sliceDoc(from, state.doc.lineAt(from).to))?.[0] ?? "";
      const message = d.hint ? `${d.message}\n${d.hint}` : d.message;
      return { from, to: from + word.length, message, severity: d.warning ? "warning" : "error" };
    });
    this.view.dispatch(cm.setDiagnostics(state, marks));
  }

  // insertBlock puts a block after the paragraph or block of the cursor, or at the end if that is still at the start.
  insertBlock(text) {
    const { state } = this.view;
    let line = state.doc.lineAt(state.selection.main.head || state.doc.length);
    const hasFrontMatter = state.doc.line(1).text === "---";
    const isInFrontMatter = () => hasFrontMatter && !state.sliceDoc(4, line.from).match(/^---/m);
    while (line.number < state.doc.lines && (line.text.trim() || fenceAt(state, line.from) || isInFrontMatter())) {
      line = state.doc.line(line.number + 1);
    }
    const insert = `${line.text.trim() ? "\n\n" : "\n"}${text.trimEnd()}\n`;
    const selection = { anchor: line.to + insert.length };
    this.view.dispatch({ changes: { from: line.to, insert }, selection, scrollIntoView: true });
    this.view.focus();
  }

  // freeName gives a name that the text does not have yet.
  freeName(wanted, taken) {
    const text = this.view.state.doc.toString();
    for (let number = 1; ; number++) {
      const name = number === 1 ? wanted : wanted + number;
      if (!taken.includes(name) && !new RegExp(`^${name} *=|name: *${name}$`, "m").test(text)) return name;
    }
  }
}
