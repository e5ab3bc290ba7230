// Cuts formulas and values into pieces to be coloured or marked. The pieces join up to the text.

export interface Piece {
  text: string;
  kind: "plain" | "keyword" | "string" | "number" | "changed";
}

const TOKEN =
  /"(?:[^"\\]|\\.)*"|\\[A-Za-z]+|\/\\|\\\/|<=>|=>|<<|>>|<\d+>\w*|\w+(?:!\w+)*|\s+|[^]/gu;
const KEYWORD =
  /^(?:\\[A-Za-z]+|\/\\|\\\/|<=>|=>|ASSUME|BY|CASE|CHOOSE|DEF|DOMAIN|ELSE|ENABLED|EXCEPT|FALSE|IF|LAMBDA|NEW|OBVIOUS|OTHER|PROVE|SUBSET|THEN|TRUE|UNCHANGED|UNION)$/;

function tokens(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

export function coloured(formula: string): Piece[] {
  const kind = (token: string): Piece["kind"] =>
    KEYWORD.test(token)
      ? "keyword"
      : /^"./.test(token)
        ? "string"
        : /^\d+$/.test(token)
          ? "number"
          : "plain";
  return tokens(formula).map((text) => ({ text, kind: kind(text) }));
}

/** Marks what is new in `value`. If something has only gone, marks all of it. */
export function changes(before: string, value: string): Piece[] {
  const [old, all] = [tokens(before), tokens(value)];
  let isChanged = (index: number): boolean => all[index] !== old[index];
  if (old.length !== all.length) {
    const start = all.findIndex((token, index) => token !== old[index]);
    const end = all.findLastIndex(
      (token, index) =>
        index + old.length - all.length < start || token !== old[index + old.length - all.length],
    );
    const hasOnlyGone = start < 0 || end < start;
    isChanged = (index) => hasOnlyGone || (start <= index && index <= end);
  }
  const pieces: Piece[] = [];
  all.forEach((text, index) => {
    const [kind, last] = [isChanged(index) ? "changed" : "plain", pieces.at(-1)] as const;
    if (last?.kind === kind) {
      last.text += text;
    } else {
      pieces.push({ text, kind });
    }
  });
  return pieces;
}

/** As `changes`, but marks nothing if less than half of the text stays, which would only be noise. */
export function partialChanges(before: string, text: string): Piece[] {
  const pieces = changes(before, text);
  const kept = pieces.filter((it) => it.kind === "plain").map((it) => it.text);
  return 2 * kept.join("").length >= text.length ? pieces : [];
}

/** Each of `pieces`, with whether it starts in a changed one of `marks`. */
export function overlaid(pieces: Piece[], marks: Piece[]): [Piece, boolean][] {
  const isChanged = marks.flatMap((it) =>
    Array<boolean>(it.text.length).fill(it.kind === "changed"),
  );
  let end = 0;
  return pieces.map((piece) => {
    end += piece.text.length;
    return [piece, isChanged[end - piece.text.length] ?? false];
  });
}
