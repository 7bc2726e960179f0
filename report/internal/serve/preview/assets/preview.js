import { byId, element, t } from "./page.js";
import { Sheets } from "./sheets.js";

const sheets = new Sheets(byId("pages"), "/");
let state = null;

function showPages() {
  sheets.show(state);
  const entries = (state.outline ?? []).map((entry) =>
    element("li", { className: `level-${entry.Level}` }, link(entry.Anchor, entry.Title)));
  byId("outline").replaceChildren(...entries);
  showTables();
}

function link(anchor, text, title = "") {
  return element("a", { href: `#${encodeURIComponent(anchor)}`, title }, text);
}

function showTables() {
  const dialect = byId("spanish").checked ? "?spanish-excel" : "";
  byId("tables").replaceChildren(...(state?.tables ?? []).map((table) =>
    element("li", {}, link(table.anchor, table.name, table.title),
      element("a", { className: "csv", href: table.url + dialect, download: "" }, "CSV"))));
}

function setStatus(id, text, bad) {
  Object.assign(byId(id), { textContent: text, className: bad ? "bad" : "" });
}

function showMessages() {
  const messages = (state.diagnostics ?? []).toSorted((a, b) => a.warning - b.warning)
    .map((d) => element("pre", { className: d.warning ? "warning" : "error" }, d.text));
  if (state.printed) messages.push(element("pre", { className: "printed" }, state.printed));
  byId("messages").replaceChildren(...messages);
  byId("messages").hidden = messages.length === 0;
  byId("messages").classList.toggle("brief", !state.failed);
  byId("pdf").hidden = !state.pages;
  byId("pages").classList.toggle("stale", state.failed);
  document.title = byId("name").textContent = state.name;
  const count = state.pages?.length;
  if (state.failed) setStatus("status", count ? t("Error: these are the last good pages") : t("Error"), true);
  else setStatus("status", t("%d {page|pages}", count));
  const { compared, failed } = state.checks;
  setStatus("checks", compared ? t("%d figures checked, %d failed", compared, failed) : "", failed > 0);
}

document.addEventListener("click", (event) => sheets.follow(event));
byId("spanish").addEventListener("change", showTables);

const events = new EventSource("/events");
let shownVersion = null;
events.onmessage = (event) => {
  state = JSON.parse(event.data);
  if (state.version !== shownVersion) showPages();
  shownVersion = state.version;
  showMessages();
};
events.onerror = () => {
  shownVersion = null;
  setStatus("status", t("The preview has stopped"), true);
};
