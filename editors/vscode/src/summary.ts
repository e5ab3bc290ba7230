// What the gutter and the status bar make of a document's status.

import type { DocumentStatus, Marker } from "./protocol";

/** The worst first. A step that fails only through a step inside it gets a quieter mark. */
export const ICONS = [
  "failed",
  "missing",
  "inherited",
  "omitted",
  "progress",
  "pending",
  "caveat",
  "proved",
] as const;
export type Icon = (typeof ICONS)[number];

/** For each line on which steps start, the icon of the worst. */
export function iconsByLine(markers: Marker[]): Map<number, Icon> {
  const icons = new Map<number, Icon>();
  for (const { status, inherited, range, caveat } of markers) {
    const icon = caveat ? "caveat" : status === "failed" && inherited ? "inherited" : status;
    if (ICONS.indexOf(icon) <= ICONS.indexOf(icons.get(range.start.line) ?? "proved")) {
      icons.set(range.start.line, icon);
    }
  }
  return icons;
}

/** The first step after `line` that needs work, going round to the start. */
export function nextUnproved(markers: Marker[], line: number): Marker | undefined {
  const open = markers.filter(
    (it) => !it.inherited && ["failed", "missing", "omitted"].includes(it.status),
  );
  return open.find((marker) => marker.range.start.line > line) ?? open[0];
}

export function statusBarText({
  counts,
  busy,
  markers,
}: Omit<DocumentStatus, "uri" | "version">): string {
  const caveats = markers.filter((it) => it.caveat).length;
  const unwritten = counts.missing + counts.omitted;
  const all = counts.proved + counts.failed + counts.pending + counts.progress + unwritten;
  const icon = busy
    ? "sync~spin"
    : counts.failed
      ? "error"
      : counts.proved === all
        ? caveats
          ? "warning"
          : "pass"
        : "circle-large-outline";
  const parts = [
    all === 0 ? "no proofs" : `${counts.proved}/${all} proved`,
    counts.failed && `${counts.failed} failed`,
    unwritten && `${unwritten} without proof`,
    caveats && `${caveats} with a caveat`,
  ];
  return `$(${icon}) ${parts.filter(Boolean).join(", ")}`;
}
