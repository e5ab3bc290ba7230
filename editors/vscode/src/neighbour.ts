// Getting along with the official TLA+ extension, when both are installed.

import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";
import { withLibrary } from "./locate";

/** Its present name, and the one before. */
const NAMES = ["tlaplus.vscode-ide", "alygin.vscode-tlaplus"];
const DECLINED = "declinedLibrary";

function isInstalled(): boolean {
  return NAMES.some((name) => vscode.extensions.getExtension(name));
}

/** VS Code shows what every provider answers, so we answer only what the other does not. */
export function withoutDoubles(): Middleware {
  const beingAsked = new Set<string>();
  return {
    provideDocumentSymbols: (document, token, next) => (isInstalled() ? [] : next(document, token)),
    async provideDefinition(document, position, token, next) {
      const place = `${document.uri.toString()}:${position.line}:${position.character}`;
      // Asking every provider comes back here.
      if (beingAsked.has(place)) {
        return null;
      }
      if (isInstalled()) {
        beingAsked.add(place);
        try {
          const command = "vscode.executeDefinitionProvider";
          const found = await vscode.commands.executeCommand<unknown[]>(
            command,
            document.uri,
            position,
          );
          if (found.length > 0) {
            return null;
          }
        } finally {
          beingAsked.delete(place);
        }
      }
      return next(document, position, token);
    },
  };
}

/** Its parser finds TLAPS.tla only along its own search path, which is the user's to change. */
export async function shareLibrary(library: string, memory: vscode.Memento): Promise<void> {
  const settings = vscode.workspace.getConfiguration("tlaplus");
  const paths = settings.inspect<string[]>("moduleSearchPaths")?.globalValue ?? [];
  const wanted = withLibrary(paths, library);
  if (!isInstalled() || paths.includes(library) || memory.get(DECLINED)) {
    return;
  }
  // If it replaces the library of an earlier version, the user has agreed before.
  const choice =
    wanted.length <= paths.length
      ? "Add"
      : await vscode.window.showInformationMessage(
          "The TLA+ extension's parser cannot find TLAPS and the other proof modules. Add their folder to tlaplus.moduleSearchPaths?",
          "Add",
          "Never",
        );
  if (choice === "Add") {
    await settings.update("moduleSearchPaths", wanted, vscode.ConfigurationTarget.Global);
  } else if (choice === "Never") {
    await memory.update(DECLINED, true);
  }
}
