import {
  type Change,
  contains,
  type Context,
  defineTransform,
  type Model,
  type Span,
  stringValueOf,
  type SyntaxNode,
} from "../../../src/authoring.js";
import { ClosedSet } from "./closed-sets.js";
import { compareInstead, equalityAround } from "../equality.js";
import { declareEnum, type NewEnum, planEnum } from "./new-enum.js";
import { subjectMatchedWith } from "../patterns.js";
import { declarationNamedBy, type Slot, typeSyntaxOf } from "./string-slots.js";
import { listed, quoted, withFix } from "../wording.js";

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
So does anything that may reach it unseen: an attribute, a \`[Serializable]\` or partial type, or its name in a string.`,
  example: {
    before: 'private string mode = "fast";\nvoid Slow() { mode = "safe"; }\nbool IsFast => mode == "fast";',
    after:
      "private enum Mode { Fast, Safe }\n\nprivate Mode mode = Mode.Fast;\nvoid Slow() { mode = Mode.Safe; }\nbool IsFast => mode == Mode.Fast;",
  },
  // Strings are declared far more often than they are compared with a literal, so the search starts from comparisons.
  needs: [
    { literals: ["string"], operators: ["==", "!="] },
    { literals: ["string"], keywords: ["is", "switch", "case"] },
    { literals: ["string"], calls: ["Equals"] },
  ],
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
function check(context: Context, set: ClosedSet, newNames: Set<string>): void {
  const held = textsOf(set.held);
  const neverHeld = textsOf(set.compared).filter((text) => !held.includes(text));
  const texts = [...held, ...neverHeld];
  if (held.length === 0 || set.compared.size === 0 || texts.length < 2) return;

  const slots = [...set.slots.values()].sort((a, b) => byPosition(a.declaration, b.declaration));
  const at = slots[0]?.declaration.field("name");
  const newEnum = planEnum(context.model, slots, texts, newNames);
  if (!at || !newEnum) return;
  newNames.add(newEnum.name);
  const edits = useEnumInstead(context, set, slots, newEnum);
  if (!edits) return;

  const fact = `${at.name} only ever holds ${listed(held.map(quoted))}`;
  const sentences = [`${fact}; with an enum ${newEnum.name}, the compiler would catch a typo.`];
  if (neverHeld.length > 0) {
    sentences.push(`It is also compared with ${listed(neverHeld.map(quoted))}, which it never holds.`);
  }
  context.report({ at, severity: "info", ...withFix(sentences.join(" "), edits) });
}

function useEnumInstead(
  context: Context,
  set: ClosedSet,
  slots: readonly Slot[],
  newEnum: NewEnum,
): Change | undefined {
  const { edit } = context;
  const { name, members } = newEnum;
  const written = (node: SyntaxNode): string => {
    const text = stringValueOf(node);
    return text === undefined ? node.text : `${name}.${members.get(text)}`;
  };
  // A call such as `Equals` is replaced as a whole, so no other edit can lie inside it.
  const calls = [...set.equalities.values()].filter(({ form }) => form !== "operator");
  const sidesOfCalls = new Set(calls.flatMap(({ sides }) => sides));
  const literals = [...set.held, ...set.compared].filter((literal) => !sidesOfCalls.has(literal));
  if (calls.some(({ node }) => literals.some((literal) => contains(node, literal)))) return undefined;

  const types = slots.map(({ typeSyntax }) => typeSyntax).filter(({ kind }) => kind !== "implicit_type");
  return [
    declareEnum(context, newEnum),
    types.map((type) => edit.replaceRange(type, name)),
    literals.map((literal) => edit.replace(literal, written(literal))),
    calls.map((call) => compareInstead(edit, call, written(call.sides[0]), written(call.sides[1]))),
  ];
}

/** The declaration of the string variable that `==`, `!=`, `Equals` or a pattern compares with a literal. */
function variableComparedWith(model: Model, literal: SyntaxNode): SyntaxNode | undefined {
  const operand = subjectMatchedWith(literal) ?? otherSideOf(model, literal);
  const declaration = operand && hasAtMostOneQualifier(operand) ? declarationNamedBy(model, operand) : undefined;
  return declaration && looksLikeString(declaration) ? declaration : undefined;
}

function otherSideOf(model: Model, literal: SyntaxNode): SyntaxNode | undefined {
  const equality = equalityAround(model, literal);
  return equality?.form === "Compare" ? undefined : equality?.sides.find((side) => side !== literal);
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
    if (sets.some(({ slots }) => slots.has(declaration))) continue;
    const set = ClosedSet.around(model, declaration);
    if (set) sets.push(set);
  }
  return sets;
}

/** Each text once, in source order. */
function textsOf(literals: Iterable<SyntaxNode>): string[] {
  const texts = [...literals].sort(byPosition).flatMap((literal) => stringValueOf(literal) ?? []);
  return [...new Set(texts)];
}

function byPosition(a: Span, b: Span): number {
  return a.start - b.start;
}
