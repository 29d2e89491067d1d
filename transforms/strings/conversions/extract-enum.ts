import {
  type Change,
  code,
  contains,
  type Context,
  defineTransform,
  type FlowConstant,
  followValues,
  type Model,
  type Span,
  stringValueOf,
  type SyntaxNode,
  type ValueFlow,
  withoutParentheses,
} from "../../../src/authoring.js";
import { shortList } from "../../lists.js";
import { withNegation } from "../equality.js";
import { quoted, withFix } from "../wording.js";
import { COMPARES_WITH_LITERAL, operandComparedWith } from "./compared-strings.js";
import { declareEnum, type NewEnum, planEnum } from "./new-enum.js";
import {
  declarationNamedBy,
  isInSpelledSignature,
  mayHoldOnlyLiterals,
  type Slot,
  slotDeclaredBy,
  typeSyntaxOf,
} from "./string-slots.js";

/** Variables that pass values only among themselves, and meet nothing but literals. */
interface ClosedSet {
  /** In source order. */
  readonly slots: readonly Slot[];
  readonly flow: ValueFlow;
}

export const extractEnum = defineTransform({
  id: "extract-enum",
  family: "strings",
  isOptIn: true,
  summary: "Turn a string that only ever holds a few literals into a new enum.",
  description: `
A string that stands for one of a few choices takes any typo without complaint. An enum lists the choices, and the compiler checks each use.

It looks at private fields, locals, and the parameters of private methods and local functions. One qualifies if it is only given literals, and is only
compared with literals, by \`==\`, \`!=\`, \`Equals\`, \`switch\` or \`is\`. Variables that pass values to each other share one enum. The enum is private, and is named after
the variable; its members are named after the literals. The fix is safe.

Any other use rules the variable out: printing it, returning it, null, a comparison that ignores case, an expression tree, or a use in another \`#if\` branch.
So does anything that may reach it unseen: an attribute on it or on its type, a partial type, reflection, a call that the compiler makes itself, or a \`cref\` that spells out its method's signature.
\`enumshift convert\` takes on the rest.`,
  example: {
    before: 'private string mode = "fast";\nvoid Slow() { mode = "safe"; }\nbool IsFast => mode == "fast";',
    after:
      "private enum Mode { Fast, Safe }\n\nprivate Mode mode = Mode.Fast;\nvoid Slow() { mode = Mode.Safe; }\nbool IsFast => mode == Mode.Fast;",
  },
  needs: COMPARES_WITH_LITERAL,
  create(context) {
    const compared = new Set<SyntaxNode>();
    return {
      string_literal(literal) {
        const declaration = variableComparedWith(context.model, literal);
        if (declaration) compared.add(declaration);
      },
      end() {
        const newNames = new Set<string>();
        for (const set of closedSetsAround(context.model, compared)) check(context, set, newNames);
      },
    };
  },
});

/** `newNames` holds the names of the enums that earlier findings in the file declare, and gains this one's. */
function check(context: Context, { slots, flow }: ClosedSet, newNames: Set<string>): void {
  const held = textsOf(flow.constants.filter(({ isCompared }) => !isCompared));
  const compared = textsOf(flow.constants.filter(({ isCompared }) => isCompared));
  const neverHeld = compared.filter((text) => !held.includes(text));
  const texts = [...held, ...neverHeld];
  if (held.length === 0 || compared.length === 0 || texts.length < 2) return;

  const at = slots[0]?.declaration.field("name");
  const newEnum = planEnum(context.model, slots, texts, newNames);
  if (!at || !newEnum) return;
  newNames.add(newEnum.name);
  const edits = useEnumInstead(context, flow, newEnum);
  if (!edits) return;

  const fact = `${at.name} only ever holds ${shortList(held.map(quoted))}`;
  const sentences = [`${fact}; with an enum ${newEnum.name}, the compiler would catch a typo.`];
  if (neverHeld.length > 0) {
    sentences.push(`It is also compared with ${shortList(neverHeld.map(quoted))}, which it never holds.`);
  }
  context.report({ at, enum: newEnum.name, severity: "info", ...withFix(sentences.join(" "), edits) });
}

function useEnumInstead(context: Context, flow: ValueFlow, newEnum: NewEnum): Change | undefined {
  const { edit } = context;
  const { name, members } = newEnum;
  const written = (node: SyntaxNode): string => {
    const text = stringValueOf(withoutParentheses(node));
    return text === undefined ? withoutParentheses(node).text : `${name}.${members.get(text)}`;
  };
  // A call such as `Equals` is replaced as a whole, so no other edit can lie inside it.
  const { calls, constants, types } = flow;
  const isSide = ({ start }: Span): boolean =>
    calls.some(({ sides }) => sides.some((side) => withoutParentheses(side).start === start));
  const literals = constants.map(({ node }) => node).filter((literal) => !isSide(literal));
  if (calls.some(({ node }) => literals.some((literal) => contains(node, literal)))) return undefined;

  const comparisons = calls.map(({ node, sides }) => {
    const test = withNegation(node);
    return edit.replace(test.node, code`${written(sides[0]!)} ${test.isNegated ? "!=" : "=="} ${written(sides[1]!)}`);
  });
  return [
    declareEnum(context, newEnum),
    types.map((type) => edit.replaceRange(type, name)),
    literals.map((literal) => edit.replace(literal, written(literal))),
    comparisons,
  ];
}

/** The declaration of the string variable that a literal is compared with. */
function variableComparedWith(model: Model, literal: SyntaxNode): SyntaxNode | undefined {
  const operand = operandComparedWith(model, literal);
  const declaration = operand && hasAtMostOneQualifier(operand) ? declarationNamedBy(model, operand) : undefined;
  return declaration && looksLikeString(declaration) ? declaration : undefined;
}

/** A private field is seldom reached through more than one name, and longer chains are costly to bind. */
function hasAtMostOneQualifier(operand: SyntaxNode): boolean {
  return /^(?:@?\w+\.)?[^\s.()"]+$/.test(operand.text);
}

/** Goes by syntax alone, to spare other variables from being followed. */
function looksLikeString(declaration: SyntaxNode): boolean {
  const type = typeSyntaxOf(declaration)?.text ?? "";
  return type === "var" ? declaration.text.includes('"') : /\b[sS]tring\s*\??$/.test(type);
}

/** Each set once, in the order of the declarations that lead to it. */
function closedSetsAround(model: Model, declarations: Iterable<SyntaxNode>): ClosedSet[] {
  const sets: ClosedSet[] = [];
  for (const declaration of [...declarations].sort(byPosition)) {
    if (sets.some(({ slots }) => slots.some((slot) => slot.declaration === declaration))) continue;
    const set = mayHoldOnlyLiterals(model, declaration) && closedSetAround(model, declaration);
    if (set) sets.push(set);
  }
  return sets;
}

/** Undefined where the variable, or one that it shares values with, has any other use. */
function closedSetAround(model: Model, declaration: SyntaxNode): ClosedSet | undefined {
  const flow = followValues(model, [declaration], (each) => slotDeclaredBy(model, each) !== undefined);
  if (!flow?.isClosed || flow.needsCare || flow.borders.length > 0) return undefined;
  const slots = flow.declarations.flatMap((each) => slotDeclaredBy(model, each) ?? []);
  const isOfSlot = (type: Span): boolean => slots.some((slot) => typeSyntaxOf(slot.declaration)?.start === type.start);
  const isLiteralHere = ({ node }: FlowConstant): boolean => stringValueOf(node) !== undefined && model.compiles(node);
  const isPlain = flow.types.every(isOfSlot) && flow.calls.every(({ sides }) => sides.length === 2);
  if (!isPlain || !flow.constants.every(isLiteralHere)) return undefined;
  if (slots.some((slot) => isInSpelledSignature(model, slot))) return undefined;
  return { slots: slots.sort((a, b) => byPosition(a.declaration, b.declaration)), flow };
}

/** Each text once, in source order. */
function textsOf(constants: readonly FlowConstant[]): string[] {
  const texts = constants.toSorted((a, b) => byPosition(a.node, b.node)).map(({ value }) => String(value));
  return [...new Set(texts)];
}

function byPosition(a: Span, b: Span): number {
  return a.start - b.start;
}
