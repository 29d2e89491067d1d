// What the methods and indexers of a string give, where their arguments are constant.
import { callParts, type Model, type SyntaxNode, withoutParentheses } from "../../src/authoring.js";
import { textAt } from "./operands.js";
import { elementsOf } from "./string-lists.js";
import { foldingBy } from "./text-cleaning.js";
import { fold } from "./text-rules.js";

/** Gives undefined where the call would throw. */
export type TextFunction = (text: string) => string | undefined;

const REMOVE_EMPTY_ENTRIES = 1n;
const TRIM_ENTRIES = 2n;

/** A constant string or character. */
export function constantTextAt(model: Model, expression: SyntaxNode): string | undefined {
  const node = withoutParentheses(expression);
  const constant = model.constantOf(node);
  if (typeof constant !== "bigint") return textAt(model, node)?.text ?? undefined;
  return model.typeOf(node).is("System.Char") ? String.fromCharCode(Number(constant)) : undefined;
}

/** For `Substring`, `Remove`, `Replace`, `Trim` and the changes of case. */
export function textFunctionOf(model: Model, call: SyntaxNode): TextFunction | undefined {
  const parts = callParts(call);
  if (!parts || parts.hasNamedArguments) return undefined;
  const { name, values } = parts;
  if (name === "Substring" || name === "Remove") return cutterOf(model, name, values);
  if (name.startsWith("Trim")) return trimmerOf(name, constantTextsIn(model, values));
  if (name === "Replace") {
    const [old, replacement] = constantTextsIn(model, values) ?? [];
    return old && replacement !== undefined ? (text) => text.split(old).join(replacement) : undefined;
  }
  const folding = foldingBy(model, call);
  return folding && ((text) => fold(text, folding));
}

export function splitterOf(model: Model, call: SyntaxNode): ((text: string) => string[]) | undefined {
  const values = callParts(call)?.values ?? [];
  const option = values.find((value) => model.typeOf(value).is("System.StringSplitOptions"));
  const options = option ? model.constantOf(option) : 0n;
  const others = values.filter((value) => value !== option);
  const separators = constantTextsIn(model, others);
  if (!separators || typeof options !== "bigint") return undefined;

  return (text) => {
    let pieces = [text];
    for (const separator of separators.length > 0 ? separators : [" "]) {
      pieces = pieces.flatMap((piece) => piece.split(separator));
    }
    if (options & TRIM_ENTRIES) pieces = pieces.map((piece) => piece.trim());
    return options & REMOVE_EMPTY_ENTRIES ? pieces.filter((piece) => piece !== "") : pieces;
  };
}

/** For `text[0]`, `text[^1]` and `text[..3]`. */
export function slicerOf(model: Model, subscript: SyntaxNode): TextFunction | undefined {
  if (subscript.kind !== "range_expression") {
    const index = indexAt(model, subscript);
    return index === undefined ? undefined : (text) => text.at(index);
  }
  const isOpenAtStart = subscript.text.startsWith("..");
  const bounds = subscript.children.map((bound) => indexAt(model, bound));
  if (bounds.includes(undefined)) return undefined;
  const [start, end] = isOpenAtStart ? [0, ...bounds] : bounds;
  const reach = Math.max(Math.abs(start ?? 0), Math.abs(end ?? 0));
  return (text) => (reach > text.length ? undefined : text.slice(start, end));
}

/** A constant index. One from the end, such as `^1`, is negative. */
export function indexAt(model: Model, node: SyntaxNode): number | undefined {
  const fromEnd = node.kind === "prefix_unary_expression" && node.operator === "^" ? node.children[0] : undefined;
  const index = model.constantOf(fromEnd ?? node);
  if (typeof index !== "bigint" || index < (fromEnd ? 1n : 0n)) return undefined;
  return Number(fromEnd ? -index : index);
}

function cutterOf(model: Model, method: string, values: readonly SyntaxNode[]): TextFunction | undefined {
  const numbers = values.map((value) => indexAt(model, value));
  const [start, length] = numbers;
  if (start === undefined || numbers.includes(undefined)) return undefined;
  return (text) => {
    const end = length === undefined ? text.length : start + length;
    if (start > end || end > text.length) return undefined;
    return method === "Substring" ? text.slice(start, end) : text.slice(0, start) + text.slice(end);
  };
}

function trimmerOf(method: string, characters: readonly string[] | undefined): TextFunction | undefined {
  if (!characters) return undefined;
  const isKept = (character: string): boolean =>
    characters.length > 0 ? !characters.includes(character) : character !== " ";
  return (text) => {
    const units = text.split("");
    const start = method === "TrimEnd" ? 0 : units.findIndex(isKept);
    const end = method === "TrimStart" ? text.length : units.findLastIndex(isKept) + 1;
    return start < 0 ? "" : text.slice(start, end);
  };
}

/** The arguments' texts, with arrays spread out. Undefined unless all are constant strings or characters. */
function constantTextsIn(model: Model, values: readonly SyntaxNode[]): string[] | undefined {
  const texts = values.flatMap((value) => elementsOf(value) ?? value).map((each) => constantTextAt(model, each));
  return texts.every((text) => text !== undefined) ? texts : undefined;
}
