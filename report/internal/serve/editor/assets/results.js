// What is shown of a build beside its pages: messages, the outline and values.
import { byId, element, t } from "./page.js";

export function showMessages(outcome, goTo, allowMoreTime) {
  const diagnostics = (outcome.diagnostics ?? []).toSorted((a, b) => a.warning - b.warning);
  const nodes = diagnostics.map((d) => element(
    "button",
    { className: d.warning ? "warning" : "error", onclick: () => goTo(d) },
    element("b", {}, d.line ? `${d.file}:${d.line}` : d.file),
    d.message,
    element("small", {}, d.hint ?? ""),
    ...(d.calls ?? []).map((call) => element("small", {}, call)),
  ));
  if (outcome.moreSeconds) {
    const label = t("Allow it %d {minute|minutes}, and build again", Math.round(outcome.moreSeconds / 60));
    nodes.unshift(element("button", { id: "more-time", onclick: allowMoreTime }, label));
  }
  if (outcome.printed) nodes.push(element("pre", {}, outcome.printed));
  if (nodes.length === 0) nodes.push(element("p", {}, t("All is in order.")));
  byId("messages").replaceChildren(...nodes);
  byId("fault").textContent = outcome.failed ? diagnostics[0]?.message ?? "" : "";
  byId("count").textContent = diagnostics.length ? `(${diagnostics.length})` : "";

  const count = outcome.pages?.length;
  const failure = count ? t("Error: these are the last good pages") : t("Error");
  byId("status").textContent = outcome.failed ? failure : t("%d {page|pages}", count);
  byId("status").className = outcome.failed ? "bad" : "";
  byId("right").classList.toggle("stale", outcome.failed);
}

export function showOutline(outcome, goTo) {
  const entries = (outcome.outline ?? []).filter((entry) => entry.Level <= 2);
  byId("outline").replaceChildren(...entries.map((entry) => element(
    "li",
    { className: `level-${entry.Level}` },
    element("button", { onclick: () => goTo(outcome.anchors[entry.Anchor]) }, entry.Title),
  )));
}

export function showFiles(files, current, open) {
  const folderOf = (file) => file.path.slice(0, file.path.lastIndexOf("/") + 1);
  const items = files.flatMap((file, i) => {
    const folder = folderOf(file);
    const name = file.path.slice(folder.length);
    const item = element("li", { className: folder ? "within" : "" }, file.text
      ? element("button", { ariaCurrent: file.path === current, onclick: () => open(file.path) }, name)
      : element("span", {}, name));
    const startsFolder = folder && (i === 0 || folder !== folderOf(files[i - 1]));
    return startsFolder ? [element("li", { className: "folder" }, element("span", {}, folder)), item] : [item];
  });
  byId("file-list").replaceChildren(...items);
}

export function showValue(value) {
  const row = (cells, keys) => element("tr", {}, ...cells.map((text, i) => element(i < keys ? "th" : "td", {}, text)));
  const nodes = [];
  if (value.others) nodes.push(element("p", {}, value.others.map((pair) => pair.join(" = ")).join(";  ")));
  if (value.rows) {
    const head = element("thead", {}, row(value.heads.map((name) => (name === "age" ? t("age") : name)), Infinity));
    nodes.push(element("table", {}, head, element("tbody", {}, ...value.rows.map((cells) => row(cells, value.keys)))));
  }
  if (value.length > value.rows?.length) {
    nodes.push(element("p", {}, t("These are the first %d rows of %d.", value.rows.length, value.length)));
  }
  byId("values").replaceChildren(...nodes);
}
