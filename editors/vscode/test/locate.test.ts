import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { after, test } from "node:test";
import { locateServer, withLibrary } from "../src/locate";
import type { Places } from "../src/locate";

const root = mkdtempSync(join(tmpdir(), "locate-"));
after(() => rmSync(root, { recursive: true }));
for (const file of [
  "bundle/server/bin/tlaps-rs",
  "path/tlaps-rs",
  "path/other",
  "home/mine",
  "text/tlaps-rs",
]) {
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), "", { mode: file.startsWith("text") ? 0o644 : 0o755 });
}

function found(changes: Partial<Places>): string {
  const located = locateServer({
    setting: "",
    extensionFolder: join(root, "bundle"),
    workspaceFolder: root,
    home: join(root, "home"),
    path: `${join(root, "text")}:${join(root, "path")}`,
    ...changes,
  });
  return "program" in located ? relative(root, located.program) : located.trouble;
}

test("the setting comes first, then the bundled program, then PATH", () => {
  assert.equal(found({ setting: "~/mine" }), "home/mine");
  assert.equal(found({ setting: "home/mine" }), "home/mine");
  assert.equal(found({ setting: "other" }), "path/other");
  assert.equal(found({}), "bundle/server/bin/tlaps-rs");
  assert.equal(found({ extensionFolder: root }), "path/tlaps-rs");
});

test("a wrong setting is reported, and not passed over", () => {
  for (const setting of ["./absent", "text/tlaps-rs", "./path"]) {
    assert.match(found({ setting }), /server\.path does not name a program/);
  }
});

test("a relative entry of PATH is not searched", () => {
  assert.match(
    found({ extensionFolder: root, path: relative(".", join(root, "path")) }),
    /^Cannot find/,
  );
});

test("the library takes the place of an earlier version's on a search path", () => {
  const [old, now] = ["/c/tlaps-rs/library-0a", "/c/tlaps-rs/library-1b"];
  assert.deepEqual(withLibrary([old, "/my/library-0a"], now), ["/my/library-0a", now]);
});
