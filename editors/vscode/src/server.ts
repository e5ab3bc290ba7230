import { homedir } from "node:os";
import * as vscode from "vscode";
import { CloseAction, ErrorAction, LanguageClient, State } from "vscode-languageclient/node";
import type { CloseHandlerResult } from "vscode-languageclient/node";
import { locateServer } from "./locate";
import { withoutDoubles } from "./neighbour";
import type { Activity, DocumentStatus, Goal, Induction, Finding, Range } from "./protocol";

export interface Listener {
  status(status: DocumentStatus): void;
  goal(goal: Goal | null): void;
  induction(induction: Induction | null): void;
  finding(finding: Finding): void;
  activity(activity: Activity | null): void;
  /** `library` is the folder of the bundled modules. */
  started(library: string | undefined): void;
  /** Nothing that the server has said holds any longer. */
  stopped(trouble: string): void;
}

export interface Target {
  uri: string;
  version?: number;
  range?: Range;
  name?: string;
}

interface Extras {
  moduleSearchPaths?: string[];
}

const MOST_CRASHES = 5;
const CRASH_WINDOW_MS = 180_000;
const STAY_DOWN = { action: CloseAction.DoNotRestart, handled: true };

/** Finds the language server, starts it and keeps it running. */
export class Server {
  private client: LanguageClient | undefined;
  private crashes: number[] = [];
  private restarts = Promise.resolve();
  private readonly log = vscode.window.createOutputChannel("TLA+ Proofs");

  constructor(
    private readonly extensionFolder: string,
    private readonly listener: Listener,
  ) {}

  restart(): Promise<void> {
    this.restarts = this.restarts.then(() => this.stop()).then(() => this.start());
    return this.restarts;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    // It throws if the server never started or is stuck, and is rid of the process either way.
    await client?.dispose().catch(() => undefined);
  }

  /** Does nothing while the server is down. */
  execute(command: string, target?: Target): void {
    const parameters = {
      command: `tlaps-rs.${command}.lsp`,
      arguments: target
        ? [{ uri: target.uri, version: target.version }, target.range, target.name]
        : [],
    };
    if (this.client?.isRunning()) {
      this.client.sendRequest("workspace/executeCommand", parameters).catch((error: unknown) => {
        this.log.appendLine(`${command}: ${String(error)}`);
      });
    }
  }

  /** It does not wait, so that a server that never answers can still be replaced. */
  private start(): void {
    const workspaceFolder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
    const located = locateServer({
      setting: settings().get("server.path", ""),
      extensionFolder: this.extensionFolder,
      workspaceFolder,
      home: homedir(),
      path: process.env.PATH ?? "",
    });
    if ("trouble" in located) {
      return this.giveUp(located.trouble);
    }
    const args = ["lsp", ...settings().get<string[]>("server.arguments", [])];
    // Without a workspace there is no good place for the cache.
    if (!workspaceFolder && !args.some((flag) => /^--(no-)?cache/.test(flag))) {
      args.push("--no-cache");
    }
    this.crashes = [];
    const client = this.connect(located.program, args);
    this.client = client;
    client.start().catch(() => {
      if (this.client === client) {
        this.giveUp("tlaps-rs did not start. Its log says why.");
      }
    });
  }

  private connect(command: string, args: string[]): LanguageClient {
    const client: LanguageClient = new LanguageClient(
      "tlaps-rs",
      "TLA+ Proofs",
      { command, args },
      {
        documentSelector: [{ scheme: "file", language: "tlaplus" }],
        outputChannel: this.log,
        middleware: withoutDoubles(),
        synchronize: { configurationSection: "tlaps-rs" },
        initializationOptions: () => ({
          goals: true,
          onDemand: settings().get("onDemand"),
          moduleSearchPaths: settings().get("moduleSearchPaths"),
          translateOnSave: settings().get("translateOnSave"),
        }),
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed: () => (this.client === client ? this.afterCrash() : STAY_DOWN),
        },
      },
    );
    client.onNotification("tlaps-rs/status", (it: DocumentStatus) => this.listener.status(it));
    client.onNotification("tlaps-rs/goal", (it: Goal | null) => this.listener.goal(it));
    client.onNotification("tlaps-rs/induction", (it: Induction | null) =>
      this.listener.induction(it),
    );
    client.onNotification("tlaps-rs/finding", (it: Finding) => this.listener.finding(it));
    client.onNotification("tlaps-rs/activity", (it: Activity | null) => this.listener.activity(it));
    client.onDidChangeState(({ oldState, newState }) => {
      if (newState === State.Running) {
        const extras = client.initializeResult?.capabilities.experimental as Extras | undefined;
        this.listener.started(extras?.moduleSearchPaths?.[0]);
      } else if (oldState === State.Running) {
        client.diagnostics?.clear();
        this.listener.stopped("tlaps-rs is not running.");
      }
    });
    return client;
  }

  private afterCrash(): CloseHandlerResult {
    const now = Date.now();
    this.crashes = [...this.crashes.filter((time) => now - time < CRASH_WINDOW_MS), now];
    if (this.crashes.length < MOST_CRASHES) {
      return { action: CloseAction.Restart, handled: true };
    }
    this.giveUp("tlaps-rs keeps stopping, and will not be started again. Its log says why.");
    return STAY_DOWN;
  }

  private giveUp(trouble: string): void {
    this.listener.stopped(trouble);
    void vscode.window.showErrorMessage(trouble, "Open Settings", "Show Log").then((choice) => {
      if (choice === "Open Settings") {
        void vscode.commands.executeCommand("workbench.action.openSettings", "tlaps-rs.server");
      } else if (choice === "Show Log") {
        this.log.show();
      }
    });
  }
}

export function settings(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("tlaps-rs");
}
