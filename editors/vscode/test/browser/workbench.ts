// VS Code with the packaged extension, served on loopback and shown in Chromium.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import type { ChildProcess } from "node:child_process";
import {
  copyFileSync,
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
import { chromium } from "playwright-core";
import type { Browser, FrameLocator, Locator, Page } from "playwright-core";

/** It only ends a broken test. */
const DEADLINE_MS = 90_000;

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

export class Workbench {
  page!: Page;
  private browser: Browser | undefined;
  private server: ChildProcess | undefined;
  private readonly root = mkdtempSync(join(tmpdir(), "tlaps-rs-browser-"));

  async open(module: string): Promise<void> {
    const folder = join(this.root, "proofs");
    mkdirSync(folder);
    copyFileSync(join("test/browser", module), join(folder, module));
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
    await this.line("MODULE").waitFor();
    await this.page.keyboard.press("Control+b");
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

  count(text: string): Locator {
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
