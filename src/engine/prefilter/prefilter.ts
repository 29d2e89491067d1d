import { obtain } from "../../collections.js";
import { isSubject, type Subject } from "../../semantics/clues/marks.js";
import type { Model } from "../../semantics/model.js";
import { allPieces } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { View } from "../../syntax/view.js";
import type { Transform } from "../transform.js";
import { compileNeeds } from "./compile.js";
import type { Need } from "./needs.js";
import { hasOperands } from "./operand-tests.js";
import { PieceTexts } from "./piece-texts.js";

/** All transforms search the same lists of pieces. */
const textsByPieces = new WeakMap<readonly SyntaxNode[], PieceTexts>();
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
  const marks = model.compilation.solution.marksOf(view);
  const found = new Set<SyntaxNode>(wantsEveryFile ? [view.root] : []);
  for (const { subject, patterns, operandTests } of alternatives) {
    const texts = marks && subject ? textsOf(view, marks.piecesOf(subject)) : candidatesFor(view, patterns);
    for (const piece of texts.matching(patterns)) {
      if (found.has(piece)) continue;
      if (!marks || operandTests.every((test) => hasOperands(view, marks, piece, test))) found.add(piece);
    }
  }
  return [...found];
}

function textsOf({ masked }: View, pieces: readonly SyntaxNode[]): PieceTexts {
  return obtain(textsByPieces, pieces, () => new PieceTexts(masked, pieces));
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

/** Searching the file for one pattern spares the bodies with no match from being outlined. */
function candidatesFor(view: View, [pattern]: readonly RegExp[]): PieceTexts {
  return new PieceTexts(view.masked, pattern ? [...piecesWithMatch(view, [pattern])] : allPieces(view.root));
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

function globalFormOf(trigger: RegExp): RegExp {
  return obtain(globalTriggers, trigger, () => new RegExp(trigger.source, `${trigger.flags.replace(/[gy]/g, "")}g`));
}
