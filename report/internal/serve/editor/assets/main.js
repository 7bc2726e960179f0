// The address's fragment says what is shown: a project, or the start page.
import { acceptFiles, openWork } from "./bring.js";
import { Desk } from "./desk.js";
import { askName, guarded, tell } from "./dialogs.js";
import { byId, element, t } from "./page.js";
import { call } from "./server.js";

async function begin(starter, home) {
  const name = await askName(t("New project"), t("Name"), t("my-study"), t("It will be a folder in %s.", home));
  if (name) openWork(await call("POST", "new", { query: { starter, name } }));
}

function showStart({ starters, works, home }) {
  byId("start").hidden = false;
  byId("recent").hidden = !works;
  byId("works").replaceChildren(...(works ?? []).map(({ code, name, folder }) =>
    element("li", {}, element("a", { href: `#project=${code}` }, element("b", {}, name), element("small", {}, folder)))));
  byId("starters").replaceChildren(...starters.map(({ name, summary }) => element("li", {}, element(
    "button",
    { name, onclick: guarded(() => begin(name, home)) },
    element("img", { loading: "lazy", alt: "", src: `picture/${name}` }),
    element("span", {}, summary),
  ))));
  acceptFiles((file) => tell(file.name, t("Open a project first, and then drop the file on it.")));
}

addEventListener("hashchange", () => location.reload());

guarded(async () => {
  const wanted = new URLSearchParams(location.hash.slice(1));
  if (wanted.has("project")) return new Desk(wanted.get("project")).start(wanted.get("file"));
  const start = await call("GET", "start");
  if (start.open && !wanted.has("start")) return new Desk(start.open.code).start(start.open.file);
  showStart(start);
})();
