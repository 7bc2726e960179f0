"use strict";
// Whatever an author wrote reaches the page as text nodes, or as SVG that the server escaped.

const byId = (id) => document.getElementById(id);
const pages = byId("pages");
const inView = new Set();
const loadedFonts = new Set();
let state = null;
let generation = 0; // counts the sets of pages shown, across restarts of the server

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

// draw keeps the old picture until the new one has come, so that a refresh does not flicker.
async function draw(sheet) {
  const wanted = generation;
  const response = await fetch(`/page/${sheet.dataset.number}.svg`).catch(() => null);
  if (!response?.ok) return;
  const picture = new DOMParser().parseFromString(await response.text(), "image/svg+xml").documentElement;
  if (wanted === generation && inView.has(sheet)) sheet.replaceChildren(picture);
}

const observer = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    if (isIntersecting) {
      inView.add(target);
      draw(target);
    } else {
      inView.delete(target);
      target.replaceChildren();
    }
  }
}, { root: pages, rootMargin: "60% 0px" });

// showPages reuses the sheets that are there, which keeps the scroll position.
function showPages() {
  generation++;
  const sizes = state.pages ?? [];
  while (pages.children.length > sizes.length) {
    observer.unobserve(pages.lastChild);
    inView.delete(pages.lastChild);
    pages.lastChild.remove();
  }
  sizes.forEach(([width, height], i) => {
    let sheet = pages.children[i];
    if (!sheet) {
      sheet = pages.appendChild(element("div", { className: "page" }));
      sheet.dataset.number = i + 1;
      observer.observe(sheet);
    }
    sheet.style.width = `${width * 1.1}pt`;
    sheet.style.aspectRatio = `${width} / ${height}`;
  });
  inView.forEach(draw);
  for (const { family, weight, style, url } of state.fonts ?? []) {
    if (!loadedFonts.has(url)) document.fonts.add(new FontFace(family, `url("${url}")`, { weight, style }));
    loadedFonts.add(url);
  }
  byId("outline").replaceChildren(...(state.outline ?? []).map((entry) =>
    element("li", { className: `level-${entry.Level}` }, link(entry.Anchor, entry.Title))));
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
  byId("pdf").hidden = !state.pages;
  pages.classList.toggle("stale", state.failed);
  document.title = byId("name").textContent = state.name;
  const count = state.pages?.length;
  if (state.failed) setStatus("status", count ? "Error: these are the last good pages" : "Error", true);
  else setStatus("status", count === 1 ? "1 page" : `${count} pages`);
  const { compared, failed } = state.checks;
  setStatus("checks", compared ? `${compared} figures checked, ${failed} failed` : "", failed > 0);
}

document.addEventListener("click", (event) => {
  const target = event.target.closest("a")?.getAttribute("href");
  if (target?.startsWith("#")) {
    event.preventDefault();
    const place = state.anchors[decodeURIComponent(target.slice(1))];
    const sheet = pages.children[place?.Page];
    if (sheet) pages.scrollTop = sheet.offsetTop + sheet.offsetHeight * place.Y / state.pages[place.Page][1] - 24;
  } else if (target && !target.startsWith("/")) {
    event.preventDefault();
    window.open(target, "_blank", "noopener");
  }
});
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
  setStatus("status", "The preview has stopped", true);
};
