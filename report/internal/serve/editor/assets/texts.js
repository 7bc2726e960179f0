// The files that are open, and their saving.
//
// What is typed goes at once into the browser's storage, as a draft, and a moment later to the disk. A save names
// the version that it was typed from, and the server refuses it if the file has another by then.
import { notify, saveAs } from "./dialogs.js";
import { byId, t } from "./page.js";
import { call } from "./server.js";

const saveDelay = 600;
const tab = Math.random().toString(36).slice(2);

// A tab holds a lock while it lives, so that another takes up only the drafts of tabs that were closed.
navigator.locks.request(tab, () => new Promise(() => {}));

export class Texts {
  #open = new Map(); // by path: { text, version, saved }
  #timer;
  #saving = Promise.resolve();
  #isCutOff = false;

  // replaced is called with a path whose text has been changed from outside.
  constructor(project, replaced) {
    Object.assign(this, { project, replaced, base: `p/${project}/` });
  }

  textOf(path) {
    return this.#open.get(path).text;
  }

  unsaved() {
    const changed = [...this.#open].filter(([, file]) => file.text !== file.saved);
    return Object.fromEntries(changed.map(([path, file]) => [path, file.text]));
  }

  async load(path) {
    if (this.#open.has(path)) return;
    const { text, version } = await call("GET", `${this.base}text`, { query: { path } });
    this.#open.set(path, { text, version, saved: text });
  }

  // recover takes up what closed tabs had not saved.
  async recover() {
    const living = (await navigator.locks.query()).held.map((lock) => lock.name);
    for (const key of Object.keys(localStorage).filter((key) => key.startsWith(`draft ${this.project} `))) {
      const draft = JSON.parse(localStorage.getItem(key));
      if (living.includes(draft.tab)) continue;
      await this.load(draft.path);
      const file = this.#open.get(draft.path);
      if (file.text !== file.saved) {
        await this.#keepCopy(draft.path, draft.text);
      } else if (draft.text !== file.saved) {
        file.version = draft.version;
        this.change(draft.path, draft.text);
        notify(t("Text that had not been saved in %s was recovered.", draft.path));
      }
      localStorage.removeItem(key);
    }
  }

  change(path, text) {
    this.#open.get(path).text = text;
    this.#keepDraft(path);
    this.#showState();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.save(), saveDelay);
  }

  #keepDraft(path) {
    const { text, saved, version } = this.#open.get(path);
    const key = `draft ${this.project} ${tab} ${path}`;
    try {
      if (text === saved) localStorage.removeItem(key);
      else localStorage.setItem(key, JSON.stringify({ tab, path, text, version }));
    } catch {
      // The storage is full: leaving the page asks first, as it does for all unsaved text.
    }
  }

  #showState() {
    const isSaved = Object.keys(this.unsaved()).length === 0;
    byId("saved").textContent = isSaved ? t("Saved") : t("Not saved yet");
    window.onbeforeunload = isSaved ? null : (event) => event.preventDefault();
  }

  // One thing is done with the disk at a time, so that each starts from the version that the last left.
  #inTurn(action) {
    this.#saving = this.#saving.then(action).catch((error) => this.#tellFailure(error));
    return this.#saving;
  }

  save() {
    return this.#inTurn(async () => {
      for (const path of Object.keys(this.unsaved())) await this.#saveOne(path);
    });
  }

  async #saveOne(path) {
    const file = this.#open.get(path);
    const { text, version } = file;
    try {
      const answer = await call("PUT", `${this.base}text`, { query: { path }, body: { text, version } });
      Object.assign(file, { saved: text, version: answer.version });
      if (answer.notice || this.#isCutOff) notify(answer.notice ?? "");
      this.#isCutOff = false;
    } catch (error) {
      if (error.status !== 409) throw error;
      notify(t("%s was changed by another program or tab. The version that you do not choose is kept as a copy.", path), {
        [t("Keep mine")]: () => this.#inTurn(() => this.#settle(path, true)),
        [t("Use the other")]: () => this.#inTurn(() => this.#settle(path, false)),
      });
    }
    this.#keepDraft(path);
    this.#showState();
  }

  #tellFailure(error) {
    this.#isCutOff = true;
    const download = () => {
      for (const [path, text] of Object.entries(this.unsaved())) saveAs(path.split("/").at(-1), new Blob([text]));
    };
    notify(error.message, { [t("Download my text")]: download, [t("Try again")]: () => this.save() });
  }

  async #keepCopy(path, text) {
    const copy = await call("POST", `${this.base}copy`, { query: { path }, body: { text } });
    notify(t("The other version is kept in %s.", copy));
  }

  async #settle(path, keepsMine) {
    const file = this.#open.get(path);
    const disk = await call("GET", `${this.base}text`, { query: { path } });
    if (!keepsMine || disk.version) await this.#keepCopy(path, keepsMine ? disk.text : file.text);
    Object.assign(file, { saved: disk.text, version: disk.version });
    if (!keepsMine) {
      file.text = disk.text;
      this.replaced(path);
    }
    await this.#saveOne(path);
  }

  // refresh takes what another program saved, if nothing was typed over it here.
  refresh(path) {
    return this.#inTurn(async () => {
      const file = this.#open.get(path);
      const disk = file && await call("GET", `${this.base}text`, { query: { path } });
      if (!file || file.text !== file.saved || disk.version === file.version || !disk.version) return;
      Object.assign(file, { text: disk.text, saved: disk.text, version: disk.version });
      this.replaced(path);
    });
  }
}
