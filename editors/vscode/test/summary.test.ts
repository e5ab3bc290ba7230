import assert from "node:assert/strict";
import { test } from "node:test";
import type { Counts, Marker, Status } from "../src/protocol";
import { iconsByLine, nextUnproved, statusBarText } from "../src/summary";

function marker(line: number, status: Status, inherited = false): Marker {
  return {
    status,
    inherited,
    range: { start: { line, character: 0 }, end: { line, character: 5 } },
  };
}

const markers = [
  marker(1, "failed", true),
  marker(2, "failed"),
  marker(2, "proved"),
  marker(3, "proved"),
  marker(4, "missing"),
];

test("a line shows the worst of its steps", () => {
  assert.deepEqual(
    [...iconsByLine(markers)],
    [
      [1, "inherited"],
      [2, "failed"],
      [3, "proved"],
      [4, "missing"],
    ],
  );
});

test("the next unproved step is one that needs work itself", () => {
  assert.deepEqual(
    [0, 2, 4].map((line) => nextUnproved(markers, line)?.range.start.line),
    [2, 4, 2],
  );
  assert.equal(nextUnproved([marker(1, "proved")], 0), undefined);
});

test("the status bar shows a tick only when all is proved", () => {
  const text = (counts: Partial<Counts>, busy = false): string =>
    statusBarText({
      busy,
      markers: [],
      counts: { proved: 2, failed: 0, omitted: 0, missing: 0, pending: 0, progress: 0, ...counts },
    });
  assert.equal(text({}), "$(pass) 2/2 proved");
  assert.equal(text({ pending: 1 }), "$(circle-large-outline) 2/3 proved");
  assert.equal(text({ progress: 1 }, true), "$(sync~spin) 2/3 proved");
  assert.equal(
    text({ failed: 1, omitted: 1, missing: 1 }),
    "$(error) 2/5 proved, 1 failed, 2 without proof",
  );
});

test("a theorem with a caveat gets no plain tick", () => {
  const doubtful = [{ ...marker(1, "proved"), caveat: "It rests on Wrong." }, marker(1, "proved")];
  assert.deepEqual([...iconsByLine(doubtful)], [[1, "caveat"]]);
  const counts = { proved: 1, failed: 0, omitted: 0, missing: 0, pending: 0, progress: 0 };
  assert.equal(
    statusBarText({ counts, busy: false, markers: doubtful }),
    "$(warning) 1/1 proved, 1 with a caveat",
  );
});
