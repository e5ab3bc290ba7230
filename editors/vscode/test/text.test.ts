import assert from "node:assert/strict";
import { test } from "node:test";
import { changes, coloured, overlaid, partialChanges } from "../src/webview/text";

function marked(before: string, value: string): string {
  return changes(before, value)
    .map(({ text, kind }) => (kind === "changed" ? `«${text}»` : text))
    .join("");
}

test("only the part of a value that changed is marked", () => {
  assert.equal(
    marked('(0 :> "a b" @@ 1 :> 10)', '(0 :> "a c" @@ 1 :> 11)'),
    '(0 :> «"a c"» @@ 1 :> «11»)',
  );
  assert.equal(marked("{1}", "{1, 2}"), "{1«, 2»}");
  assert.equal(marked("<<1, 1>>", "<<1, 1, 1>>"), "<<1, 1«, 1»>>");
  assert.equal(marked("{1, 2}", "{1}"), "«{1}»");
});

test("colouring loses no character", () => {
  const text = '\\A x \\in {"<b>\\"", 12} :\n  /\\ 𝔸 "open';
  const pieces = coloured(text);
  assert.equal(pieces.map((it) => it.text).join(""), text);
  assert.deepEqual(
    pieces.filter((it) => it.kind !== "plain").map((it) => it.text),
    ["\\A", "\\in", '"<b>\\""', "12", "/\\"],
  );
});

test("a goal is marked where it differs from the one before, unless most of it does", () => {
  const changed = (before: string, text: string): string[] =>
    overlaid(coloured(text), partialChanges(before, text))
      .filter(([, isChanged]) => isChanged)
      .map(([piece]) => piece.text);
  assert.deepEqual(changed("Inv /\\ Enter(p) => Inv'", "Inv /\\ I!Leave(p) => Inv'"), ["I!Leave"]);
  assert.deepEqual(changed("Spec => []Inv", "holder = 0"), []);
});
