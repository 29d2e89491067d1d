// The strings that name a type: for reflection, in a documentation ID, or to be compared with its name.
import { askAllBranches } from "../../analysis/branches.js";
import { comparisonAround } from "../../syntax/comparisons.js";
import { findWords } from "../../analysis/references/words.js";
import type { Report } from "../../engine/transform.js";
import type { Model } from "../../semantics/model.js";
import type { Solution } from "../../semantics/solution.js";
import { callAround } from "../../syntax/call-around.js";
import { callParts, typeInTypeof } from "../../syntax/expressions.js";
import { stringValueOf } from "../../syntax/literals.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/span.js";
import { STRING_MASK } from "../../analysis/references/unread.js";
import { certainChange, possibleChange } from "../reports.js";
import type { TypeTarget } from "./type-target.js";

/** Whether an expression is `typeof(E)` or `value.GetType()`. */
function reflects(model: Model, expression: SyntaxNode | undefined, target: TypeTarget): boolean {
  const call = expression && callParts(expression);
  if (call?.name === "GetType" && call.receiver) return target.isEnum(model.nullableEnumOf(call.receiver));
  return target.isEnum(model.typeNamedBy(typeInTypeof(expression)).enum);
}

/** Whether an expression is `nameof(E)`, `typeof(E).Name` or `typeof(E).FullName`. */
function givesName(model: Model, expression: SyntaxNode, target: TypeTarget): boolean {
  if (!model.isNameof(expression)) {
    return /^(?:Full)?Name$/.test(expression.name ?? "") && reflects(model, expression.field("expression"), target);
  }
  const symbol = model.symbolOf(callParts(expression)?.values[0] ?? expression);
  return symbol?.kind === "type" && target.isEnum(symbol.type.enum);
}

function namesType(model: Model, literal: SyntaxNode, text: string, target: TypeTarget): boolean {
  const { name, fullName, definition } = target.variants[0].type;
  const other = comparisonAround(literal)?.right;
  if (other) return (text === name || text === definition.fullName) && givesName(model, other, target);

  const call = callAround(literal);
  const parts = call && callParts(call);
  if (parts?.name === "GetType") return text.split(",")[0] === definition.fullName;
  if (parts?.name === "GetNestedType") {
    return text === name && model.typeNamedBy(typeInTypeof(parts.receiver)).is(definition.container?.fullName ?? "");
  }
  return /^~[A-Z]:/.test(text) && text.includes(fullName);
}

function reportWord(model: Model, word: Span, target: TypeTarget): Report | undefined {
  const { path, text, masked } = model.view;
  if (masked[word.start] !== STRING_MASK) return undefined;
  const { fullName, definition } = target.variants[0].type;
  const endsFullName = [fullName, definition.fullName].some((name) => text.endsWith(name, word.end));
  const literal = model.root.nodeAt(word.start);
  const value = stringValueOf(literal);
  if (value !== undefined && (endsFullName || value === target.enumName) && namesType(model, literal, value, target)) {
    return certainChange(word, `This string names ${target.label}.`, { path, ...word, text: target.newName });
  }
  // The name alone is as often that of a property, or a word of a sentence.
  if (!endsFullName || fullName === target.enumName) return undefined;
  return possibleChange(word, `This string holds the full name of ${target.label}.`);
}

export function reportTypeStrings(solution: Solution, file: SourceFile, target: TypeTarget): Report[] {
  const words = file.text.includes(target.enumName) ? findWords(file.text, [target.enumName]) : [];
  if (words.length === 0) return [];
  const answers = askAllBranches(solution, file, (model) =>
    words.flatMap((word) => {
      const report = reportWord(model, word, target);
      return report ? { ...word, report } : [];
    }),
  );
  return answers.map(({ report }) => report);
}
