import { element } from "./page.js";

// Sheets shows a report's pages in a box that scrolls, and draws only those near the view.
export class Sheets {
  #inView = new Set();
  #fonts = new Set();
  #generation = 0;
  state = null;

  // base is what the routes of the pages start with.
  constructor(box, base) {
    Object.assign(this, { box, base });
    this.observer = new IntersectionObserver((entries) => entries.forEach((entry) => this.#notice(entry)), {
      root: box,
      rootMargin: "60% 0px",
    });
  }

  #notice({ target, isIntersecting }) {
    if (isIntersecting) {
      this.#inView.add(target);
      this.#draw(target);
    } else {
      this.#inView.delete(target);
      target.replaceChildren();
    }
  }

  // The old picture stays until the new one has come, so that a refresh does not flicker.
  async #draw(sheet) {
    const wanted = this.#generation;
    const response = await fetch(`${this.base}page/${sheet.dataset.number}.svg${this.state.query ?? ""}`).catch(() => null);
    const markup = response?.ok ? await response.text() : null;
    const isSame = markup === sheet.markup && sheet.firstChild;
    if (!markup || isSame || wanted !== this.#generation || !this.#inView.has(sheet)) return;
    sheet.markup = markup;
    sheet.replaceChildren(new DOMParser().parseFromString(markup, "image/svg+xml").documentElement);
  }

  // show reuses the sheets that are there, which keeps the scroll position.
  show(state) {
    this.state = state;
    this.#generation++;
    const sizes = state.pages ?? [];
    while (this.box.children.length > sizes.length) {
      this.observer.unobserve(this.box.lastChild);
      this.#inView.delete(this.box.lastChild);
      this.box.lastChild.remove();
    }
    sizes.forEach(([width, height], i) => {
      const sheet = this.box.children[i] ?? this.#addSheet(i + 1);
      sheet.style.width = `${width * 1.1}pt`;
      sheet.style.aspectRatio = `${width} / ${height}`;
    });
    this.#inView.forEach((sheet) => this.#draw(sheet));
    for (const { family, weight, style, url } of state.fonts ?? []) {
      if (!this.#fonts.has(url)) document.fonts.add(new FontFace(family, `url("${url}")`, { weight, style }));
      this.#fonts.add(url);
    }
  }

  #addSheet(number) {
    const sheet = this.box.appendChild(element("div", { className: "page" }));
    sheet.dataset.number = number;
    this.observer.observe(sheet);
    return sheet;
  }

  // offsetOf gives how far down the box a height on a page is.
  offsetOf(place) {
    const sheet = this.box.children[place?.Page];
    return sheet && sheet.offsetTop + (sheet.offsetHeight * place.Y) / this.state.pages[place.Page][1];
  }

  // follow handles a click on a link, and tells whether it was one.
  follow(event) {
    const target = event.target.closest("a")?.getAttribute("href");
    if (!target || target.startsWith("/")) return false;
    event.preventDefault();
    if (target.startsWith("#")) {
      const offset = this.offsetOf(this.state.anchors[decodeURIComponent(target.slice(1))]);
      if (offset) this.box.scrollTop = offset - 24;
    } else {
      window.open(target, "_blank", "noopener");
    }
    return true;
  }
}
