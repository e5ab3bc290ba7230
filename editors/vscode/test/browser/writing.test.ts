// A lock and its proof, typed key by key into an empty file.

import assert from "node:assert/strict";
import { Workbench, story } from "./workbench";

const code = new Workbench();
const step = story(code, () => code.open("Lock.tla", ""));

/** In these texts, what stands in «» at the start of a line must come with Enter. */
const SPECIFICATION = String.raw`CONSTANT N
ASSUME Size == N \in Nat
VARIABLES pc, t
vars == <<pc, t>>
Init == /\ pc = [p \in 1..N |-> "idle"]
«        »/\ t = 0
«        »
Enter(p) == /\ t = 0 /\ t' = p
«            »/\ pc' = [pc EXCEPT ![p] = "in"]
«            »
Leave(p) == /\ pc[p] = "in" /\ t' = 0
«            »/\ pc' = [pc EXCEPT ![p] = "idle"]
«            »
Next == \E p \in 1..N : Enter(p) \/ Leave(p)
Spec == Init /\ [][Next]_vars
Inv == /\ pc \in [1..N -> {"idle", "in"}]
«       »/\ t \in 0..N
«       »/\ \A p, q \in 1..N : pc[p] = "in" /\ pc[q] = "in" => p = q
«       »
`;
const FIRST_STEP = String.raw`THEOREM Safety == Spec => []Inv
<1>1. Init => Inv
«  »BY Size DEF Init, Inv
«<1>2. »`;
const SECOND_STEP = String.raw`Inv /\ [Next]_vars => Inv'
«  »BY Size DEF Inv, Next, Enter, Leave, vars`;
const LAST_STEP = String.raw`
«<1>3. »QED
«  »BY <1>1, <1>2, PTL`;

async function type(text: string): Promise<void> {
  for (const [index, line] of text.split("\n").entries()) {
    const [, given = "", typed = ""] = /^(?:«(.*?)»)?(.*)$/.exec(line) ?? [];
    if (index > 0) {
      await code.enter(given.length + 1);
    }
    await code.page.keyboard.type(typed);
  }
}

/** What the file should hold between the template's lines. */
function written(...texts: string[]): string {
  return texts
    .join("")
    .replace(/«\s*»\n/g, "\n")
    .replace(/[«»]/g, "");
}

async function body(): Promise<string> {
  const text = await code.saved();
  const found = /^-+ MODULE Lock -+\nEXTENDS Integers, TLAPS\n\n([^]*)\n\n=+\n$/.exec(text);
  assert.ok(found?.[1] !== undefined, text);
  return found[1];
}

step("an empty file offers a module", async () => {
  await code.page.getByRole("button", { name: "Start module Lock" }).waitFor();
  await code.page.keyboard.type("mod");
  await code.page.locator(".suggest-widget .focused", { hasText: "module" }).waitFor();
  await code.page.keyboard.press("Tab");
  await code.count("no proofs").waitFor();
});

step("the text is what was typed, and Enter aligns it", async () => {
  await type(SPECIFICATION);
  assert.equal(await body(), written(SPECIFICATION));
});

step("a step is checked before the proof has a QED", async () => {
  await type(FIRST_STEP);
  await code.expectMark("<1>1. Init", "proved");
  await code.panel.locator(".citable li", { hasText: "Init => Inv" }).waitFor();
  await code.screenshot("unfinished");
});

step("a step fails, since the invariant is too weak", async () => {
  await type(SECOND_STEP);
  await code.expectMark("<1>2. Inv", "failed");
  await code.panel.locator(".conjuncts .fails", { hasText: "p = q" }).waitFor();
  await code.panel.locator(".goal .name", { hasText: "Next" }).hover();
  await code.panel.locator(".tooltip", { hasText: "Enter(p) \\/ Leave(p)" }).waitFor();
  await code.screenshot("failed");
  await type(LAST_STEP);
  await code.panel.getByRole("button", { name: "Add DEF Spec" }).click();
  await code.expectMark("<1>3. QED", "proved");
  assert.equal(
    await body(),
    written(SPECIFICATION, FIRST_STEP, SECOND_STEP, LAST_STEP, " DEF Spec"),
  );
});

step("the invariant is strengthened, and all is proved", async () => {
  await code.page.getByRole("button", { name: "Check inductiveness" }).click();
  await code.panel.locator(".grid .cell.refuted").first().waitFor();
  await code.page.getByRole("button", { name: "Not inductive: Enter" }).waitFor();
  await code.screenshot("weak dark");
  await code.run("Preferences: Toggle between Light/Dark Themes");
  await code.panel.locator("body.vscode-light").waitFor();
  await code.screenshot("weak light");
  await code.panel.getByRole("button", { name: "Strengthen" }).click();
  await code.panel.locator(".induction .badge.proved").waitFor();
  await code.count("3/3 proved").waitFor();
  await code.expectMark("THEOREM Safety", "proved");
});

step("a click in the panel goes to a definition, whose model is checked", async () => {
  await code.panel.locator(".goal .name", { hasText: "Spec" }).click();
  await code.count("(4 selected)").waitFor();
  await code.page.getByRole("button", { name: "Check model" }).click();
  await code.panel.locator(".finding .badge.proved").waitFor();
  await code.screenshot("proved");
});
