import { accessSync, constants, statSync } from "node:fs";
import { delimiter, isAbsolute, join, resolve } from "node:path";

export interface Places {
  setting: string;
  extensionFolder: string;
  workspaceFolder: string | undefined;
  home: string;
  path: string;
}

export type Located = { program: string } | { trouble: string };

/** Tries the setting if there is one, and otherwise the bundled program and then PATH. */
export function locateServer(places: Places): Located {
  const { setting, extensionFolder, workspaceFolder, home, path } = places;
  // A relative entry would run a program from whatever folder happens to be open.
  const onPath = (name: string): string[] =>
    path
      .split(delimiter)
      .filter(isAbsolute)
      .map((folder) => join(folder, name));
  let candidates = [join(extensionFolder, "server", "bin", "tlaps-rs"), ...onPath("tlaps-rs")];
  if (setting.startsWith("~/")) {
    candidates = [join(home, setting.slice(2))];
  } else if (setting.includes("/")) {
    candidates = [resolve(workspaceFolder ?? home, setting)];
  } else if (setting) {
    candidates = onPath(setting);
  }
  const program = candidates.find(isProgram);
  if (program) {
    return { program };
  }
  return {
    trouble: setting
      ? "The setting tlaps-rs.server.path does not name a program that can be run."
      : "Cannot find tlaps-rs. Put it on PATH, or name it in the setting tlaps-rs.server.path.",
  };
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A search path with the folder of the bundled modules, in place of that of any other version. */
export function withLibrary(paths: string[], library: string): string[] {
  return [...paths.filter((path) => !/\/tlaps-rs\/library-[0-9a-f]+$/.test(path)), library];
}
