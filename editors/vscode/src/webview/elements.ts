// The parts that the panel is made of. Strings become text nodes, and never markup.

import type { Table } from "../protocol";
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

export function formula(text: string): HTMLElement {
  return ofPieces("pre", coloured(text));
}

function ofPieces(tag: string, pieces: Piece[]): HTMLElement {
  const made = element(tag, "");
  for (const { text, kind } of pieces) {
    made.append(
      kind === "plain" ? text : element(kind === "changed" ? "mark" : "span", kind, text),
    );
  }
  return made;
}

export function counterexample({ constants, columns, rows }: Table): HTMLElement {
  const given = constants.map(([name, value]) => formula(`${name} = ${value}`));
  const head = element("tr", "", element("th", ""), ...columns.map((it) => element("th", "", it)));
  const body = rows.map(([name, values]) => {
    const cells = values.map((value, index) => cell(value, values[index - 1] ?? null));
    return element("tr", "", element("th", "name", name), ...cells);
  });
  const table = element("table", "", element("thead", "", head), element("tbody", "", ...body));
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
  return ofPieces("td", changes(before, value));
}
