// A finished proof that is broken and mended, beside a stand-in for the official extension.

import assert from "node:assert/strict";
import { readFileSync, readlinkSync, renameSync } from "node:fs";
import { Workbench, story } from "./workbench";

const code = new Workbench();
const ALL_PROVED = "5/5 proved";

const step = story(code, () => {
  code.addNeighbour();
  return code.open("Lock.tla", readFileSync("test/browser/Lock.tla", "utf8"));
});

async function backspace(text: string): Promise<void> {
  for (let count = 0; count < text.length; count++) {
    await code.page.keyboard.press("Backspace");
  }
}

step("the official extension is given the library, and nothing is listed twice", async () => {
  await code.page.getByRole("button", { name: "Add", exact: true }).click();
  await code.count(ALL_PROVED).waitFor();
  for (const [line, found] of [
    ["BY DEF Init", "Ln 9, Col 1"],
    ["BY <1>2, <1>3 DEF Next, vars", "Ln 7, Col 1"],
    ["EXTENDS Integers, TLAPS", "MODULE TLAPS"],
  ] as const) {
    await code.goToEndOf(line);
    await code.page.keyboard.press("F12");
    // With two answers, a list would open and the cursor would stay.
    await code.count(found).or(code.line(found)).waitFor();
  }
  await code.run("View: Close Editor");
  await code.run("Go to Symbol in Editor...");
  const symbols = code.page.locator(".quick-input-list .monaco-list-row", { hasText: "Enter" });
  await symbols.first().waitFor();
  assert.equal(await symbols.count(), 1);
  await code.page.keyboard.press("Escape");
  assert.match(code.userSettings(), /"tlaplus.moduleSearchPaths": \[\s*"[^"]*library-/);
});

step("proofs are checked unasked, and the panel follows the cursor", async () => {
  await code.count(ALL_PROVED).waitFor();
  await code.expectMark("THEOREM Safety", "proved");
  await code.goToEndOf("BY <1>3 DEF Leave");
  await code.panel.getByRole("heading", { name: "Safety › <1>3" }).waitFor();
  assert.deepEqual(await code.panel.locator(".hypotheses pre").allTextContents(), [
    "p \\in Procs",
    "Inv",
    "Leave(p)",
  ]);
  assert.equal(await code.panel.locator(".goal pre").textContent(), "Inv'");
  await code.panel.getByRole("button", { name: "Show expanded" }).click();
  await code.panel.locator(".hypotheses", { hasText: "EXCEPT" }).waitFor();
  await code.panel.getByRole("button", { name: "Show as written" }).click();
});

step("a broken step shows a counterexample, and its fix proves it", async () => {
  await code.goToEndOf("BY <1>2, NotZero");
  await backspace(", NotZero DEF Enter");
  await code.page.keyboard.type(" DEF Ent");
  await code.page.keyboard.press("Escape");
  await code.page.keyboard.press("Control+Space");
  await code.page.locator(".suggest-widget .focused", { hasText: "Enter(p) ==" }).waitFor();
  await code.page.keyboard.press("Tab");
  await code.expectMark("<1>2. ASSUME", "failed");
  await code.expectMark("THEOREM Safety", "inherited");
  await code.count("4/5 proved, 1 failed").waitFor();
  await code.panel.locator(".counterexample mark", { hasText: '"inside"' }).waitFor();
  await code.panel.locator(".offer", { hasText: "BY <1>2, NotZero DEF Enter" }).waitFor();
  await code.screenshot("broken");
  await code.panel.getByRole("button", { name: "Apply" }).click();
  await code.line("BY <1>2, NotZero DEF Enter").waitFor();
  await code.expectMark("<1>2. ASSUME", "proved");
  await code.panel.locator(".badge.proved").waitFor();
  await code.count(ALL_PROVED).waitFor();
});

step("a mistake in the specification is found by key and by lens", async () => {
  await code.goToEndOf("holder' = p");
  await backspace("p");
  await code.page.keyboard.type("1");
  await code.count("1 failed").waitFor();
  await code.page.keyboard.press("Control+Alt+n");
  const changed = code.panel.locator(".step .counterexample mark", { hasText: '"inside"' });
  await changed.first().waitFor();
  await code.page.getByRole("button", { name: "Check inductiveness" }).click();
  await code.panel.locator(".induction .badge", { hasText: "Violated" }).waitFor();
  await code.run("Preferences: Toggle between Light/Dark Themes");
  await code.panel.locator("body.vscode-light").waitFor();
  await code.screenshot("induction");
  await code.goToEndOf("holder' = 1");
  await backspace("1");
  await code.page.keyboard.type("p");
  await code.panel.locator(".induction .badge.proved").waitFor();
  await code.panel.getByRole("button", { name: "Close" }).click();
  await code.panel.locator(".induction").waitFor({ state: "detached" });
  await code.count(ALL_PROVED).waitFor();
});

step("the text of a specification stays text", async () => {
  await code.goToEndOf("PTL DEF Spec");
  await code.page.keyboard.insertText('\nLEMMA "<img src=x>" \\in STRING OBVIOUS');
  await code.count("6/6 proved").waitFor();
  await code.panel.locator(".goal", { hasText: '"<img src=x>"' }).waitFor();
  assert.equal(await code.panel.locator("img").count(), 0);
  await code.page.keyboard.press("Control+Shift+k");
  await code.count(ALL_PROVED).waitFor();
});

step("a proof is written by a code action", async () => {
  await code.goToEndOf("PTL DEF Spec");
  await code.page.keyboard.insertText("\nLEMMA Inv /\\ UNCHANGED vars => Inv' BY DEF Inv, vars");
  await code.count("6/6 proved").waitFor();
  await code.page.keyboard.press("Escape");
  await code.page.keyboard.press("Control+Alt+s");
  await code.page
    .locator(".action-widget .focused", { hasText: "Decompose the goal (=>)" })
    .waitFor();
  await code.page.keyboard.press("Enter");
  await code.count("7/7 proved").waitFor();
  await code.run("File: Revert File");
  await code.count(ALL_PROVED).waitFor();
});

step("a server that hangs leaves no old mark, and one that dies is started again", async () => {
  const first = code.languageServer();
  process.kill(first, "SIGSTOP");
  await code.goToEndOf("BY <1>2, NotZero");
  await backspace(", NotZero DEF Enter");
  await code.page.keyboard.insertText(" DEF Enter ");
  await code.expectMark("<1>2. ASSUME", null);
  process.kill(first, "SIGKILL");
  await code.expectMark("<1>2. ASSUME", "failed");
  assert.notEqual(code.languageServer(), first);
  await code.page.keyboard.press("Control+Alt+a");
  await code.count(ALL_PROVED).waitFor();
});

step("a server that cannot be found is reported", async () => {
  const program = readlinkSync(`/proc/${code.languageServer()}/exe`);
  renameSync(program, `${program}.away`);
  await code.run("TLA+ Proofs: Restart Server");
  await code.page.locator(".notification-toast", { hasText: "Cannot find tlaps-rs" }).waitFor();
  await code.count("tlaps-rs is not running").waitFor();
  await code.expectMark("THEOREM Safety", null);
  renameSync(`${program}.away`, program);
  await code.count("tlaps-rs is not running").click();
  await code.count(ALL_PROVED).waitFor();
});
