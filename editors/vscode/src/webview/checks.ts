// What the lenses run: the check of an invariant, and the results of other searches.

import type { Cell, Grid, Induction, Finding, Status } from "../protocol";
import { button, counterexample, element, formula, header, section } from "./elements";
import { host } from "./host";

const VERDICTS: Record<Induction["verdict"], [Status, string]> = {
  running: ["progress", "Checking"],
  inductive: ["proved", "Inductive"],
  "not-inductive": ["failed", "Not inductive"],
  violated: ["failed", "Violated"],
  unknown: ["omitted", "Unknown"],
};

const SIGNS: Record<Cell, string> = { proved: "✓", refuted: "✗", unknown: "?" };

export function induction(it: Induction): HTMLElement {
  const [status, word]: [Status, string] = it.outdated
    ? ["pending", "Out of date"]
    : VERDICTS[it.verdict];
  const close = button("link", "Close", () => host.postMessage({ kind: "closeInduction" }));
  const strengthen = button("primary", "Strengthen", () => {
    host.postMessage({ kind: "strengthen" });
  });
  return element(
    "article",
    it.outdated ? "induction outdated" : "induction",
    header(status, word, it.invariant, close),
    element(
      "div",
      "verdict",
      element("p", "", it.outdated ?? it.message),
      it.canStrengthen && strengthen,
    ),
    it.grid && grid(it.grid),
    it.counterexample && counterexample(it.counterexample),
  );
}

/** A row for each conjunct, with its formula, and a column for each action. */
function grid({ conjuncts, rows }: Grid): HTMLElement {
  const actions = rows.map(([action]) => element("th", "action", action));
  const body = conjuncts.map(([name, text], index) => {
    const cells = rows.map(([action, all]) => {
      const cell = all[index];
      const made = element("td", `cell ${cell ?? ""}`, !!cell && SIGNS[cell]);
      made.title = cell ? `${action}, ${name}: ${cell}` : "";
      return made;
    });
    const fails = rows.some(([, all]) => all[index] === "refuted");
    const title = element("th", "", name, fails && formula(text));
    title.title = text;
    return element("tr", fails ? "fails" : "", title, ...cells);
  });
  const head = element("thead", "", element("tr", "", element("th", ""), ...actions));
  const table = element("table", "", head, element("tbody", "", ...body));
  return section("grid", "Kept by each action", element("div", "scroll", table));
}

export function finding(it: Finding): HTMLElement {
  const [status, word]: [Status, string] =
    it.verdict === "ok"
      ? ["proved", "No error found"]
      : it.verdict === "unknown"
        ? ["omitted", "Undecided"]
        : ["failed", it.verdict === "error" ? "Error" : "Violated"];
  const close = button("link", "Close", () => host.postMessage({ kind: "closeFinding" }));
  return element(
    "article",
    "finding",
    it.outdated
      ? header("pending", "Out of date", it.title, close)
      : header(status, word, it.title, close),
    element("p", "", it.message),
    it.text && element("div", "offer", formula(it.text)),
    it.counterexample && counterexample(it.counterexample),
  );
}
