// VS Code with the packaged extension, served on loopback and shown in Chromium.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import type { ChildProcess } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";
import type { Browser, FrameLocator, Locator, Page } from "playwright-core";

/** It only ends a broken test. */
const DEADLINE_MS = Number(process.env.DEADLINE_MS ?? 90_000);

const SETTINGS = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.startupEditor": "none",
  "workbench.activityBar.location": "hidden",
  "workbench.layoutControl.enabled": false,
  "window.commandCenter": false,
  "breadcrumbs.enabled": false,
  "editor.minimap.enabled": false,
  "editor.scrollBeyondLastLine": false,
  "editor.occurrencesHighlight": "off",
  "editor.stickyScroll.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono, monospace",
  "editor.fontSize": 13,
  "files.autoSave": "off",
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "workbench.settings.enableNaturalLanguageSearch": false,
  "json.schemaDownload.enable": false,
  "git.enabled": false,
};

const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

function required(name: string): string {
  const value = process.env[name];
  assert.ok(value, `${name} is not set: run scripts/test-in-browser`);
  return value;
}

type Step = (name: string, run: () => Promise<void>) => void;

/** For tests that each go on from where the one before stopped, and so end at the first failure. */
export function story(code: Workbench, start: () => Promise<void>): Step {
  let hasFailed = false;
  before(start);
  after(() => code.close());
  return (name, run) => {
    void test(name, async () => {
      assert.ok(!hasFailed, "an earlier test has failed");
      hasFailed = true;
      await run().catch(async (error: unknown) => {
        await code.screenshot("failure");
        throw error;
      });
      hasFailed = false;
    });
  };
}

export class Workbench {
  page!: Page;
  private browser: Browser | undefined;
  private server: ChildProcess | undefined;
  private readonly root = mkdtempSync(join(tmpdir(), "tlaps-rs-browser-"));

  private file = "";

  async open(module: string, text: string): Promise<void> {
    const folder = join(this.root, "proofs");
    mkdirSync(folder);
    this.file = join(folder, module);
    writeFileSync(this.file, text);
    mkdirSync(join(this.root, "data/User"), { recursive: true });
    writeFileSync(join(this.root, "data/User/settings.json"), JSON.stringify(SETTINGS));
    const address = await this.serve();
    this.browser = await chromium.launch({
      executablePath: required("CHROMIUM"),
      args: CHROMIUM_FLAGS,
    });
    this.page = await this.browser.newPage({
      viewport: { width: 1240, height: 720 },
      deviceScaleFactor: 1.5,
      locale: "en-US",
    });
    this.page.setDefaultTimeout(DEADLINE_MS);
    await this.page.goto(`${address}?folder=${folder}`);
    await this.page.getByRole("treeitem", { name: module }).dblclick();
    await this.count("TLA+").waitFor();
    await this.page.keyboard.press("Control+b");
  }

  /** Installs a stand-in for the official extension. It must come before `open`. */
  addNeighbour(): void {
    const folder = join(this.root, "extensions/tlaplus.vscode-ide-0.0.1");
    cpSync("test/browser/neighbour", folder, { recursive: true });
  }

  userSettings(): string {
    return readFileSync(join(this.root, "data/User/settings.json"), "utf8");
  }

  /** Saves the file, and gives its text. */
  async saved(): Promise<string> {
    await this.run("File: Save All Files");
    await this.page.locator(".tab.dirty").waitFor({ state: "detached" });
    return readFileSync(this.file, "utf8");
  }

  /** Presses Enter, and waits for the cursor to be in this column of the next line. */
  async enter(column: number): Promise<void> {
    const line = Number(/Ln (\d+)/.exec((await this.count("Ln ").textContent()) ?? "")?.[1]);
    await this.page.keyboard.press("Enter");
    await this.count(new RegExp(`Ln ${line + 1}, Col ${column}\\b`)).waitFor();
  }

  private async serve(): Promise<string> {
    const flags = [
      join(required("CODE_SERVER"), "out/node/entry.js"),
      `--config=${join(this.root, "config.yaml")}`,
      `--user-data-dir=${join(this.root, "data")}`,
      `--extensions-dir=${join(this.root, "extensions")}`,
      "--disable-telemetry",
      "--disable-update-check",
    ];
    // Only the bundled server is to be found.
    const PATH = required("PATH")
      .split(":")
      .filter((it) => !existsSync(join(it, "tlaps-rs")))
      .join(":");
    const env = {
      ...process.env,
      PATH,
      EXTENSIONS_GALLERY: "{}",
      XDG_CACHE_HOME: this.root,
      XDG_DATA_HOME: this.root,
    };
    execFileSync(process.execPath, [...flags, "--install-extension", required("VSIX")], { env });
    flags.push(
      "--auth=none",
      "--bind-addr=127.0.0.1:0",
      "--disable-workspace-trust",
      "--disable-proxy",
    );
    const server = spawn(process.execPath, flags, {
      env,
      detached: true,
      stdio: ["ignore", "pipe", "inherit"],
    });
    this.server = server;
    for await (const line of createInterface({ input: server.stdout })) {
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+\/)/.exec(line)?.[1];
      if (address) {
        server.stdout.resume();
        return address;
      }
    }
    throw new Error("code-server ended before it listened");
  }

  async close(): Promise<void> {
    await this.browser?.close();
    if (this.server?.pid) {
      process.kill(-this.server.pid, "SIGKILL");
    }
    rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Runs a command from the palette. */
  async run(title: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-box input").fill(`>${title}`);
    await this.page
      .locator(".quick-input-list .monaco-list-row", { hasText: title })
      .first()
      .click();
  }

  /** The process of the language server that this workbench has started. */
  languageServer(): number {
    const isOurs = (id: string): boolean => {
      try {
        const [program, command] = readFileSync(`/proc/${id}/cmdline`, "utf8").split("\0");
        return command === "lsp" && !!program?.startsWith(this.root);
      } catch {
        return false;
      }
    };
    const id = readdirSync("/proc").find(isOurs);
    assert.ok(id, "the bundled server is running");
    return Number(id);
  }

  get panel(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  line(text: string): Locator {
    return this.page.locator(".view-line", { hasText: text }).first();
  }

  count(text: string | RegExp): Locator {
    return this.page.locator(".statusbar-item", { hasText: text }).first();
  }

  async goToEndOf(text: string): Promise<void> {
    // Clear of the light bulb, and of the lens.
    await this.line(text).click({ position: { x: 60, y: 9 } });
    await this.page.keyboard.press("End");
  }

  /** Waits for the gutter to show `icon` beside the line, or no mark at all. */
  async expectMark(text: string, icon: string | null): Promise<void> {
    let found: string | null | undefined;
    for (const started = Date.now(); found !== icon && Date.now() - started < DEADLINE_MS;) {
      const top = (await this.line(text).boundingBox())?.y ?? NaN;
      found = await this.page.evaluate<string | null>(`
        [...document.querySelectorAll(".glyph-margin-widgets > div")]
          .filter((glyph) => Math.abs(glyph.getBoundingClientRect().y - ${top}) < 2)
          .map((glyph) => /(\\w+)\\.svg/.exec(decodeURIComponent(getComputedStyle(glyph).backgroundImage).replace(/.*\\//, ""))?.[1])
          .find(Boolean) ?? null`);
      await this.page.waitForTimeout(50);
    }
    assert.equal(found, icon);
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: `out/screenshots/${name}.png` });
  }
}
