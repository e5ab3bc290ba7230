import * as vscode from "vscode";
import { Marks, currentEditor, isModule } from "./marks";
import { shareLibrary } from "./neighbour";
import { NOTHING, Panel } from "./panel";
import { Server, settings } from "./server";
import type { Target } from "./server";
import { nextUnproved } from "./summary";

/** Lets a held arrow key pass without a request for every line. */
const CURSOR_DELAY_MS = 30;

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const marks = new Marks(context.extensionUri);
  const panel = new Panel(context.extensionUri, (name, it) => server.execute(name, it));
  const server: Server = new Server(context.extensionPath, {
    status: (status) => marks.update(status),
    goal(goal) {
      const document = vscode.workspace.textDocuments.find((it) => it.uri.toString() === goal?.uri);
      panel.update({ goal, outdated: goal?.version !== document?.version });
      if (goal && !panel.hasBeenShown && settings().get("openGoalPanel")) {
        panel.show();
      }
    },
    induction(induction) {
      panel.update({ induction });
      if (induction?.verdict === "running") {
        panel.show();
      }
    },
    finding(finding) {
      panel.update({ finding });
      panel.show();
    },
    activity(activity) {
      panel.update({ activity });
      if (activity?.message === "") {
        panel.show();
      }
    },
    started(library) {
      if (library) {
        void shareLibrary(library, context.globalState);
      }
      marks.reset();
      panel.update({ trouble: null });
      followCursor();
    },
    stopped(trouble) {
      marks.reset(trouble);
      panel.update({ ...NOTHING, trouble });
    },
  });

  let cursorTimer: NodeJS.Timeout | undefined;
  function followCursor(): void {
    clearTimeout(cursorTimer);
    cursorTimer = setTimeout(() => {
      // An edit made from the panel moves the cursor of an editor that is not active.
      const editor = currentEditor();
      if (editor) {
        server.execute(
          "currentProofStep.set",
          target(editor, new vscode.Range(editor.selection.active, editor.selection.active)),
        );
      }
    }, CURSOR_DELAY_MS);
  }

  context.subscriptions.push(
    marks,
    panel,
    ...commands(server, marks, panel),
    vscode.window.onDidChangeTextEditorSelection(followCursor),
    vscode.window.onDidChangeVisibleTextEditors(() => marks.draw()),
    vscode.window.onDidChangeActiveTextEditor(() => {
      marks.draw();
      followCursor();
    }),
    vscode.workspace.onDidCloseTextDocument((document) => marks.forget(document)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (isModule(document) && contentChanges.length > 0) {
        marks.edited();
        panel.edited(document.uri.toString());
        followCursor();
      }
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("tlaps-rs.server")) {
        void server.restart();
      }
    }),
  );
  running = server;
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

function commands(server: Server, marks: Marks, panel: Panel): vscode.Disposable[] {
  const inEditor = (action: (editor: vscode.TextEditor) => unknown) => (): unknown => {
    const editor = currentEditor();
    return editor && action(editor);
  };
  const atSelection = (command: string): (() => unknown) =>
    inEditor((editor) => server.execute(command, target(editor, editor.selection)));
  const all: Record<string, () => unknown> = {
    showGoal: () => panel.show(),
    checkStep: atSelection("check-step"),
    checkFile: inEditor((editor) => server.execute("check-step", target(editor))),
    fixStep: atSelection("fix-step"),
    fixTheorem: atSelection("fix-theorem"),
    fixFile: atSelection("fix-file"),
    findProof: atSelection("find-proof"),
    checkInvariant: atSelection("induct"),
    strengthen: atSelection("strengthen"),
    modelCheck: inEditor((editor) => server.execute("model-check", target(editor))),
    translate: atSelection("translate"),
    decompose: () => vscode.commands.executeCommand("editor.action.refactor"),
    nextUnproved: inEditor((editor) => goToNextUnproved(editor, marks)),
    stop: () => server.execute("stop"),
    restart: () => server.restart(),
  };
  return Object.entries(all).map(([name, run]) =>
    vscode.commands.registerCommand(`tlaps-rs.${name}`, run),
  );
}

async function goToNextUnproved(editor: vscode.TextEditor, marks: Marks): Promise<void> {
  const next = nextUnproved(
    marks.statusOf(editor.document)?.markers ?? [],
    editor.selection.active.line,
  );
  if (next) {
    const { line, character } = next.range.start;
    const selection = new vscode.Range(line, character, line, character);
    await vscode.window.showTextDocument(editor.document, {
      selection,
      viewColumn: editor.viewColumn,
    });
  }
}

function target({ document }: vscode.TextEditor, range?: vscode.Range): Target {
  return {
    uri: document.uri.toString(),
    version: document.version,
    range: range && { start: range.start, end: range.end },
  };
}
