// Completion and help. `known` has the functions, the last build's variables and references, partsOf(name) and works().
import * as cm from "./codemirror.js";
import { element } from "./page.js";
import { fenceAt } from "./source.js";

const name = /[\p{L}_][\p{L}\p{N}_]*/u.source;
const isName = (text) => new RegExp(`^${name}$`, "u").test(text);
const plain = (text) => text.replaceAll("`", "");

export const explain = (f) => `${f.Signature}\n\n${plain(f.Text)}\n\n${f.Example}`;
export const summarise = (f) => plain(f.Text.split("\n")[0]);

function isCode(state, position, path) {
  const before = state.sliceDoc(state.doc.lineAt(position).from, position);
  return path.endsWith(".star") || /starlark/.test(fenceAt(state, position) ?? "") || /`= [^`]*$/.test(before);
}

// calleeOf gives what is called by the parenthesis that is still open at the end of some code.
function calleeOf(code) {
  for (let i = code.length - 1, depth = 0; i >= 0 && code[i] !== "`"; i--) {
    if (")]}".includes(code[i])) depth++;
    if ("([{".includes(code[i]) && depth-- === 0) {
      return code[i] === "(" ? /[\p{L}\p{N}_.]*$/u.exec(code.slice(0, i))[0] : "";
    }
  }
  return "";
}

// A column whose name is no name of the language is read with brackets.
function partOption(label) {
  const apply = (view, _, from, to) => {
    const insert = `[${JSON.stringify(label)}]`;
    view.dispatch({ changes: { from: from - 1, to, insert }, selection: { anchor: from - 1 + insert.length } });
  };
  return { label, type: "property", apply: isName(label) ? label : apply };
}

async function argumentsOf(callee, known) {
  if (callee.endsWith(".where")) {
    const owner = await known.partsOf(callee.slice(0, -".where".length));
    return ((owner?.is_data ? owner.heads : owner?.dims) ?? []).filter(isName);
  }
  const signature = known.functions.find((f) => f.Name === callee)?.Signature ?? "";
  return [...signature.matchAll(/[(\s](\w+)(?=[=,)])/g)].map((match) => match[1]);
}

async function completeCode(context, known) {
  const before = context.state.sliceDoc(Math.max(context.pos - 2000, 0), context.pos);
  const line = before.slice(before.lastIndexOf("\n") + 1);
  if (/#[^"]*$/.test(line) || line.split('"').length % 2 === 0) return null;
  const [, owner, word] = new RegExp(`(?:(${name}(?:\\.${name})*)\\.)?([\\p{L}\\p{N}_]*)$`, "u").exec(line);
  const result = { from: context.pos - word.length, validFor: /^[\p{L}\p{N}_]*$/u };
  if (owner) {
    const value = await known.partsOf(owner);
    const isColumn = (label) => value.heads?.some((head) => head.toLowerCase() === label.toLowerCase());
    return { ...result, options: (value?.parts ?? []).map((label) => ({ ...partOption(label), boost: isColumn(label) ? 1 : 0 })) };
  }
  const start = before.slice(0, before.length - word.length);
  const named = /[(,]\s*$/.test(start) ? await argumentsOf(calleeOf(start), known) : [];
  if (/^\d/.test(word) || !word && !context.explicit) return null;
  const options = [
    ...named.map((label) => ({ label: `${label}=`, type: "keyword", boost: 2 })),
    ...known.variables.map((label) => ({ label, type: "variable", boost: 1 })),
    ...known.functions.map((f) => ({ label: f.Name, type: "function", info: summarise(f) })),
  ];
  return { ...result, options };
}

async function completeText(context, known) {
  const reference = context.matchBefore(/(?<![\w.])@[\w:-]*/);
  if (!reference) return null;
  const works = new Map(Object.entries(await known.works()));
  const options = known.references.map(([label, title]) => ({ label, detail: (works.get(label) ?? title).slice(0, 60) }));
  return { from: reference.from + 1, options, validFor: /^[\w:-]*$/ };
}

// wordAt gives the name, with those before its points, that a position is in.
export function wordAt(state, position) {
  const line = state.doc.lineAt(position);
  const before = /[\p{L}\p{N}_.]*$/u.exec(line.text.slice(0, position - line.from))[0];
  return before + /^[\p{L}\p{N}_]*/u.exec(line.text.slice(position - line.from))[0];
}

// functionAt gives the function that is named at a position, or else the one whose arguments it is among.
export function functionAt(state, position, known) {
  const names = [wordAt(state, position), calleeOf(state.sliceDoc(Math.max(position - 2000, 0), position))];
  return names.map((word) => known.functions.find((f) => f.Name === word)).find(Boolean);
}

export function assistance(known, currentPath) {
  const complete = (context) =>
    (isCode(context.state, context.pos, currentPath()) ? completeCode : completeText)(context, known);
  const hover = ({ state }, pos) => {
    const found = isCode(state, pos, currentPath()) && known.functions.find((f) => f.Name === wordAt(state, pos));
    return found ? { pos, create: () => ({ dom: element("pre", {}, `${found.Signature}\n\n${summarise(found)}`) }) } : null;
  };
  return [cm.autocompletion({ override: [complete] }), cm.hoverTooltip(hover)];
}
