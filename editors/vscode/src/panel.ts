import { randomBytes } from "node:crypto";
import * as vscode from "vscode";
import { currentEditor } from "./marks";
import type { Location, PanelMessage, PanelState } from "./protocol";
import type { Target } from "./server";

export const NOTHING = { goal: null, induction: null, finding: null, activity: null };

/** The goal panel. Its page is fixed, and all that it shows reaches it as data. */
export class Panel implements vscode.Disposable {
  private state: PanelState = { ...NOTHING, outdated: false, trouble: null };
  private panel: vscode.WebviewPanel | undefined;
  hasBeenShown = false;

  constructor(
    private readonly extension: vscode.Uri,
    private readonly execute: (command: string, target?: Target) => void,
  ) {}

  update(change: Partial<PanelState>): void {
    this.state = { ...this.state, ...change };
    void this.panel?.webview.postMessage(this.state);
  }

  edited(uri: string): void {
    if (this.state.goal?.uri === uri) {
      this.update({ outdated: true });
    }
    if (this.state.finding?.uri === uri) {
      this.update({ finding: { ...this.state.finding, outdated: true } });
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
    const { goal, induction } = this.state;
    if (message.kind === "ready") {
      this.update({});
    } else if (message.kind === "closeFinding") {
      this.update({ finding: null });
    } else if (message.kind === "closeInduction") {
      this.execute("close-invariant");
    } else if (message.kind === "cancel") {
      this.execute("cancel");
    } else if (message.kind === "reveal") {
      void reveal(message.location);
    } else if (message.kind === "strengthen" && induction) {
      this.execute("strengthen", { uri: induction.uri, name: induction.invariant });
    } else if (message.kind === "applyFix" && goal) {
      this.execute("fix-step", goal);
    } else if ("name" in message && goal) {
      const command = message.kind === "citeFact" ? "cite-fact" : "cite-definition";
      this.execute(command, { ...goal, name: message.name });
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

/** In the column of a module, and not over the panel. */
async function reveal({ uri, range: { start, end } }: Location): Promise<void> {
  const selection = new vscode.Range(start.line, start.character, end.line, end.character);
  const viewColumn = currentEditor()?.viewColumn ?? vscode.ViewColumn.One;
  await vscode.window.showTextDocument(vscode.Uri.parse(uri), { selection, viewColumn });
}
