// The parts that the panel is made of. Strings become text nodes, and never markup.

import type { Status, Table } from "../protocol";
import { changes, coloured } from "./text";
import type { Piece } from "./text";

export type Child = Node | string | null | false;

export function element(tag: string, className: string, ...children: Child[]): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  for (const child of children) {
    if (child) {
      made.append(child);
    }
  }
  return made;
}

export function section(className: string, title: string, ...children: Child[]): HTMLElement {
  return element("section", className, element("h2", "", title), ...children);
}

export function button(className: string, label: string, action: () => void): HTMLElement {
  const made = element("button", className, label);
  made.addEventListener("click", action);
  return made;
}

export function header(
  status: Status,
  word: string,
  title: string,
  ...extra: Child[]
): HTMLElement {
  const badge = element("span", `badge ${status}`, word);
  return element("header", "", element("h1", "", title), badge, ...extra);
}

export function formula(text: string): HTMLElement {
  return element("pre", "", ...coloured(text).map(ofPiece));
}

export function ofPiece({ text, kind }: Piece): Node | string {
  return kind === "plain" ? text : element(kind === "changed" ? "mark" : "span", kind, text);
}

export function counterexample({ constants, columns, rows }: Table): HTMLElement {
  const given = constants.map(([name, value]) => formula(`${name} = ${value}`));
  const names = rows.map(([name]) => element("th", "name", name));
  const states = columns.map((it) => element("th", "", it));
  const cells = rows.map(([, values]) =>
    values.map((value, index) => cell(value, values[index - 1] ?? null)),
  );
  // A long behaviour runs down the page, and a single step across it.
  const [across, body] =
    columns.length > 2
      ? [names, states.map((it, index) => [it, ...cells.map((row) => row[index] ?? null)])]
      : [states, names.map((it, index) => [it, ...(cells[index] ?? [])])];
  const table = element(
    "table",
    "",
    element("thead", "", element("tr", "", element("th", ""), ...across)),
    element("tbody", "", ...body.map((row) => element("tr", "", ...row))),
  );
  return section(
    "counterexample",
    "Counterexample",
    given.length > 0 && element("div", "constants", ...given),
    rows.length > 0 && element("div", "scroll", table),
    given.length + rows.length === 0 &&
      element("p", "quiet", "The goal is false whatever the symbols are."),
  );
}

function cell(value: string | null, before: string | null): HTMLElement {
  if (value === null) {
    return element("td", "quiet", "any");
  }
  if (before === null || before === value) {
    return element("td", before === null ? "" : "quiet", value);
  }
  return element("td", "", ...changes(before, value).map(ofPiece));
}
