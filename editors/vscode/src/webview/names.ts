// Names in formulas: the pointer shows what one stands for, and a click goes there.

import type { Names } from "../protocol";
import { element, formula, ofPiece } from "./elements";
import { host } from "./host";
import { coloured, overlaid } from "./text";
import type { Piece } from "./text";

/** The least room between the tooltip and the name or the edge of the page, in pixels. */
const GAP = 6;

/** With `marks`, which join up to the same text, their changed parts are marked. */
export function liveFormula(text: string, names: Names, marks: Piece[] = []): HTMLElement {
  const made = element("pre", "");
  for (const [piece, isChanged] of overlaid(coloured(text), marks)) {
    const node = Object.hasOwn(names, piece.text) ? liveName(piece.text, names) : ofPiece(piece);
    made.append(isChanged ? element("ins", "", node) : node);
  }
  return made;
}

export function liveName(name: string, names: Names): HTMLElement {
  const made = explained(element("a", "name", name), name, names);
  const location = Object.hasOwn(names, name) && names[name]?.location;
  if (location) {
    made.addEventListener("click", () => host.postMessage({ kind: "reveal", location }));
  }
  return made;
}

/** Gives `anchor` the text of `name` as its tooltip. */
export function explained(anchor: HTMLElement, name: string, names: Names): HTMLElement {
  const text = Object.hasOwn(names, name) && names[name]?.text;
  if (text) {
    anchor.addEventListener("mouseenter", () => showTooltip(anchor, text));
    anchor.addEventListener("mouseleave", hideTooltip);
  }
  return anchor;
}

function showTooltip(anchor: HTMLElement, text: string): void {
  hideTooltip();
  const tooltip = element("div", "tooltip", formula(text));
  document.body.append(tooltip);
  const [name, own] = [anchor.getBoundingClientRect(), tooltip.getBoundingClientRect()];
  const fitsBelow = name.bottom + own.height + GAP < window.innerHeight;
  const top = fitsBelow ? name.bottom + GAP : Math.max(0, name.top - own.height - GAP);
  const left = Math.max(GAP, Math.min(name.left, window.innerWidth - own.width - GAP));
  Object.assign(tooltip.style, { top: `${top}px`, left: `${left}px` });
}

export function hideTooltip(): void {
  document.querySelector(".tooltip")?.remove();
}
