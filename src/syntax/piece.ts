// Parses one piece of a file. Where the grammar rejects or misreads valid C#, the text is repaired and parsed again.
import type { MaskedSource } from "./code.js";
import { convert } from "./convert.js";
import { flatTreeOf } from "./flat-tree.js";
import { repairOfMisreading } from "./misreadings.js";
import { SyntaxNode } from "./node.js";
import { normalize } from "./normalize.js";
import { parser } from "./parser.js";
import { ParserInput, type PieceForm } from "./parser-input.js";
import { PLACEHOLDER, type Repair, repairsAfterError, repairsBeforeParsing } from "./repairs.js";
import { contains, rangesAround, type Span } from "./span.js";
import { withRole } from "./tree-building.js";

/** One repair can bring the next misreading to light, so a long chain may take many parses. */
const MAX_ATTEMPTS = 200;

/** What came of one parse. */
interface Attempt {
  readonly hasSyntaxError: boolean;
  /** Undefined where the text is not one piece of the wanted form, or a placeholder could not be replaced. */
  readonly node: SyntaxNode | undefined;
  /** The repairs for what the grammar misread. `node` is of no use unless there are none. */
  readonly misreadings: readonly Repair[];
}

/** Parses a range on its own, leaving `parts` unparsed. Undefined where it has a syntax error. */
export function parsePiece(
  source: MaskedSource,
  range: Span,
  form: PieceForm,
  parts: readonly SyntaxNode[] = [],
): SyntaxNode | undefined {
  const ownRanges = rangesAround(parts, range);
  let repairs = outermost([
    ...parts.map(placeholderFor),
    ...ownRanges.flatMap((own) => repairsBeforeParsing(source.masked, own)),
  ]);
  let hasFailedBefore = false;
  for (let count = 0; count < MAX_ATTEMPTS; count++) {
    const { hasSyntaxError, node, misreadings } = attemptParse(source, range, form, repairs);
    if (hasSyntaxError && hasFailedBefore) return undefined;
    hasFailedBefore ||= hasSyntaxError;

    const needed = hasSyntaxError ? ownRanges.flatMap((own) => repairsAfterError(source.masked, own)) : misreadings;
    if (needed.length === 0) return node;
    const wouldRecurseForever = needed.some((repair) => repair.graft === form && contains(repair, range));
    if (wouldRecurseForever) return undefined;
    const next = hasSyntaxError ? needed : withoutFollowers(needed);
    repairs = outermost([...next, ...repairs]);
  }
  return undefined;
}

/** Whether the grammar accepts a range with no repair. This builds no nodes, and so is cheap. */
export function parsesAsWritten(source: MaskedSource, range: Span, form: PieceForm): boolean {
  const { text } = new ParserInput(source.masked, range, form, []);
  return parser().parse(text, () => true) ?? false;
}

function attemptParse(source: MaskedSource, range: Span, form: PieceForm, repairs: readonly Repair[]): Attempt {
  const input = new ParserInput(source.masked, range, form, repairs);
  const placeholders = new Map(repairs.filter(({ graft }) => graft).map((repair) => [repair.start, repair]));
  const misreadings: Repair[] = [];

  function finish(parsed: SyntaxNode): SyntaxNode {
    const placeholder = placeholders.size > 0 ? placeholders.get(parsed.start) : undefined;
    const graft = placeholder?.end === parsed.end ? graftFor(source, placeholder, parsed) : undefined;
    if (graft) {
      placeholders.delete(parsed.start);
      return graft;
    }
    const node = normalize(parsed, source.masked);
    const isOfWrapper = !contains(range, node);
    const repair = isOfWrapper ? undefined : repairOfMisreading(node, source.code, range);
    if (repair) misreadings.push(repair);
    return node;
  }

  const tree = flatTreeOf(input.text);
  const root = tree && convert(tree, { source, offsetOf: (index) => input.offsetOf(index), finish });
  const node = root && placeholders.size === 0 ? input.unwrap(root) : undefined;
  return { hasSyntaxError: !root, node, misreadings };
}

/** The node that takes the place of a placeholder's. */
function graftFor(source: MaskedSource, repair: Repair, placeholder: SyntaxNode): SyntaxNode | undefined {
  switch (repair.graft) {
    case "expression":
    case "type":
      return parsePiece(source, repair, repair.graft);
    case "pattern":
      // The placeholder `{}` is both a property clause and the pattern around it.
      return placeholder.ownKind === "recursive_pattern" ? parsePiece(source, repair, "pattern") : undefined;
    case "dot_member":
      return dotMember(source, repair);
    default:
      return repair.graft;
  }
}

function dotMember(source: MaskedSource, { start, end }: Span): SyntaxNode {
  const name = new SyntaxNode(source, "identifier", start + ".".length, end);
  return new SyntaxNode(source, "dot_member_expression", start, end).adopt([withRole(name, "name")]);
}

/** `{}` can stand for a statement, a block, or the body of a type. A Razor template is an expression. */
function placeholderFor(part: SyntaxNode): Repair {
  const text = part.ownKind === "anonymous_method_expression" ? PLACEHOLDER : "{}";
  return { start: part.start, end: part.end, text, graft: part };
}

/** The repairs in order, without those that overlap an earlier one. */
function outermost(repairs: Repair[]): Repair[] {
  const kept: Repair[] = [];
  for (const repair of repairs.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const previous = kept.at(-1);
    if (!previous || previous.end <= repair.start) kept.push(repair);
  }
  return kept;
}

/**
 * Leaves out each repair that starts where another ends. Two placeholders side by side would not parse, and the second
 * misreading may be due to the first, as in `F<T>(a)[0]`.
 */
function withoutFollowers(repairs: readonly Repair[]): Repair[] {
  const ends = new Set(repairs.map(({ end }) => end));
  return repairs.filter(({ start }) => !ends.has(start));
}
