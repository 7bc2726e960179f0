// The panes' sizes, which of them are open, and the tabs beneath the text.
import { byId } from "./page.js";

// Sizes are in percent of the window. A direction of 1 grows as its handle moves right or down.
const panes = {
  files: { size: 13, direction: 1, isOpen: true },
  right: { size: 40, direction: -1, isOpen: true },
  below: { size: 22, direction: -1, isOpen: true, isLevel: true },
};
const [smallest, largest] = [8, 70];
const handleOf = (name) => document.querySelector(`[data-sizes=${name}]`);
const toggleOf = (name) => document.querySelector(`[data-pane=${name}]`);

function arrange(name, change) {
  const pane = Object.assign(panes[name], change);
  pane.size = Math.min(Math.max(pane.size, smallest), largest);
  byId(name).style[pane.isLevel ? "height" : "width"] = pane.size + (pane.isLevel ? "vh" : "vw");
  byId(name).hidden = handleOf(name).hidden = !pane.isOpen;
  handleOf(name).ariaValueNow = Math.round(pane.size);
  toggleOf(name).ariaPressed = pane.isOpen;
  localStorage.setItem(`pane ${name}`, JSON.stringify({ size: pane.size, isOpen: pane.isOpen }));
}

function enable(name) {
  const [pane, handle] = [panes[name], handleOf(name)];
  const along = (event) => 100 * (pane.isLevel ? event.clientY / innerHeight : event.clientX / innerWidth);
  toggleOf(name).onclick = () => arrange(name, { isOpen: !pane.isOpen });
  handle.onkeydown = (event) => {
    const step = { ArrowLeft: -2, ArrowUp: -2, ArrowRight: 2, ArrowDown: 2 }[event.key];
    if (step) arrange(name, { size: pane.size + step * pane.direction });
  };
  handle.onpointerdown = (down) => {
    const { size } = pane;
    down.preventDefault();
    handle.setPointerCapture(down.pointerId);
    handle.onpointermove = (move) => arrange(name, { size: size + (along(move) - along(down)) * pane.direction });
  };
  handle.onlostpointercapture = () => (handle.onpointermove = null);
  arrange(name, JSON.parse(localStorage.getItem(`pane ${name}`)));
}

export function showTab(name, opens = true) {
  for (const button of document.querySelectorAll("[data-tab]")) {
    button.ariaPressed = button.dataset.tab === name;
    byId(button.dataset.tab).hidden = button.dataset.tab !== name;
  }
  byId("variable").hidden = name !== "values";
  const roomToRead = name === "messages" ? 0 : 34;
  if (opens) arrange("below", { isOpen: true, size: Math.max(panes.below.size, roomToRead) });
}

function focusNext(step, text) {
  const stops = ["home", "files", "source", "below", "right"].filter((id) => !byId(id).hidden);
  const current = Math.max(stops.findIndex((id) => byId(id).contains(document.activeElement)), 0);
  const next = byId(stops.at((current + step) % stops.length));
  (next.id === "source" ? text : next.querySelector("button") ?? next).focus();
}

// enablePanes takes what gives the text the focus.
export function enablePanes(text) {
  Object.keys(panes).forEach(enable);
  for (const button of document.querySelectorAll("[data-tab]")) {
    button.addEventListener("click", () => showTab(button.dataset.tab));
  }
  showTab("messages", false);
  addEventListener("keydown", (event) => {
    if (event.key !== "F6") return;
    event.preventDefault();
    focusNext(event.shiftKey ? -1 : 1, text);
  });
}
