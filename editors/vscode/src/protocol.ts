// What the server sends beyond the standard protocol, and what the panel is sent.

export type Status = "proved" | "failed" | "omitted" | "missing" | "pending" | "progress";
export type Counts = Record<Status, number>;

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Marker {
  status: Status;
  range: Range;
  /** The status is that of a step inside it. */
  inherited: boolean;
}

/** `tlaps-rs/status`. */
export interface DocumentStatus {
  uri: string;
  version: number;
  markers: Marker[];
  counts: Counts;
  busy: boolean;
}

export interface Formula {
  name: string | null;
  text: string;
  expanded: string | null;
}

export interface Table {
  constants: [string, string][];
  columns: string[];
  rows: [string, (string | null)[]][];
}

export interface Failure {
  description: string | null;
  message: string;
  sequent: string | null;
  counterexample: Table | null;
}

export type Fix = { state: "found"; proof: string } | { state: "searching" | "none" };

/** `tlaps-rs/goal`. */
export interface Goal {
  uri: string;
  version: number;
  range: Range;
  theorem: string | null;
  step: string;
  status: Status;
  steps: Counts;
  declared: string[];
  hypotheses: Formula[];
  goal: Formula;
  expanded: string[];
  unexpanded: string[];
  failures: Failure[];
  fix: Fix | null;
}

/** `tlaps-rs/induction`. */
export interface Induction {
  invariant: string;
  verdict: "running" | "inductive" | "not-inductive" | "violated" | "unknown";
  message: string;
  open: [string, string][];
  counterexample: Table | null;
}

export interface PanelState {
  goal: Goal | null;
  /** The text has changed since `goal` was worked out. */
  outdated: boolean;
  induction: Induction | null;
  /** Why there is no server. */
  trouble: string | null;
}

export type PanelMessage = "ready" | "applyFix" | "closeInduction";
