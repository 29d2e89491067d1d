import { groupBy, obtain } from "../../collections.js";
import { isSubject, type Subject } from "../../semantics/clues/marks.js";
import type { Model } from "../../semantics/model.js";
import { spansOf } from "../../semantics/questions/qualified-names.js";
import { allPieces, partsOf } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { rangesAround, type Span } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import type { Transform } from "../transform.js";
import { type Alternative, compileNeeds, type OperandTest } from "./compile.js";
import type { Need } from "./needs.js";
import { operandsAround } from "./operands.js";

/** Stands for a statement or body in the own text of the piece around it. */
const INNER_PIECE = "{;}";

const globalTriggers = new WeakMap<RegExp, RegExp>();

/** The statements and declarations in which a transform may find something. Picking them parses nothing. */
export function piecesFor(
  model: Model,
  { needs, triggers, subject }: Pick<Transform, "needs" | "triggers" | "subject">,
): SyntaxNode[] {
  if (Array.isArray(needs)) return piecesMeeting(model, needs);
  if (triggers) return piecesWithTriggers(model, triggers, subject);
  return allPieces(model.root);
}

function piecesMeeting(model: Model, needs: readonly Need[]): SyntaxNode[] {
  const { view } = model;
  const { alternatives, wantsEveryFile } = compileNeeds(needs);
  const found = new Set<SyntaxNode>(wantsEveryFile ? [view.root] : []);
  for (const [subject, group] of groupBy(alternatives, (alternative) => alternative.subject)) {
    for (const piece of piecesInvolving(model, subject) ?? candidatesFor(view, group)) {
      const text = ownTextOf(view, piece);
      const meets = ({ patterns, operandTests }: Alternative): boolean =>
        matchesAll(patterns, text) && operandTests.every((test) => hasOperands(model, piece, test));
      if (group.some(meets)) found.add(piece);
    }
  }
  return [...found];
}

/** A trigger searches the whole file, as it may count on the text around a piece. */
function piecesWithTriggers(model: Model, triggers: readonly RegExp[], subject: Subject | undefined): SyntaxNode[] {
  const involved = piecesInvolving(model, subject);
  if (involved?.length === 0) return [];
  const matching = piecesWithMatch(model.view, triggers.map(globalFormOf));
  return involved ? involved.filter((piece) => matching.has(piece)) : [...matching];
}

/** Undefined where any piece may: the subject is missing or unknown, or the run gathers no clues. */
function piecesInvolving({ view, compilation }: Model, subject: unknown): readonly SyntaxNode[] | undefined {
  return isSubject(subject) ? compilation.solution.marksOf(view)?.piecesOf(subject) : undefined;
}

/** Searching the file for one pattern of each alternative spares the bodies with no match from being outlined. */
function candidatesFor(view: View, alternatives: readonly Alternative[]): Iterable<SyntaxNode> {
  if (alternatives.some(({ patterns }) => patterns.length === 0)) return allPieces(view.root);
  return piecesWithMatch(view, new Set(alternatives.map(({ patterns }) => patterns[0]!)));
}

function piecesWithMatch({ masked, root }: View, patterns: Iterable<RegExp>): Set<SyntaxNode> {
  const found = new Set<SyntaxNode>();
  for (const pattern of patterns) {
    pattern.lastIndex = 0;
    for (let match = pattern.exec(masked); match; match = pattern.exec(masked)) {
      found.add(root.pieceAt(match.index));
      if (match[0] === "") pattern.lastIndex++;
    }
  }
  return found;
}

function matchesAll(patterns: readonly RegExp[], text: string): boolean {
  return patterns.every((pattern) => {
    pattern.lastIndex = 0;
    return pattern.test(text);
  });
}

function hasOperands(model: Model, piece: SyntaxNode, test: OperandTest): boolean {
  const tokens = rangesAround(partsOf(piece), piece).flatMap((range) => spansOf(test.tokens, model.view.masked, range));
  return tokens.filter((token) => passes(model, token, test)).length >= test.times;
}

function passes(model: Model, token: Span, { subject, unless }: OperandTest): boolean {
  const operands = operandsAround(model.view.code, token);
  if (!operands) return true;
  return model.mayInvolve(subject, operands) && !unless?.test(model.view.masked.slice(operands.start, operands.end));
}

function ownTextOf({ masked }: View, piece: SyntaxNode): string {
  let text = "";
  let from = piece.start;
  for (const part of partsOf(piece)) {
    text += masked.slice(from, part.start) + INNER_PIECE;
    from = part.end;
  }
  return text + masked.slice(from, piece.end);
}

function globalFormOf(trigger: RegExp): RegExp {
  return obtain(globalTriggers, trigger, () => new RegExp(trigger.source, `${trigger.flags.replace(/[gy]/g, "")}g`));
}
