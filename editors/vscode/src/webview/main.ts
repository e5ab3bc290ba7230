// The page inside the goal panel.

import type { Activity, PanelState } from "../protocol";
import { finding, induction } from "./checks";
import { button, element } from "./elements";
import { step } from "./goal";
import { host } from "./host";
import { hideTooltip } from "./names";

let state: PanelState | undefined;

window.addEventListener("message", (event: MessageEvent<PanelState>) => {
  state = event.data;
  render();
});
host.postMessage({ kind: "ready" });

function render(): void {
  const hint = state?.trouble ?? "Put the cursor in a proof to see its goal.";
  const parts = [
    state?.activity && activity(state.activity),
    state?.finding && finding(state.finding),
    state?.induction && induction(state.induction),
    state?.goal && step(state.goal, state.outdated, render),
  ].filter((part) => !!part);
  hideTooltip();
  document
    .querySelector("main")
    ?.replaceChildren(...(parts.length > 0 ? parts : [element("p", "quiet", hint)]));
}

function activity({ title, message }: Activity): HTMLElement {
  return element(
    "article",
    "activity",
    element("span", "", element("strong", "", `${title}… `), element("span", "quiet", message)),
    button("link", "Cancel", () => host.postMessage({ kind: "cancel" })),
  );
}
