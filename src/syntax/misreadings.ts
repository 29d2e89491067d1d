// Notices code that the grammar accepts but reads differently from the compiler, and gives the repair for it.
import type { Code } from "./code.js";
import type { NodeKind } from "./kinds.js";
import type { SyntaxNode } from "./node.js";
import { isCombinator } from "./normalize-patterns.js";
import { Precedence, precedenceOf } from "./precedence.js";
import { PLACEHOLDER, type Repair } from "./repairs.js";
import type { Span } from "./span.js";

/** Names that may be those of values. A generic name in a cast is certainly a type. */
const PLAIN_NAME_KINDS: ReadonlySet<string> = new Set<NodeKind>([
  "identifier",
  "qualified_name",
  "alias_qualified_name",
  "dot_member_expression",
]);

/** Tokens that can both start an operand and continue an expression. */
const AMBIGUOUS_OPERAND_START = /^(?:[-+*&^[]|\.\.)/;

const TYPE_TEXT = String.raw`[\w\s.,?:@<>[\]]*`;
/** A list of types, in which parentheses can only be those of a tuple. */
const TYPE_ARGUMENTS = new RegExp(String.raw`^<${TYPE_TEXT}(?:\(${TYPE_TEXT},${TYPE_TEXT}\)${TYPE_TEXT})*>$`);
const IN_TYPES = /[\w\s.,?:@<>[\]()]/;
const NUMBER_AS_ARGUMENT = /[<,]\s*\d/;
const REST_OF_NAME = /(?:\s*\.\s*@?\w+)+/y;

/** The rest of a tuple, and the `=` or `in` that makes it a deconstruction. */
const END_OF_DECONSTRUCTION = /[^;{}]*?\)\s*(?:=(?!=)|in\b)/y;

/** The compiler takes no longer name (CS7013). */
const LONGEST_NAME = 1024;

/** Undefined where the node is read rightly. `piece` is the range that is being parsed. */
export function repairOfMisreading(node: SyntaxNode, code: Code, piece: Span): Repair | undefined {
  switch (node.ownKind) {
    case "foreach_statement":
      return repairLoopVariable(node, code);
    case "object_creation_expression":
      return repairCreatedType(node, code);
    case "expression_element":
      return repairSpread(node, code);
    case "recursive_pattern":
      return repairNameof(node);
    case "cast_expression":
      return repairCast(node, code);
    case "is_pattern_expression":
      return repairGreedyPattern(node);
    case "binary_expression":
      return repairShift(node, code) ?? repairGenericCall(node, code, piece);
    case "member_access_expression":
      return repairDottedPattern(node, code);
    case "invocation_expression":
      return repairPositionalPattern(node);
    case "argument":
      return repairDeclaration(node, code);
    default:
      return undefined;
  }
}

function parseApart(graft: "expression" | "type", start: number, end: number): Repair {
  return { start, end, text: PLACEHOLDER, graft };
}

/** For a range that may start right after a keyword, as in `return(a) + b`, which the placeholder must not join. */
function withSpaceBefore(repair: Repair): Repair {
  return { ...repair, text: ` ${repair.text}` };
}

/** No operator can continue the pattern `{}`, as it could a name. */
function parsePatternApart(start: number, end: number): Repair {
  return withSpaceBefore({ start, end, text: "{}", graft: "pattern" });
}

/** `foreach (List<T> a in b)` declares a variable, and compares nothing. */
function repairLoopVariable(loop: SyntaxNode, code: Code): Repair | undefined {
  const declaration = loop.ownChildren[0];
  if (declaration?.ownKind !== "binary_expression") return undefined;
  const typeEnd = code.skipSpaceBack(code.wordStart(declaration.end));
  return withSpaceBefore(parseApart("type", declaration.start, typeEnd));
}

/** `new List<(A a, B b)> { }` names a generic type, and compares nothing. */
function repairCreatedType(creation: SyntaxNode, code: Code): Repair | undefined {
  const type = creation.ownChildren[0];
  if (!type || creation.ownChildren.length > 1) return undefined;
  const next = code.skipSpace(type.end);
  return code.text[next] === "<" ? parseApart("type", type.start, code.angleEnd(next)) : undefined;
}

/** In `[..a ?? b]` all is spread, and there is no range. */
function repairSpread(element: SyntaxNode, code: Code): Repair | undefined {
  const afterDots = element.start + "..".length;
  const isSpread = code.text.startsWith("..", element.start) && afterDots < element.end;
  return isSpread ? parseApart("expression", code.skipSpace(afterDots), element.end) : undefined;
}

/** `case nameof(A)` is a constant, and no positional pattern. */
function repairNameof(pattern: SyntaxNode): Repair | undefined {
  return pattern.ownChildren[0]?.text === "nameof" ? parseApart("expression", pattern.start, pattern.end) : undefined;
}

/** `(a) + b` and `(a[i]) + b` are casts only where what stands in the parentheses cannot be an expression. */
function repairCast(cast: SyntaxNode, { text }: Code): Repair | undefined {
  const [type, value] = cast.ownChildren;
  if (!type || !value || !mayBeExpression(type)) return undefined;
  if (!AMBIGUOUS_OPERAND_START.test(text.slice(value.start, value.start + 2))) return undefined;
  const close = text.indexOf(")", type.end);
  return withSpaceBefore(parseApart("expression", cast.start, close + 1));
}

function mayBeExpression(type: SyntaxNode): boolean {
  if (type.ownKind !== "array_type") return PLAIN_NAME_KINDS.has(type.ownKind);
  const rank = type.ownChildren.at(-1);
  return rank?.ownChildren.length !== 0;
}

/** A pattern after `is` ends before the first operator that binds no tighter than `is`, as in `a is B && c`. */
function repairGreedyPattern(test: SyntaxNode): Repair | undefined {
  const pattern = test.ownChildren[1];
  if (!pattern) return undefined;
  const pending = [pattern];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isCombinator(node)) pending.push(...node.ownChildren.toReversed());
    const end = earlierEndOf(node);
    if (end !== undefined) return parsePatternApart(pattern.start, end);
  }
  return undefined;
}

/** Where a constant or relational pattern should have ended, if its value runs on past that. */
function earlierEndOf(pattern: SyntaxNode): number | undefined {
  if (pattern.ownKind !== "constant_pattern" && pattern.ownKind !== "relational_pattern") return undefined;
  const value = pattern.ownChildren[0];
  let leftmost = value;
  while (leftmost && precedenceOf(leftmost) < Precedence.shift) leftmost = leftmost.ownChildren[0];
  return leftmost === value ? undefined : leftmost?.end;
}

/** In `a < b >> c` there is no generic name `a<b>`. The parser gets `<<`, which binds alike and closes nothing. */
function repairShift(binary: SyntaxNode, { text }: Code): Repair | undefined {
  const left = binary.ownChildren[0];
  if (!left || text[left.end - 1] !== ">") return undefined;
  const start = left.end - 1;
  const shift = /^>>>?(?!=)/.exec(text.slice(start, start + ">>>=".length))?.[0];
  return shift ? { start, end: start + shift.length, text: "<<" } : undefined;
}

/** `F<T>(x)` is a call. After a cast or `ref`, or before an index, the grammar takes it for two comparisons. */
function repairGenericCall(comparison: SyntaxNode, code: Code, piece: Span): Repair | undefined {
  const { text } = code;
  const right = comparison.ownChildren[1];
  if (!right || text[right.start] !== "(" || !/^>+$/.test(comparison.ownTokens[0] ?? "")) return undefined;
  const listEnd = text.lastIndexOf(">", right.start) + 1;
  const listStart = startOfTypeArguments(text, listEnd);
  if (listStart === undefined) return undefined;

  const before = text.slice(Math.max(0, listStart - LONGEST_NAME), listStart);
  const name = /@?\b[A-Za-z_]\w*\s*$/.exec(before)?.[0];
  if (!name) return undefined;

  // In `new A<T>(x)[0]` the name is that of a type, so the whole creation is parsed apart.
  const creation = /\bnew\s+[\w.:@]+\s*$/.exec(before)?.[0];
  const callEnd = code.groupEnd(right.start);
  const isIndexed = /^\s*\??\[/.test(text.slice(callEnd, piece.end));
  if (creation && isIndexed) return parseApart("expression", listStart - creation.length, callEnd);
  return parseApart("expression", listStart - name.length, listEnd);
}

/** The `<` for the `>` before `end`, if all between them can be types. */
function startOfTypeArguments(text: string, end: number): number | undefined {
  let depth = 0;
  let following = "";
  for (let at = end - 1; at >= 0; at--) {
    const char = text.charAt(at);
    // No type holds `>(`, so a search ends where the one before it began.
    if (!IN_TYPES.test(char) || (char === ">" && following === "(")) return undefined;
    if (char.trim()) following = char;
    if (char === ">") depth++;
    if (char === "<") depth--;
    if (depth > 0) continue;
    const list = text.slice(at, end);
    return TYPE_ARGUMENTS.test(list) && !NUMBER_AS_ARGUMENT.test(list) ? at : undefined;
  }
  return undefined;
}

/** In `a is B.C && d` the `.C` belongs to the pattern, and is no member of `a is B`. */
function repairDottedPattern(access: SyntaxNode, { text }: Code): Repair | undefined {
  const test = access.ownChildren[0];
  if (test?.ownKind !== "is_pattern_expression" && test?.ownKind !== "as_expression") return undefined;
  let name = test.ownChildren.at(-1);
  while (name?.ownKind.endsWith("_pattern")) name = name.ownChildren.at(-1);
  REST_OF_NAME.lastIndex = test.end;
  if (!name || !REST_OF_NAME.test(text)) return undefined;
  return parseApart("expression", name.start, REST_OF_NAME.lastIndex);
}

/** In `a is var (b, c)` the list belongs to the pattern, and calls nothing. */
function repairPositionalPattern(call: SyntaxNode): Repair | undefined {
  const test = call.ownChildren[0];
  const pattern = test?.ownKind === "is_pattern_expression" ? test.ownChildren[1] : undefined;
  return pattern && parsePatternApart(pattern.start, call.end);
}

/**
 * Without `out`, the arguments `a * b` and `a < b, c > d` declare nothing, unless they are in a deconstruction.
 * The parser gets an operator that binds alike and cannot end a type.
 */
function repairDeclaration(argument: SyntaxNode, { text }: Code): Repair | undefined {
  const declaration = argument.ownChildren.at(-1);
  if (declaration?.ownKind !== "declaration_expression" || argument.ownTokens.includes("out")) return undefined;
  const type = declaration.ownChildren[0];
  if (!type) return undefined;
  const operator = { start: type.end - 1, end: type.end };
  if (type.ownKind === "pointer_type") return { ...operator, text: "/" };
  if (text[operator.start] !== ">") return undefined;
  END_OF_DECONSTRUCTION.lastIndex = argument.end;
  return END_OF_DECONSTRUCTION.test(text) ? undefined : { ...operator, text: "<=" };
}
