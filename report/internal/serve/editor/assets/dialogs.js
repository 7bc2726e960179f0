import { byId, element, t } from "./page.js";

// ask shows some nodes with buttons, and gives the name of the one pressed, or "". The last is the usual one.
export function ask(title, nodes, buttons) {
  const dialog = byId("dialog");
  const made = Object.entries(buttons).map(([name, label]) =>
    element("button", { name, onclick: () => dialog.close(name) }, label));
  made.at(-1).className = "main";
  byId("dialog-title").textContent = title;
  byId("dialog-body").replaceChildren(...nodes);
  byId("dialog-buttons").replaceChildren(...made);
  dialog.returnValue = "";
  dialog.showModal();
  (dialog.querySelector("input") ?? made.at(-1)).focus();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

export function tell(title, text) {
  return ask(title, [element("p", {}, text)], { done: t("Close") });
}

export async function askName(title, label, suggested, remark = "") {
  const input = element("input", { value: suggested, spellcheck: false });
  input.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    byId("dialog").close("create");
  };
  const nodes = [element("label", {}, label, input), element("small", {}, remark)];
  const answer = ask(title, nodes, { cancel: t("Cancel"), create: t("Create") });
  input.select();
  return (await answer) === "create" ? input.value.trim() : "";
}

// notify shows a line above the panes, with buttons by label, or hides it.
export function notify(text, actions = { [t("Close")]: () => {} }) {
  const buttons = Object.entries(actions).map(([label, action]) => element("button", {
    onclick: () => {
      notify("");
      action();
    },
  }, label));
  byId("notice").replaceChildren(element("span", {}, text), ...buttons);
  byId("notice").hidden = !text;
}

// guarded gives a handler that tells the user of its failure.
export function guarded(action) {
  return async (...args) => {
    try {
      await action(...args);
    } catch (error) {
      await tell(t("Error"), error.message);
    }
  };
}

export function saveAs(name, blob) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
