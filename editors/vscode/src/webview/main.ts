// The page inside the goal panel.

import type {
  Failure,
  Fix,
  Formula,
  Goal,
  Induction,
  PanelMessage,
  PanelState,
  Status,
} from "../protocol";
import { button, counterexample, element, formula, section } from "./elements";
import type { Child } from "./elements";

declare function acquireVsCodeApi(): {
  postMessage(message: PanelMessage): void;
  getState(): boolean | undefined;
  setState(expands: boolean): void;
};

const STATUS_WORDS: Record<Status, string> = {
  proved: "Proved",
  failed: "Failed",
  omitted: "Omitted",
  missing: "No proof",
  pending: "Not checked",
  progress: "Checking",
};

const VERDICTS: Record<Induction["verdict"], [Status, string]> = {
  running: ["progress", "Checking"],
  inductive: ["proved", "Inductive"],
  "not-inductive": ["failed", "Not inductive"],
  violated: ["failed", "Violated"],
  unknown: ["omitted", "Unknown"],
};

const host = acquireVsCodeApi();
let expands = host.getState() ?? false;
let state: PanelState | undefined;

window.addEventListener("message", (event: MessageEvent<PanelState>) => {
  state = event.data;
  render();
});
host.postMessage("ready");

function render(): void {
  const hint = state?.trouble ?? "Put the cursor in a proof to see its goal.";
  const parts = [
    state?.induction && induction(state.induction),
    state?.goal && step(state.goal, state.outdated),
  ].filter((part) => !!part);
  document
    .querySelector("main")
    ?.replaceChildren(...(parts.length > 0 ? parts : [element("p", "quiet", hint)]));
}

function header(status: Status, word: string, title: string, ...extra: Child[]): HTMLElement {
  return element(
    "header",
    "",
    element("h1", "", title),
    element("span", `badge ${status}`, word),
    ...extra,
  );
}

function step(goal: Goal, outdated: boolean): HTMLElement {
  const status = outdated ? "progress" : goal.status;
  const title = [goal.theorem ?? "Theorem", goal.step].filter(Boolean).join(" › ");
  const steps = Object.entries(goal.steps).filter(([, count]) => count > 0);
  const tally = steps.map(([it, count]) => `${count} ${STATUS_WORDS[it as Status].toLowerCase()}`);
  return element(
    "article",
    outdated ? "step outdated" : "step",
    header(status, STATUS_WORDS[status], title, toggle(goal)),
    tally.length > 0 && element("p", "quiet", `Steps: ${tally.join(", ")}`),
    hypotheses(goal),
    section("goal", "Goal", shown(goal.goal)),
    ...goal.failures.map(failure),
    goal.fix && fix(goal.fix),
    definitions(goal),
  );
}

function toggle(goal: Goal): Child {
  const flip = (): void => {
    expands = !expands;
    host.setState(expands);
    render();
  };
  const matters = [goal.goal, ...goal.hypotheses].some((it) => it.expanded !== null);
  return matters && button("link", expands ? "Show as written" : "Show expanded", flip);
}

function shown({ text, expanded }: Formula): HTMLElement {
  return formula((expands && expanded) || text);
}

function hypotheses({ declared, hypotheses }: Goal): HTMLElement {
  // A symbol with a set shows in its own hypothesis.
  const bare = declared.filter(
    (name) => !hypotheses.some((it) => it.text.startsWith(`${name} \\in `)),
  );
  const row = (it: Formula): HTMLElement =>
    element("li", "", shown(it), it.name !== null && element("span", "source", it.name));
  const rows = [
    ...bare.map((name) => element("li", "", formula(`NEW ${name}`))),
    ...hypotheses.map(row),
  ];
  const list =
    rows.length > 0 ? element("ul", "", ...rows) : element("p", "quiet", "None are usable.");
  return section("hypotheses", "Hypotheses", list);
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
    const apply = button("primary", "Apply", () => host.postMessage("applyFix"));
    return section("fix", "Suggested fix", element("div", "offer", formula(it.proof), apply));
  }
  const words =
    it.state === "searching"
      ? "Looking for missing facts and definitions…"
      : "Found no facts or definitions to add. The step may be false, or need steps of its own.";
  return section("fix", "Suggested fix", element("p", "quiet", words));
}

function definitions({ expanded, unexpanded }: Goal): Child {
  const row = (title: string, className: string, names: string[]): Child[] =>
    names.length > 0
      ? [
          element("dt", "", title),
          element("dd", className, ...names.map((it) => element("code", "", it))),
        ]
      : [];
  const rows = [
    ...row("Expanded", "expanded", expanded),
    ...row("Not expanded", "opaque", unexpanded),
  ];
  return rows.length > 0 && section("definitions", "Definitions", element("dl", "", ...rows));
}

function induction(it: Induction): HTMLElement {
  const [status, word] = VERDICTS[it.verdict];
  const close = button("link", "Close", () => host.postMessage("closeInduction"));
  const open = it.open.map(([action, conjunct]) =>
    element("li", "", formula(conjunct), element("span", "source", `in ${action}`)),
  );
  return element(
    "article",
    "induction",
    header(status, word, it.invariant, close),
    element("p", "", it.message),
    it.counterexample && counterexample(it.counterexample),
    open.length > 0 && section("open", "Not proved", element("ul", "", ...open)),
  );
}
