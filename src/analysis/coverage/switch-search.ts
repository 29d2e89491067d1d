// Finds the switches on an enum by their words. A switch is long, so it pays to rule one out before it is parsed.
import { hashOf, startsOfWords } from "../../semantics/clues/words.js";
import type { Model } from "../../semantics/model.js";
import { marksOf } from "../../semantics/questions/expression-types.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { indexFrom, type Span } from "../../syntax/span.js";

const SWITCH = [hashOf("switch")];
const THROWS = [hashOf("throw"), hashOf("ThrowHelper")];
const ENDS_IN_BREAK = /\bbreak\s*;[\s}]*$/;

/**
 * The switch statements and expressions that may be on an enum's value. With `onlyThrowing` it leaves out statements
 * that certainly do not throw for a value that they lack.
 * @internal
 */
export function switchesOnEnums(model: Model, { onlyThrowing }: { onlyThrowing: boolean }): SyntaxNode[] {
  const { view, root } = model;
  const { code } = view;
  const marks = marksOf(model.binder);
  const keywords = view.masked.includes("switch") ? startsOfWords(view, SWITCH) : [];
  const throws = keywords.length > 0 ? startsOfWords(view, THROWS) : [];
  const hasThrow = ({ start, end }: Span): boolean => indexFrom(throws, start) < indexFrom(throws, end);

  function mayThrow(statement: SyntaxNode): boolean {
    if (hasThrow(statement)) return true;
    // What follows a switch is its default only if every section leaves.
    const rest = { start: statement.end, end: statement.outer?.end ?? statement.end };
    return hasThrow(rest) && !ENDS_IN_BREAK.test(view.masked.slice(statement.start, statement.end));
  }

  const wanted = keywords.filter((keyword) => {
    if (!marks) return true;
    const piece = root.pieceAt(keyword);
    if (piece.start !== keyword) return marks.mayInvolve("enum", piece);
    const subject = { start: keyword, end: code.find("{", keyword, piece.end) };
    return marks.mayBe("enum", subject) && (!onlyThrowing || mayThrow(piece));
  });
  const nodes = wanted.map((keyword) => root.nodeAt(keyword));
  return nodes.filter(({ kind }) => kind === "switch_statement" || kind === "switch_expression");
}
