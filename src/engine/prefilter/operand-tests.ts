import type { Marks } from "../../semantics/clues/marks.js";
import { partsOf } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { rangesAround, type Span } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import type { OperandTest } from "./compile.js";

/** Whether the tokens in a piece's own text have the operands that a need asks for. */
export function hasOperands(view: View, marks: Marks, piece: SyntaxNode, test: OperandTest): boolean {
  const { code, masked } = view;
  const { subject } = test;
  const fits = (operand: Span): boolean =>
    subject === "string" ? masked.slice(operand.start, operand.end).includes('"') : marks.mayBe(subject, operand);
  const tokens = tokensIn(masked, piece, test.tokens);
  // The piece has a token, so it is one that reaches into a nested piece, as markup's does.
  if (tokens.length === 0) return true;

  const earlierWords = new Set<string>();
  for (const token of tokens) {
    const operands = test.findOperands(code, token);
    if (!operands) return true;
    const fitting = operands.filter(fits);
    if (fitting.length === 0 || isExcluded(masked, operands, test)) continue;
    if (!test.repeats || subject === "string" || marks.isInRange(subject, piece)) return true;

    const words = fitting.flatMap((operand) => marks.sourcesOf(subject, operand)).map((start) => code.wordAt(start));
    if (words.some((word) => earlierWords.has(word))) return true;
    for (const word of words) earlierWords.add(word);
  }
  return false;
}

function tokensIn(masked: string, piece: SyntaxNode, pattern: RegExp): Span[] {
  const tokens: Span[] = [];
  for (const { start, end } of rangesAround(partsOf(piece), piece)) {
    const text = masked.slice(start, end);
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      tokens.push({ start: start + match.index, end: start + pattern.lastIndex });
    }
  }
  return tokens;
}

function isExcluded(masked: string, operands: readonly Span[], { unless }: OperandTest): boolean {
  return unless.some((pattern) => operands.some(({ start, end }) => pattern.test(masked.slice(start, end))));
}
