// Helpers for the server's own pages. Whatever an author wrote reaches them as text nodes, never as markup.
import { language, words } from "./words.js";

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

// t gives a text in the user's language, with its arguments. {one|many} goes by the number before it.
export function t(english, ...args) {
  let last = null;
  return (words[english] ?? english).replace(/%[sd]|\{([^|{}]+)\|([^|{}]+)\}/g, (_, one, many) => {
    if (one) return last === 1 ? one : many;
    last = args.shift();
    return last;
  });
}

document.documentElement.lang = language;
for (const node of document.querySelectorAll("[data-t]")) node.textContent = t(node.textContent);
for (const node of document.querySelectorAll("[data-t-label]")) node.ariaLabel = t(node.dataset.tLabel);
