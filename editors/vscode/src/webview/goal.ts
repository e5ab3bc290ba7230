// The step at the cursor.

import type { Failure, Fix, Formula, Goal, Status } from "../protocol";
import { button, counterexample, element, formula, header, section } from "./elements";
import type { Child } from "./elements";
import { host } from "./host";
import { explained, liveFormula, liveName } from "./names";
import { partialChanges } from "./text";

const STATUS_WORDS: Record<Status, string> = {
  proved: "Proved",
  failed: "Failed",
  omitted: "Omitted",
  missing: "No proof",
  pending: "Not checked",
  progress: "Checking",
};

let expands = host.getState() ?? false;

export function step(goal: Goal, outdated: boolean, redraw: () => void): HTMLElement {
  const status = outdated ? "progress" : goal.status;
  const place = goal.isAfter ? `after ${goal.step}` : goal.step;
  const title = [goal.theorem ?? "Theorem", place].filter(Boolean).join(" › ");
  const steps = Object.entries(goal.steps).filter(([, count]) => count > 0);
  const tally = steps.map(([it, count]) => `${count} ${STATUS_WORDS[it as Status].toLowerCase()}`);
  const word = status === "missing" && steps.length > 0 ? "Unfinished" : STATUS_WORDS[status];
  const hasCaveat = status === "proved" && goal.caveat !== null;
  return element(
    "article",
    outdated ? "step outdated" : "step",
    hasCaveat
      ? header("omitted", "Proved, but", title, toggle(goal, redraw))
      : header(status, word, title, toggle(goal, redraw)),
    goal.caveat && element("p", "message caveat", goal.caveat),
    tally.length > 0 && element("p", "quiet", `Steps: ${tally.join(", ")}`),
    hypotheses(goal),
    section("goal", "Goal", shown(goal.goal, goal, goal.previousGoal), conjuncts(goal)),
    ...goal.failures.map(failure),
    goal.behaviour &&
      element(
        "div",
        "failure behaviour",
        element("p", "message", goal.behaviour.message),
        counterexample(goal.behaviour.table),
      ),
    goal.fix && fix(goal.fix),
    definitions(goal),
    citable(goal),
  );
}

function toggle(goal: Goal, redraw: () => void): Child {
  const flip = (): void => {
    expands = !expands;
    host.setState(expands);
    redraw();
  };
  const matters = [goal.goal, ...goal.hypotheses].some((it) => it.expanded !== null);
  return matters && button("link", expands ? "Show as written" : "Show expanded", flip);
}

function shown(it: Formula, { names }: Goal, before: string | null = null): HTMLElement {
  const made =
    expands && it.expanded
      ? liveFormula(it.expanded, names)
      : liveFormula(it.text, names, partialChanges(before ?? it.text, it.text));
  if (it.isNew) {
    made.classList.add("new");
  }
  return made;
}

function hypotheses(goal: Goal): HTMLElement {
  // A symbol with a set shows in its own hypothesis.
  const bare = goal.declared.filter(
    (name) => !goal.hypotheses.some((it) => it.text.startsWith(`${name} \\in `)),
  );
  const source = (name: string): Child => element("span", "source", liveName(name, goal.names));
  const rows = [
    ...bare.map((name) => element("li", "", liveFormula(`NEW ${name}`, goal.names))),
    ...goal.hypotheses.map((it) => element("li", "", shown(it, goal), it.name && source(it.name))),
  ];
  const list =
    rows.length > 0 ? element("ul", "", ...rows) : element("p", "quiet", "None are usable.");
  return section("hypotheses", "Hypotheses", list);
}

/** The parts of the goal, when it is known which of them fails. */
function conjuncts({ conjuncts, names }: Goal): Child {
  const rows = conjuncts.map(({ name, text, fails, location }) => {
    const source = element(location ? "a" : "span", "source", fails ? `${name} fails` : name);
    if (location) {
      source.addEventListener("click", () => host.postMessage({ kind: "reveal", location }));
    }
    return element("li", fails ? "fails" : "", liveFormula(text, names), source);
  });
  return rows.length > 0 && element("ul", "conjuncts", ...rows);
}

function failure(it: Failure): HTMLElement {
  return element(
    "div",
    "failure",
    element(
      "p",
      "message",
      it.description && element("strong", "", `${it.description}: `),
      it.message,
    ),
    it.sequent && formula(it.sequent),
    it.counterexample && counterexample(it.counterexample),
  );
}

function fix(it: Fix): HTMLElement {
  if (it.state === "found") {
    const apply = button("primary", "Apply", () => host.postMessage({ kind: "applyFix" }));
    const offer = element("div", "offer", formula(it.proof), apply);
    return section("fix", "Suggested fix", it.reason && element("p", "", it.reason), offer);
  }
  const words =
    it.state === "searching"
      ? "Looking for missing facts and definitions…"
      : "Found no facts or definitions to add. The step may be false, or need steps of its own.";
  return section("fix", "Suggested fix", element("p", "quiet", words));
}

/** A name that a click adds to the step's BY, if it has one. */
function chip(goal: Goal, name: string, kind: "citeFact" | "citeDefinition"): HTMLElement {
  if (!goal.takesCitations) {
    return element("code", "", liveName(name, goal.names));
  }
  const made = button("chip", name, () => host.postMessage({ kind, name }));
  made.setAttribute("aria-label", kind === "citeFact" ? `Cite ${name}` : `Add DEF ${name}`);
  return explained(made, name, goal.names);
}

function definitions(goal: Goal): Child {
  const row = (title: string, className: string, chips: HTMLElement[]): Child[] =>
    chips.length > 0 ? [element("dt", "", title), element("dd", className, ...chips)] : [];
  const expanded = goal.expanded.map((it) => element("code", "", liveName(it, goal.names)));
  const opaque = goal.unexpanded.map((it) =>
    // A definition that is not in scope here cannot follow DEF.
    Object.hasOwn(goal.names, it) ? chip(goal, it, "citeDefinition") : element("code", "", it),
  );
  const rows = [...row("Expanded", "expanded", expanded), ...row("Not expanded", "opaque", opaque)];
  return rows.length > 0 && section("definitions", "Definitions", element("dl", "", ...rows));
}

function citable(goal: Goal): Child {
  const rows = goal.citable.map(({ name, text }) =>
    element("li", "", chip(goal, name, "citeFact"), liveFormula(text, goal.names)),
  );
  return rows.length > 0 && section("citable", "Could be cited", element("ul", "", ...rows));
}
