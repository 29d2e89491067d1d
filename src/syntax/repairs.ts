import type { Code } from "./code.js";
import type { SyntaxNode } from "./node.js";
import { Precedence, precedenceOf } from "./precedence.js";
import type { Span } from "./span.js";

/**
 * Text that the parser gets in place of a range, to steer it away from a misreading.
 * With `graft`, the text is a placeholder, and the range is parsed on its own and put back.
 */
export interface Repair extends Span {
  readonly text: string;
  readonly graft?: "expression" | "pattern" | "type" | "dot_member" | SyntaxNode;
}

function repairsMatching(
  pattern: RegExp,
  code: string,
  range: Span,
  repair: (match: RegExpExecArray) => Omit<Repair, "start" | "end">,
): Repair[] {
  return [...code.slice(range.start, range.end).matchAll(pattern)].map((match) => {
    const start = range.start + match.index;
    return { start, end: start + match[0].length, ...repair(match) };
  });
}

/** The grammar binds `?.` and `?[` far too loosely, so it is given plain accesses. */
const NULL_CONDITIONAL =
  /(?<!\?)\?(?=\.[^\d.]|\s+\.(?![\d.])(?<=[\w)\]!>]\?\s+\.)|\[(?<=\S\?\[)(?<!\bnew\s+[\w.<>]+\?\[)\s*[^\s,\]])/g;

/** The grammar would take the keyword in `not .Member` for a variable. */
const DOT_MEMBER_AFTER_KEYWORD = /\.(?<=\b(?:not|or|and|when) +\.)@?[A-Za-z_]\w*/g;

export function repairsBeforeParsing(code: string, range: Span): Repair[] {
  return [
    ...repairsMatching(NULL_CONDITIONAL, code, range, () => ({ text: " " })),
    ...repairsMatching(/\*(?:\w+(?:\+\+|--)|(?:\+\+|--)\w+)(?=\s*[-+|&^]?=(?!=))/g, code, range, () => ({
      text: "_x",
      graft: "expression",
    })),
    ...repairsMatching(DOT_MEMBER_AFTER_KEYWORD, code, range, () => ({ text: "_x", graft: "dot_member" })),
  ];
}

const KEYWORD_AS_NAME =
  /\b(?:async|await|partial|record|required|extension|with|and|or|not|init|managed|nint|nuint)\b(?! +\.)(?=\s*(?:[,;).:\]&|?}*/%]|[!=]=|=(?!=)|\b(?:in|is|as)\b))/g;
const BEFORE_DOT_MEMBER = String.raw`(?:[(,=|&^~:[{]|=>|\?\?|\s[?<>]\s|\b(?:case|return|is|or|and|not|when))\s*`;
const DOT_MEMBER = new RegExp(String.raw`\.(?<=(?:^|${BEFORE_DOT_MEMBER})\.)@?[A-Za-z_]\w*`, "g");
const ADMITS_DOT_MEMBER = new RegExp(`(?<=${BEFORE_DOT_MEMBER})`, "y");

/** Whether `.Member` at this offset would be read as that. */
export function admitsDotMember(code: string, offset: number): boolean {
  ADMITS_DOT_MEMBER.lastIndex = offset;
  return ADMITS_DOT_MEMBER.test(code);
}

/** Valid code that the grammar rejects, and the `.Member` form that `shorten-names` can write. */
export function repairsAfterError(code: string, range: Span): Repair[] {
  return [
    ...repairsMatching(KEYWORD_AS_NAME, code, range, () => ({ text: "_x" })),
    ...repairsMatching(/\basync(?=\s*[-+<>[^])/g, code, range, () => ({ text: "_x" })),
    ...repairsMatching(/\ballows\s+ref\s+struct\b/g, code, range, () => ({ text: "notnull" })),
    ...repairsMatching(/\bpartial(?=\s+event\b)|\bscoped(?=\s+ref\b)/g, code, range, () => ({ text: " " })),
    ...repairsMatching(/\b__arglist\b(?=\s*\))/g, code, range, () => ({ text: "_x" })),
    ...repairsMatching(/\*\w+(?:\+\+|--)(?=\s*[-+|&^]?=(?!=))/g, code, range, () => ({
      text: "_x",
      graft: "expression",
    })),
    ...repairsMatching(DOT_MEMBER, code, range, () => ({ text: "_x", graft: "dot_member" })),
  ];
}

const NAME_KINDS = new Set(["identifier", "qualified_name", "alias_qualified_name", "dot_member_expression"]);

/** A repair for a node that the grammar has misread with no error. */
export function repairOf(node: SyntaxNode, words: Code, piece: Span): Repair | undefined {
  const code = words.text;
  switch (node.ownKind) {
    case "foreach_statement":
      return repairLoopVariable(node.ownChildren[0], words);
    case "object_creation_expression":
      return repairCreatedType(node, words);
    case "expression_element":
      // In `[..a ?? b]` all is spread, and there is no range.
      return code.startsWith("..", node.start) && node.end > node.start + 2
        ? { start: words.skipSpace(node.start + 2), end: node.end, text: "_x", graft: "expression" }
        : undefined;
    case "recursive_pattern":
      return node.ownChildren[0]?.text === "nameof"
        ? { start: node.start, end: node.end, text: "_x", graft: "expression" }
        : undefined;
    case "cast_expression":
      return repairCast(node, code);
    case "is_pattern_expression":
      return repairPattern(node);
    case "binary_expression":
      return repairComparison(node.ownChildren[0], code) ?? repairGenericCall(node, words, piece);
    case "member_access_expression":
      return repairDottedPattern(node.ownChildren[0], code);
    case "invocation_expression":
      return repairPositionalPattern(node);
    case "argument":
      return repairDeclaration(node, code);
    default:
      return undefined;
  }
}

/** `foreach (List<T> a in b)` declares a variable, and compares nothing. */
function repairLoopVariable(left: SyntaxNode | undefined, code: Code): Repair | undefined {
  if (left?.ownKind !== "binary_expression") return undefined;
  return {
    start: left.start,
    end: code.skipSpaceBack(left.end - code.wordBefore(left.end).length),
    text: " _x",
    graft: "type",
  };
}

/** Nor does `new List<(A a, B b)> { }`. */
function repairCreatedType({ ownChildren: [type, rest] }: SyntaxNode, code: Code): Repair | undefined {
  const open = type && !rest ? code.skipSpace(type.end) : -1;
  return type && code.text[open] === "<"
    ? { start: type.start, end: code.angleEnd(open), text: "_x", graft: "type" }
    : undefined;
}

/** `(a) + b` and `(a[i]) + b` are casts only where what stands in the parentheses cannot be an expression. */
function repairCast(cast: SyntaxNode, code: string): Repair | undefined {
  const [type, value] = cast.ownChildren;
  const isIndexed = type?.ownKind === "array_type" && type.ownChildren.at(-1)?.ownChildren.length !== 0;
  if (
    !type ||
    !value ||
    !(isIndexed || NAME_KINDS.has(type.ownKind)) ||
    !/^(?:[-+*&^[]|\.\.)/.test(code.slice(value.start, value.start + 2))
  )
    return undefined;
  return { start: cast.start, end: code.indexOf(")", type.end) + 1, text: " _x", graft: "expression" };
}

/** A pattern after `is` ends before the first operator that binds no tighter than `is`. */
function repairPattern(test: SyntaxNode): Repair | undefined {
  const pattern = test.ownChildren[1];
  const pending = pattern ? [pattern] : [];
  for (let node = pending.pop(); node && pattern; node = pending.pop()) {
    if (node.ownKind === "or_pattern" || node.ownKind === "and_pattern" || node.ownKind === "negated_pattern") {
      pending.push(...node.ownChildren.toReversed());
    } else if (node.ownKind === "constant_pattern" || node.ownKind === "relational_pattern") {
      let value = node.ownChildren[0];
      while (value && precedenceOf(value) < Precedence.shift) value = value.ownChildren[0];
      if (value && value !== node.ownChildren[0])
        return { start: pattern.start, end: value.end, text: " {}", graft: "pattern" };
    }
  }
  return undefined;
}

/** In `a < b >> c` and `a < b > c` there is no generic name. */
function repairComparison(left: SyntaxNode | undefined, code: string): Repair | undefined {
  if (!left || code[left.end - 1] !== ">") return undefined;
  const shift = /^>>>?(?!=)/.exec(code.slice(left.end - 1, left.end + 3));
  return shift ? { start: left.end - 1, end: left.end - 1 + shift[0].length, text: "<<" } : undefined;
}

const TYPE_ARGUMENTS = /^<[\w\s.,?:@<>[\]]*(?:\([\w\s.,?:@<>[\]]*,[\w\s.,?:@<>[\]]*\)[\w\s.,?:@<>[\]]*)*>$/;
const LONGEST_TYPE_ARGUMENTS = 500;

/** `F<T>(x)` is a call, never two comparisons. After a cast or `ref`, or before an index, the grammar takes it for those. */
function repairGenericCall(comparison: SyntaxNode, words: Code, piece: Span): Repair | undefined {
  const code = words.text;
  const [left, right] = comparison.ownChildren;
  if (!left || !right || code[right.start] !== "(" || !/^>+$/.test(comparison.ownTokens[0] ?? "")) return undefined;
  const end = code.lastIndexOf(">", right.start) + 1;
  for (let [open, depth] = [end - 1, 0]; open > end - LONGEST_TYPE_ARGUMENTS; open--) {
    depth += code[open] === ">" ? 1 : code[open] === "<" ? -1 : 0;
    if (depth > 0) continue;
    const name = /@?\b[A-Za-z_]\w*\s*$/.exec(code.slice(Math.max(0, open - LONGEST_TYPE_ARGUMENTS), open))?.[0];
    const list = code.slice(open, end);
    if (!name || !TYPE_ARGUMENTS.test(list) || /[<,]\s*\d/.test(list)) return undefined;
    const creation = /\bnew\s+[\w.:@]+\s*$/.exec(code.slice(Math.max(0, open - LONGEST_TYPE_ARGUMENTS), open))?.[0];
    const callEnd = words.groupEnd(right.start);
    const isIndexedCreation = creation !== undefined && /^\s*\??\[/.test(code.slice(callEnd, piece.end));
    return {
      start: open - (isIndexedCreation ? creation : name).length,
      end: isIndexedCreation ? callEnd : end,
      text: "_x",
      graft: "expression",
    };
  }
  return undefined;
}

const REST_OF_NAME = /(?:\s*\.\s*@?\w+)+/y;

/** In `a is B.C && d` the `.C` belongs to the pattern, and is no member of `a is B`. */
function repairDottedPattern(test: SyntaxNode | undefined, code: string): Repair | undefined {
  if (test?.ownKind !== "is_pattern_expression" && test?.ownKind !== "as_expression") return undefined;
  let name = test.ownChildren.at(-1);
  while (name?.ownKind.endsWith("_pattern")) name = name.ownChildren.at(-1);
  REST_OF_NAME.lastIndex = test.end;
  return name && REST_OF_NAME.test(code)
    ? { start: name.start, end: REST_OF_NAME.lastIndex, text: "_x", graft: "expression" }
    : undefined;
}

/** In `a is var (b, c)` the list belongs to the pattern, and calls nothing. */
function repairPositionalPattern(call: SyntaxNode): Repair | undefined {
  const [test] = call.ownChildren;
  const pattern = test?.ownKind === "is_pattern_expression" ? test.ownChildren[1] : undefined;
  return pattern && { start: pattern.start, end: call.end, text: " {}", graft: "pattern" };
}

/** Without `out`, the arguments `a * b` and `a < b, c > d` declare nothing. Only a tuple's elements can. */
function repairDeclaration(argument: SyntaxNode, code: string): Repair | undefined {
  const declaration = argument.ownChildren.at(-1);
  const type = declaration?.ownKind === "declaration_expression" ? declaration.ownChildren[0] : undefined;
  if (!type || argument.ownTokens.includes("out")) return undefined;
  const operator = { start: type.end - 1, end: type.end };
  if (type.ownKind === "pointer_type") return { ...operator, text: "/" };
  const isDeconstructed = /^[^;{}]*?\)\s*(?:=(?!=)|in\b)/.test(code.slice(argument.end, argument.end + 400));
  return code[operator.start] === ">" && !isDeconstructed ? { ...operator, text: "<=" } : undefined;
}
