// The way from the page back to the extension.

import type { PanelMessage } from "../protocol";

declare function acquireVsCodeApi(): {
  postMessage(message: PanelMessage): void;
  getState(): boolean | undefined;
  setState(expands: boolean): void;
};

export const host = acquireVsCodeApi();
