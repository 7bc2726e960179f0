// Bringing things in: files that are dropped or chosen, cells pasted from Excel, and the menu of methods.
import * as cm from "./codemirror.js";
import { summarise } from "./complete.js";
import { ask, guarded, tell } from "./dialogs.js";
import { byId, element, t } from "./page.js";
import { call } from "./server.js";
import { fenceAt, isCasebook } from "./source.js";

// acceptFiles hands each file that is dropped on the page, or chosen, to take.
export function acceptFiles(take) {
  const takeAll = guarded(async (files) => {
    for (const file of files) await (/\.pdf$/i.test(file.name) ? verify(file) : take(file));
  });
  const listen = (type, isOver) => addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", isOver);
    if (type === "drop") takeAll([...event.dataTransfer.files]);
  }, { capture: true });
  listen("dragover", true);
  listen("dragleave", false);
  listen("drop", false);
  byId("chooser").onchange = ({ target }) => {
    takeAll([...target.files]);
    target.value = "";
  };
  byId("add-file").onclick = byId("check-pdf").onclick = () => byId("chooser").click();
}

export function openWork({ code, file = "" }) {
  location.hash = new URLSearchParams({ project: code, file });
}

async function verify(file) {
  const { verdict, sound, sources } = await call("POST", "verify", { body: file });
  const buttons = sources ? { done: t("Close"), open: t("Open its sources") } : { done: t("Close") };
  const answer = await ask(file.name, [element("p", { className: sound ? "" : "bad" }, verdict)], buttons);
  if (answer === "open") openWork(await call("POST", "sources", { query: { name: file.name }, body: file }));
}

// addFile copies a file into the project, and writes what uses it.
export async function addFile(desk, file) {
  const query = { name: file.name, casebook: desk.casebook };
  const added = await call("POST", `${desk.base}upload`, { query, body: file });
  const copied = t("It was copied to %s.", added.path);
  const name = desk.freeName(t("data"));
  const offer = async (explanation, calls) => {
    const buttons = { done: t("Close"), insert: t("Insert the call") };
    if (await ask(file.name, [element("p", {}, copied), explanation], buttons) !== "insert") return;
    await desk.insert(["```{starlark}", calls, "```"].join("\n"));
    desk.watch(name);
  };
  if (added.fault) {
    const option = /\b(range|sheet|member)="[^"]+"/.exec(added.fault); // that its hint proposes
    const options = [JSON.stringify(added.name), ...(option ? [option[0]] : [])];
    return offer(element("p", {}, added.fault), `${name} = read_table(${options.join(", ")})`);
  }
  if (/\.(png|jpe?g|svg)$/i.test(added.name)) return desk.insert(`![${t("Title")}](<${added.name}>)`);
  if (/\.bib$/i.test(added.name)) {
    return tell(file.name, `${copied}\n\n${t("To cite from it, write in the front matter:")} bibliography: ${added.name}`);
  }
  if (!added.description) return tell(file.name, copied);

  // The description ends with the calls, of which that of a file of persons comes first.
  const parts = added.description.trim().split("\n\n");
  const first = parts.findIndex((part) => /^(t = read_table|p = tabulate)\(/.test(part));
  if (first < 0) return tell(file.name, `${copied}\n\n${parts.at(-1)}`); // it says why no call serves
  const calls = parts[first].replace(/^[tp] =/, `${name} =`).replace(/^s = t\./m, `${name}_s = ${name}.`);
  return offer(element("pre", { tabIndex: 0 }, [...parts.slice(0, first), calls].join("\n\n")), calls);
}

// inColumnsOf rewrites pasted rows with the separator that a file has on each of its first lines.
function inColumnsOf(text, lines) {
  const count = (sign) => text.slice(0, 2000).split(sign).length;
  const separator = ["\t", ";", ","].find((sign) => count(sign) >= count("\n") - 1 && count(sign) > 1) ?? "\t";
  const quoted = (cell) => (cell.includes(separator) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return lines.map((line) => `${line.split("\t").map(quoted).join(separator)}\n`).join("");
}

// pasteCells makes a data block of cells that are pasted into the text.
export function pasteCells(desk) {
  return cm.EditorView.domEventHandlers({
    paste(event, view) {
      const { state } = view;
      const lines = event.clipboardData.getData("text/plain").replace(/(\r?\n)+$/, "").split(/\r?\n/);
      const areCells = lines.length > 1 && lines.every((line) => line.includes("\t")) && lines.some((line) => /\S\t/.test(line));
      if (/\.csv$/i.test(desk.source.path) && lines.every((line) => line.includes("\t"))) {
        view.dispatch(state.replaceSelection(inColumnsOf(state.sliceDoc(0, 2000), lines)));
        return true;
      }
      if (!areCells || !isCasebook(desk.source.path) || fenceAt(state, state.selection.main.head)) return false;
      const name = desk.freeName(t("data"));
      desk.source.insertBlock(["```{data}", `#| name: ${name}`, ...lines, "```"].join("\n"));
      desk.watch(name);
      return true;
    },
  });
}

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

// chooseFunction shows the menu, and gives the name of the one chosen, or "".
export async function chooseFunction(functions) {
  const search = element("input", { type: "search", placeholder: t("Find"), ariaLabel: t("Find") });
  const menu = element("div", { className: "menu" });
  search.oninput = () => {
    const words = folded(search.value).split(" ");
    const has = (text) => words.every((word) => folded(text).includes(word));
    const best = functions.filter((f) => has(`${f.Name} ${f.Group} ${summarise(f)}`));
    const found = [...best, ...functions.filter((f) => !best.includes(f) && has(f.Text))];
    menu.replaceChildren(...found.flatMap((f, i) => [
      ...(f.Group === found[i - 1]?.Group ? [] : [element("h3", {}, f.Group)]),
      element("button", { onclick: () => byId("dialog").close(f.Name) }, element("code", {}, f.Name), summarise(f)),
    ]));
  };
  search.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    menu.querySelector("button")?.click();
  };
  search.oninput();
  const answer = await ask(t("Insert a method, with an example that runs"), [search, menu], { cancel: t("Cancel") });
  return answer === "cancel" ? "" : answer;
}
