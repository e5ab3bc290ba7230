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

export interface Location {
  uri: string;
  range: Range;
}

export interface Marker {
  status: Status;
  range: Range;
  /** The status is that of a step inside it. */
  inherited: boolean;
  /** Why a theorem that is proved gets no plain tick. */
  caveat?: string;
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
  /** The step before did not have it. */
  isNew: boolean;
}

/** What each name that is shown stands for. */
export type Names = Record<string, { text: string; location: Location | null }>;

export interface Conjunct {
  name: string;
  text: string;
  fails: boolean;
  location: Location | null;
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

export type Fix =
  { state: "found"; proof: string; reason: string | null } | { state: "searching" | "none" };

/** `tlaps-rs/goal`. */
export interface Goal {
  uri: string;
  version: number;
  range: Range;
  theorem: string | null;
  step: string;
  /** The cursor is past `step`, where the next one would go. */
  isAfter: boolean;
  takesCitations: boolean;
  status: Status;
  caveat: string | null;
  steps: Counts;
  declared: string[];
  hypotheses: Formula[];
  goal: Formula;
  previousGoal: string | null;
  conjuncts: Conjunct[];
  citable: { name: string; text: string }[];
  names: Names;
  expanded: string[];
  unexpanded: string[];
  failures: Failure[];
  /** A behaviour of which the theorem itself is false. */
  behaviour: { message: string; table: Table } | null;
  fix: Fix | null;
}

export type Cell = "proved" | "refuted" | "unknown";

export interface Grid {
  /** Each name with its formula. */
  conjuncts: [string, string][];
  /** Each action with a cell for each conjunct. */
  rows: [string, (Cell | null)[]][];
}

/** `tlaps-rs/induction`. */
export interface Induction {
  uri: string;
  invariant: string;
  verdict: "running" | "inductive" | "not-inductive" | "violated" | "unknown";
  message: string;
  /** Why the answer may not hold of the present text. */
  outdated: string | null;
  canStrengthen: boolean;
  open: [string, string][];
  grid: Grid | null;
  counterexample: Table | null;
}

/** `tlaps-rs/finding`. */
export interface Finding {
  uri: string;
  title: string;
  /** As `model-check` names it, or `unknown`. */
  verdict: string;
  message: string;
  counterexample: Table | null;
  text: string | null;
  /** The extension sets it when the text changes. */
  outdated?: boolean;
}

/** `tlaps-rs/activity`: a search that the user has asked for. */
export interface Activity {
  title: string;
  message: string;
}

export interface PanelState {
  goal: Goal | null;
  /** The text has changed since `goal` was worked out. */
  outdated: boolean;
  induction: Induction | null;
  finding: Finding | null;
  activity: Activity | null;
  /** Why there is no server. */
  trouble: string | null;
}

export type PanelMessage =
  | { kind: "ready" | "applyFix" | "strengthen" | "cancel" | "closeInduction" | "closeFinding" }
  | { kind: "citeFact" | "citeDefinition"; name: string }
  | { kind: "reveal"; location: Location };
