import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { OnigScanner, OnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, Registry, parseRawGrammar } from "vscode-textmate";

const GRAMMAR = "syntaxes/tla.tmLanguage.json";

/** The innermost scope of each token, by its text. */
async function scopes(lines: string[]): Promise<Map<string, string | undefined>> {
  await loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm"));
  const registry = new Registry({
    onigLib: Promise.resolve({
      createOnigScanner: (patterns: string[]) => new OnigScanner(patterns),
      createOnigString: (text: string) => new OnigString(text),
    }),
    loadGrammar: () => Promise.resolve(parseRawGrammar(readFileSync(GRAMMAR, "utf8"), GRAMMAR)),
  });
  const grammar = await registry.loadGrammar("source.tla");
  assert.ok(grammar);
  const found = new Map<string, string | undefined>();
  let state = INITIAL;
  for (const line of lines) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    tokens.forEach((it) =>
      found.set(line.slice(it.startIndex, it.endIndex).trim(), it.scopes.at(-1)),
    );
    state = ruleStack;
  }
  return found;
}

test("PlusCal is code, and the rest of its comment is not", async () => {
  const found = await scopes([
    "---- MODULE M ----",
    "(* before",
    "--fair algorithm Lock { variable x = 7; (* await *)",
    "  { enter: while (TRUE) skip } }",
    "****) THEOREM",
  ]);
  const texts = ["before", "Lock", "variable", "7", "await", "enter", "while", "THEOREM"];
  assert.deepEqual(
    texts.map((text) => found.get(text)),
    [
      "comment.block.tla",
      "entity.name.namespace.pluscal",
      "keyword.other.pluscal",
      "constant.numeric.tla",
      "comment.block.tla",
      "entity.name.tag.label.pluscal",
      "keyword.control.pluscal",
      "keyword.other.tla",
    ],
  );
});

test("the grammar tells apart the parts of a module", async () => {
  const found = await scopes([
    "THEOREM before",
    "---- MODULE M ----",
    "(* a (* nested *) LET *)",
    'Op(x) == <<1>> \\o "(* \\" text" \\* IN',
    "<1>2. ∀ y : WF_v(A) BY",
    "====",
    "LEMMA after",
  ]);
  const expected = {
    "THEOREM before": "comment.block.outside.tla",
    M: "entity.name.namespace.tla",
    LET: "comment.block.tla",
    Op: "entity.name.function.tla",
    1: "constant.numeric.tla",
    '"(* \\" text"': "string.quoted.double.tla",
    "\\* IN": "comment.line.tla",
    "<1>2": "entity.name.tag.step.tla",
    "∀": "keyword.other.operator.tla",
    WF_: "keyword.other.tla",
    BY: "keyword.control.proof.tla",
    "LEMMA after": "comment.block.outside.tla",
  };
  assert.deepEqual(
    Object.fromEntries(Object.keys(expected).map((text) => [text, found.get(text)])),
    expected,
  );
});
