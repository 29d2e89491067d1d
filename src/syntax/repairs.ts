// Repairs that can be told from the text alone. Those that take a tree to notice are in misreadings.ts.
import type { SyntaxNode } from "./node.js";
import type { Span } from "./span.js";

/** What the parser gets in place of a range, to steer it away from an error or a misreading. */
interface Replacement {
  readonly text: string;
  /** Makes `text` a placeholder. Its node is replaced by this node, or by the range parsed on its own in this form. */
  readonly graft?: "expression" | "pattern" | "type" | "dot_member" | SyntaxNode;
}

export interface Repair extends Span, Replacement {}

interface TextRule {
  readonly pattern: RegExp;
  readonly replacement: Replacement;
}

/** A name that no grammar rule treats specially. */
export const PLACEHOLDER = "_x";

const BLANK: Replacement = { text: " " };
const PLAIN_NAME: Replacement = { text: PLACEHOLDER };
const DOT_MEMBER: Replacement = { text: PLACEHOLDER, graft: "dot_member" };

/** The `?` of `a?.b`, but not of `a ?.5 : b` or `a ?..b : c`. */
const BEFORE_DOT = String.raw`\.[^\d.]`;
/** The `?` of `a? .b`, but not of `a ? .b : c`. */
const BEFORE_SPACED_DOT = String.raw`\s+\.(?![\d.])(?<=[\w)\]!>]\?\s+\.)`;
/** The `?` of `a?[0]`, but not of `a ?[0] : b`, `int?[]` or `new int?[1]`. */
const BEFORE_INDEX = String.raw`\[(?<=\S\?\[)(?<!\bnew\s+[\w.<>]+\?\[)\s*[^\s,\]]`;
const NULL_CONDITIONAL = new RegExp(String.raw`(?<!\?)\?(?=${BEFORE_DOT}|${BEFORE_SPACED_DOT}|${BEFORE_INDEX})`, "g");

const CONTEXTUAL_KEYWORD = "async|await|partial|record|required|extension|with|and|or|not|init|managed|nint|nuint";
/** Tokens that can follow a variable, and cannot follow a keyword. */
const AFTER_VARIABLE = String.raw`[,;).:\]&|?}*/%]|[!=]=|=(?!=)|\b(?:in|is|as)\b`;
const KEYWORD_AS_NAME = new RegExp(String.raw`\b(?:${CONTEXTUAL_KEYWORD})\b(?! +\.)(?=\s*(?:${AFTER_VARIABLE}))`, "g");

/** Tokens after which an operand starts, so that a dot there has nothing on its left. */
const BEFORE_OPERAND = String.raw`(?:[(,=|&^~:[{]|=>|\?\?|\s[?<>]\s|\b(?:case|return|is|or|and|not|when))\s*`;
const DOT_MEMBER_OPERAND = new RegExp(String.raw`\.(?<=(?:^|${BEFORE_OPERAND})\.)@?[A-Za-z_]\w*`, "g");
const AT_OPERAND = new RegExp(`(?<=${BEFORE_OPERAND})`, "y");

/** Tokens after which a generic name is that of a method which is called, and not declared. */
const BEFORE_CALL = String.raw`(?:[-+*/%(,=|&^~!?:.[{]|=>|\b(?:in|select|where|on|equals|by|group|orderby|await))\s*`;
const TYPE_LIST = String.raw`[\w\s.,?@[\]]`;
const TYPE_ARGUMENTS = String.raw`<(?:${TYPE_LIST}|<(?:${TYPE_LIST}|<${TYPE_LIST}+>)+>)+>`;
const GENERIC_CALLEE = new RegExp(
  String.raw`\b[A-Za-z_]\w*${TYPE_ARGUMENTS}(?=\()(?<=${BEFORE_CALL}\w+${TYPE_ARGUMENTS})`,
  "g",
);

const RULES_BEFORE_PARSING: readonly TextRule[] = [
  // The grammar binds `?.` and `?[` far too loosely, so it is given plain accesses.
  { pattern: NULL_CONDITIONAL, replacement: BLANK },
  // It cannot assign to `*p++` or `*++p`.
  {
    pattern: /\*(?:\w+(?:\+\+|--)|(?:\+\+|--)\w+)(?=\s*[-+|&^]?=(?!=))/g,
    replacement: { text: PLACEHOLDER, graft: "expression" },
  },
  // It would take the keyword in `not .Member` for a variable.
  { pattern: /\.(?<=\b(?:not|or|and|when) +\.)@?[A-Za-z_]\w*/g, replacement: DOT_MEMBER },
];

const RULES_AFTER_ERROR: readonly TextRule[] = [
  // Contextual keywords that are used as names.
  { pattern: KEYWORD_AS_NAME, replacement: PLAIN_NAME },
  { pattern: /\basync(?=\s*[-+<>[^])/g, replacement: PLAIN_NAME },
  // Syntax that the grammar lacks.
  { pattern: /\ballows\s+ref\s+struct\b/g, replacement: { text: "notnull" } },
  { pattern: /\bpartial(?=\s+event\b)|\bscoped(?=\s+ref\b)/g, replacement: BLANK },
  { pattern: /\b__arglist\b(?=\s*\))/g, replacement: PLAIN_NAME },
  // In a query it may take the type arguments of a call for comparisons, and then find no way on.
  { pattern: GENERIC_CALLEE, replacement: { text: PLACEHOLDER, graft: "expression" } },
  // The `.Member` form that `shorten-names` can write.
  { pattern: DOT_MEMBER_OPERAND, replacement: DOT_MEMBER },
];

/** The repairs that every parse needs. */
export function repairsBeforeParsing(masked: string, range: Span): Repair[] {
  return repairsBy(RULES_BEFORE_PARSING, masked, range);
}

/** The repairs to try after a syntax error, for code that we accept and the grammar does not. */
export function repairsAfterError(masked: string, range: Span): Repair[] {
  return repairsBy(RULES_AFTER_ERROR, masked, range);
}

function repairsBy(rules: readonly TextRule[], masked: string, range: Span): Repair[] {
  const text = masked.slice(range.start, range.end);
  const repairs: Repair[] = [];
  for (const { pattern, replacement } of rules) {
    for (const match of text.matchAll(pattern)) {
      const start = range.start + match.index;
      repairs.push({ start, end: start + match[0].length, ...replacement });
    }
  }
  return repairs;
}

/** Whether `.Member` at this offset would be read as that, and not as an access to what stands before it. */
export function admitsDotMember(masked: string, offset: number): boolean {
  AT_OPERAND.lastIndex = offset;
  return AT_OPERAND.test(masked);
}
