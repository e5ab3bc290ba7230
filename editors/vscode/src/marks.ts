import * as vscode from "vscode";
import type { DocumentStatus } from "./protocol";
import { ICONS, iconsByLine, statusBarText } from "./summary";
import type { Icon } from "./summary";

/** How long the marks of an older text may stay while the server catches up. */
const GRACE_MS = 500;

const RULER_COLOURS: Partial<Record<Icon, string>> = { missing: "editorWarning.foreground" };

/** The marks in the gutter, and the count in the status bar. */
export class Marks implements vscode.Disposable {
  private readonly statuses = new Map<string, DocumentStatus>();
  private readonly decorations = new Map<Icon, vscode.TextEditorDecorationType>();
  private readonly item = vscode.window.createStatusBarItem(
    "proofs",
    vscode.StatusBarAlignment.Left,
  );
  private trouble: string | undefined;
  private expiry: NodeJS.Timeout | undefined;

  constructor(extension: vscode.Uri) {
    this.item.name = "TLA+ Proofs";
    for (const icon of ICONS) {
      const colour = RULER_COLOURS[icon];
      const decoration = vscode.window.createTextEditorDecorationType({
        gutterIconPath: vscode.Uri.joinPath(extension, "media", `${icon}.svg`),
        gutterIconSize: "14px",
        overviewRulerColor: colour && new vscode.ThemeColor(colour),
      });
      this.decorations.set(icon, decoration);
    }
  }

  /** Nothing if the server has not caught up with the text. */
  statusOf(document: vscode.TextDocument): DocumentStatus | undefined {
    const status = this.statuses.get(document.uri.toString());
    return status?.version === document.version ? status : undefined;
  }

  update(status: DocumentStatus): void {
    this.statuses.set(status.uri, status);
    this.draw(
      vscode.window.visibleTextEditors.filter((it) => this.statusOf(it.document) === status),
    );
  }

  forget(document: vscode.TextDocument): void {
    this.statuses.delete(document.uri.toString());
  }

  edited(): void {
    this.expiry ??= setTimeout(() => {
      this.expiry = undefined;
      this.draw();
    }, GRACE_MS);
  }

  /** The server has started or, with `trouble`, has stopped. */
  reset(trouble?: string): void {
    this.trouble = trouble;
    this.statuses.clear();
    this.draw();
  }

  draw(editors = vscode.window.visibleTextEditors): void {
    for (const editor of editors.filter((it) => isModule(it.document))) {
      const icons = [...iconsByLine(this.statusOf(editor.document)?.markers ?? [])];
      for (const [icon, decoration] of this.decorations) {
        const lines = icons.filter(([, it]) => it === icon);
        editor.setDecorations(
          decoration,
          lines.map(([line]) => new vscode.Range(line, 0, line, 0)),
        );
      }
      if (editor === currentEditor() && this.statusOf(editor.document)) {
        clearTimeout(this.expiry);
        this.expiry = undefined;
      }
    }
    if (editors.length > 0 || !currentEditor()) {
      this.count();
    }
  }

  private count(): void {
    const editor = currentEditor();
    if (!editor) {
      return this.item.hide();
    }
    const status = this.statusOf(editor.document);
    const waiting = this.trouble
      ? "$(warning) tlaps-rs is not running"
      : "$(sync~spin) reading proofs";
    this.item.text = status ? statusBarText(status) : waiting;
    this.item.tooltip = this.trouble ?? "Proof obligations. Click for the next unproved step.";
    this.item.command = this.trouble ? "tlaps-rs.restart" : "tlaps-rs.nextUnproved";
    this.item.show();
  }

  dispose(): void {
    clearTimeout(this.expiry);
    vscode.Disposable.from(this.item, ...this.decorations.values()).dispose();
  }
}

export function isModule(document: vscode.TextDocument): boolean {
  return document.languageId === "tlaplus" && document.uri.scheme === "file";
}

/** The active module or, while the goal panel has the focus, one that is visible. */
export function currentEditor(): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return (activeTextEditor ? [activeTextEditor] : visibleTextEditors).find((it) =>
    isModule(it.document),
  );
}
