import type { Code } from "./code.js";
import { convert } from "./convert.js";
import { type NodeSource, SyntaxNode } from "./node.js";
import { normalize } from "./normalize.js";
import { parser } from "./parser.js";
import { type Repair, repairOf, repairsAfterError, repairsBeforeParsing } from "./repairs.js";
import { contains, partitionPoint, type Span } from "./span.js";

/** A file's text with its mask. */
export interface MaskedSource extends NodeSource {
  readonly masked: string;
  readonly code: Code;
}

/** The text that makes each form of piece a whole file. */
const WRAPPERS = {
  topLevel: ["", ""],
  member: ["class C{", "}"],
  enumBody: ["enum C", ""],
  statement: ["{", "}"],
  expression: ["_x=", ";"],
  type: ["_x=typeof(", ");"],
  pattern: ["switch(_x){case ", ":}"],
} as const;

export type PieceForm = keyof typeof WRAPPERS;

const MAX_ROUNDS = 200;

/** The text for the parser, and the way back from its offsets to the file's. */
function assemble(
  code: string,
  range: Span,
  form: PieceForm,
  repairs: readonly Repair[],
): { text: string; toOffset: (index: number) => number } {
  const [prefix, suffix] = WRAPPERS[form];
  let text: string = prefix;
  let copied = range.start;
  const placed: { start: number; end: number; repair: Repair }[] = [];
  for (const repair of repairs) {
    text += code.slice(copied, repair.start) + repair.text;
    placed.push({ start: text.length - repair.text.length, end: text.length, repair });
    copied = repair.end;
  }
  text += code.slice(copied, range.end) + suffix;
  const shift = range.start - prefix.length;
  const toOffset = (index: number): number => {
    const before = placed.length === 0 ? undefined : placed[partitionPoint(placed, ({ start }) => start < index) - 1];
    if (!before) return index + shift;
    return index < before.end ? before.repair.start : index - before.end + before.repair.end;
  };
  return { text, toOffset };
}

/** In order, and without those that lie inside an earlier one. */
function outermost(repairs: Repair[]): Repair[] {
  let reached = -1;
  return repairs
    .sort((a, b) => a.start - b.start || b.end - a.end)
    .filter(({ start, end }) => start >= reached && (reached = end) >= 0);
}

function ownRanges(range: Span, parts: readonly Span[]): Span[] {
  const starts = [range.start, ...parts.map((part) => part.end)];
  return starts.map((start, index) => ({ start, end: parts[index]?.start ?? range.end }));
}

function dotMember(source: MaskedSource, { start, end }: Span): SyntaxNode {
  const name = new SyntaxNode(source, "identifier", start + 1, end);
  name.ownRole = "name";
  return new SyntaxNode(source, "dot_member_expression", start, end).adopt([name]);
}

function unwrap(root: SyntaxNode, form: PieceForm): SyntaxNode | undefined {
  const only = (node: SyntaxNode | undefined): SyntaxNode | undefined =>
    node?.ownChildren.length === 1 ? node.ownChildren[0] : undefined;
  const top = only(root);
  switch (form) {
    case "topLevel":
      return top;
    case "member":
      return only(top?.field("body"));
    case "enumBody":
      return top?.field("body");
    case "statement":
      return only(only(top));
    case "expression":
      return only(only(top))?.field("right");
    case "type":
      return only(only(top))?.field("right")?.field("type");
    case "pattern":
      return only(only(top)?.field("body"))?.field("pattern");
  }
}

/** Parses a range on its own, leaving `parts` unparsed. Undefined where it has a syntax error. */
export function parsePiece(
  source: MaskedSource,
  range: Span,
  form: PieceForm,
  parts: readonly SyntaxNode[] = [],
): SyntaxNode | undefined {
  const code = source.masked;
  const own = ownRanges(range, parts);
  let repairs = outermost([
    ...parts.map((part) => ({ start: part.start, end: part.end, text: "{}", graft: part })),
    ...own.flatMap((ownRange) => repairsBeforeParsing(code, ownRange)),
  ]);
  let hasFailed = false;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { text, toOffset } = assemble(code, range, form, repairs);
    const grafts = new Map(repairs.filter((repair) => repair.graft).map((repair) => [repair.start, repair]));
    const needed: Repair[] = [];
    const finish = (node: SyntaxNode): SyntaxNode => {
      const repair = grafts.size > 0 ? grafts.get(node.start) : undefined;
      const grafted = repair?.end === node.end ? graft(source, repair, node) : undefined;
      if (grafted) {
        grafts.delete(node.start);
        return grafted;
      }
      const final = normalize(node, code);
      const misreading = contains(range, final) ? repairOf(final, source.code, range) : undefined;
      if (misreading) needed.push(misreading);
      return final;
    };
    const root = parser().parse(text, (cursor) => convert(cursor, source, toOffset, finish));
    if (!root && !hasFailed) needed.push(...own.flatMap((ownRange) => repairsAfterError(code, ownRange)));
    hasFailed ||= !root;
    if (needed.length === 0) return root && grafts.size === 0 ? unwrap(root, form) : undefined;
    // A piece that had to be grafted into itself would never end.
    if (needed.some((repair) => repair.graft === form && contains(repair, range))) return undefined;
    // Two placeholders side by side would not parse, and the second misreading may be due to the first, as in `F<T>(a)[0]`.
    const ends = new Set(needed.map(({ end }) => end));
    repairs = outermost([...needed.filter(({ start }) => !root || !ends.has(start)), ...repairs]);
  }
  return undefined;
}

function graft(source: MaskedSource, repair: Repair, placeholder: SyntaxNode): SyntaxNode | undefined {
  switch (repair.graft) {
    case "expression":
    case "type":
      return parsePiece(source, repair, repair.graft);
    case "pattern":
      return placeholder.ownKind === "recursive_pattern" ? parsePiece(source, repair, "pattern") : undefined;
    case "dot_member":
      return dotMember(source, repair);
    default:
      return repair.graft;
  }
}
