import { randomBytes } from "node:crypto";
import * as vscode from "vscode";
import type { Goal, PanelMessage, PanelState } from "./protocol";

/** The goal panel. Its page is fixed, and all that it shows reaches it as data. */
export class Panel implements vscode.Disposable {
  private state: PanelState = { goal: null, outdated: false, induction: null, trouble: null };
  private panel: vscode.WebviewPanel | undefined;
  hasBeenShown = false;

  constructor(
    private readonly extension: vscode.Uri,
    private readonly applyFix: (goal: Goal) => void,
  ) {}

  update(change: Partial<PanelState>): void {
    this.state = { ...this.state, ...change };
    void this.panel?.webview.postMessage(this.state);
  }

  edited(uri: string): void {
    if (this.state.goal?.uri === uri) {
      this.update({ outdated: true });
    }
  }

  show(): void {
    this.hasBeenShown = true;
    if (this.panel) {
      return this.panel.reveal(undefined, true);
    }
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const options = { enableScripts: true, localResourceRoots: [this.extension] };
    const panel = vscode.window.createWebviewPanel("tlaps-rs.goal", "Goal", place, options);
    panel.webview.html = this.page(panel.webview);
    panel.webview.onDidReceiveMessage((message: PanelMessage) => this.receive(message));
    panel.onDidDispose(() => (this.panel = undefined));
    this.panel = panel;
  }

  private receive(message: PanelMessage): void {
    if (message === "applyFix" && this.state.goal) {
      this.applyFix(this.state.goal);
    } else {
      this.update(message === "closeInduction" ? { induction: null } : {});
    }
  }

  private page(webview: vscode.Webview): string {
    const nonce = randomBytes(16).toString("hex");
    const address = (...path: string[]): string =>
      webview.asWebviewUri(vscode.Uri.joinPath(this.extension, ...path)).toString();
    const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
    return `<!DOCTYPE html>
      <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="${policy}">
        <link rel="stylesheet" href="${address("media", "panel.css")}">
        <title>Goal</title>
      </head>
      <body><main></main><script nonce="${nonce}" src="${address("dist", "panel.js")}"></script></body>
      </html>`;
  }

  dispose(): void {
    this.panel?.dispose();
  }
}
