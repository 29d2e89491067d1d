import {
  callParts,
  type Context,
  defineTransform,
  type Edit,
  isValidName,
  type Model,
  stringValueOf,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { ClosedSet } from "./closed-sets.js";
import { compareInstead } from "./equality.js";
import { declarationNamedBy, type Slot } from "./string-slots.js";
import { listed, quoted } from "./wording.js";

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
  // Strings are declared far more often than they are compared with a literal, so the search starts from the comparisons.
  triggers: [
    /"(?<=(?:[=!]=|\b(?:case|is|not|or))[\s(]*")|"[\s)]*(?:[=!]=|=>|\.\s*Equals\b|when\b|or\b)/,
    /\bEquals\s*\([^;"]*"/,
  ],
  create(context) {
    const { model } = context;
    const compared = new Set<SyntaxNode>();
    return {
      string_literal(literal) {
        for (const operand of comparandsOf(literal)) {
          const declaration = declarationNamedBy(model, withoutParentheses(operand));
          if (declaration && looksLikeString(declaration)) compared.add(declaration);
        }
      },
      end() {
        const seen = new Set<SyntaxNode>();
        const newNames = new Set<string>();
        for (const declaration of [...compared].sort((a, b) => a.start - b.start)) {
          const set = seen.has(declaration) ? undefined : ClosedSet.around(model, declaration);
          for (const each of set?.slots.keys() ?? []) seen.add(each);
          if (set) extract(context, set, newNames);
        }
      },
    };
  },
});

/** The names that a literal may be compared with, going by syntax alone. */
function comparandsOf(literal: SyntaxNode): readonly SyntaxNode[] {
  const { parent } = withParentheses(literal);
  const matching =
    parent?.kind === "constant_pattern"
      ? parent.ancestor("is_pattern_expression", "switch_statement", "switch_expression")
      : undefined;
  const call =
    parent?.kind === "argument" || parent?.kind === "member_access_expression"
      ? parent.ancestor("invocation_expression")
      : undefined;
  const parts = call && callParts(call);
  const isEquality = parent?.kind === "binary_expression" && (parent.operator === "==" || parent.operator === "!=");
  const operands = matching
    ? [matching.children[0]]
    : parts?.name === "Equals"
      ? [parts.receiver, ...parts.values]
      : isEquality
        ? parent.children
        : [];
  // A private field is reached through no more than one name.
  return operands.flatMap((operand) =>
    operand && /^[\s(]*(?:@?\w+\.)?[^\s.()"]+[\s)]*$/.test(operand.text) ? operand : [],
  );
}

const MAX_ONE_LINE = 100;

function looksLikeString(declaration: SyntaxNode): boolean {
  const type = (declaration.kind === "parameter" ? declaration : declaration.parent)?.field("type")?.text ?? "";
  return type === "var" ? declaration.text.includes('"') : /\b[sS]tring\s*\??$/.test(type);
}

const textsOf = (literals: Iterable<SyntaxNode>): string[] => [
  ...new Set([...literals].sort((a, b) => a.start - b.start).flatMap((literal) => stringValueOf(literal) ?? [])),
];

function extract(context: Context, set: ClosedSet, newNames: Set<string>): void {
  const { model, edit, report } = context;
  const slots = [...set.slots.values()].sort((a, b) => a.declaration.start - b.declaration.start);
  const held = textsOf(set.held);
  const texts = [...new Set([...held, ...textsOf(set.compared)])];
  const [first] = slots;
  const at = first?.declaration.field("name");
  if (!at || held.length === 0 || set.compared.size === 0 || texts.length < 2) return;
  const site = siteFor(model, slots);
  const name = site && freeName(model, at, site, newNames);
  const members = name && memberNames(name, texts);
  if (!members) return;
  newNames.add(name);

  const written = (node: SyntaxNode): string =>
    node.kind === "string_literal" ? `${name}.${members.get(stringValueOf(node) ?? "")}` : node.text;
  const calls = [...set.equalities.values()].filter(({ node, sides }) => withParentheses(sides[0]).parent !== node);
  const literals = [...set.held, ...set.compared].filter(
    (literal) => !calls.some(({ sides }) => sides.includes(literal)),
  );
  if (calls.some(({ node }) => literals.some(({ start }) => node.start <= start && start < node.end))) return;
  const edits = [
    declareEnum(
      context,
      site,
      name,
      [...members.values()],
      slots.some((slot) => slot.mayStartNull),
    ),
    slots.flatMap(({ typeSyntax }) => (typeSyntax.kind === "implicit_type" ? [] : edit.replaceRange(typeSyntax, name))),
    literals.map((literal) => edit.replace(literal, written(literal))),
    calls.map((call) => compareInstead(context, call, [written(call.sides[0]), written(call.sides[1])])),
  ];
  const strays = texts.slice(held.length);
  const remark =
    strays.length > 0 ? ` It is also compared with ${listed(strays.map(quoted))}, which it never holds.` : "";
  report({
    at,
    severity: "info",
    message: `${at.name} only ever holds ${listed(held.map(quoted))}; with an enum ${name}, the compiler would catch a typo.${remark}`,
    fix: { safety: "safe", edits },
  });
}

/** The member above which the enum goes: the first with one of the variables, in the innermost type around them all. For top-level statements, the file. */
function siteFor(model: Model, slots: readonly Slot[]): SyntaxNode | undefined {
  const places = slots.flatMap(({ declaration, uses, given }) => [declaration, ...uses, ...given]);
  const start = slots[0]?.declaration.start ?? 0;
  let type = model.typeAround({ start, end: start });
  if (!type?.declarations.length) return model.root;
  for (; type; type = type.container) {
    const part = type.declarations.find(
      (each) =>
        each.start <= start &&
        start < each.end &&
        slots[0]?.declaration.ancestor("compilation_unit") === each.ancestor("compilation_unit"),
    );
    if (!part || places.some((place) => place.start < part.start || place.end > part.end)) continue;
    return type.kind === "interface"
      ? undefined
      : part.field("body")?.children.find((member) => member.start <= start && start < member.end);
  }
  return undefined;
}

function pascalCase(text: string): string {
  const words = text.split(/[^\p{L}\p{Nd}]+/u).map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word));
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

/** A name that means nothing yet anywhere in the type, so that the enum hides nothing. */
function freeName(
  model: Model,
  variable: SyntaxNode,
  site: SyntaxNode,
  newNames: ReadonlySet<string>,
): string | undefined {
  const base = pascalCase((variable.name ?? "").replace(/^[ms]_/, ""));
  const parts = model.typeAround(site)?.declarations ?? [];
  const isFree = (name: string): boolean => {
    if (
      !isValidName(name) ||
      newNames.has(name) ||
      model.withOtherBranches().some((branch) => branch.mentionsOf(name).length > 0)
    )
      return false;
    // Another part may get an enum for a variable of the same name in this very run.
    if (
      parts.length > 1 &&
      parts.some((part) => part !== site.parent?.parent && part.text.toLowerCase().includes(name.toLowerCase()))
    )
      return false;
    return (["value", "type"] as const).every((as) => model.lookup(name, variable, as).symbols.length === 0);
  };
  const ofMember = site.name === undefined ? [] : [pascalCase(site.name) + base];
  return [base, ...ofMember, ...(parts.length > 1 ? [] : [`${base}Kind`, `${base}Choice`])].find(isFree);
}

/** Undefined where some text gives no name, or two give the same one. */
function memberNames(enumName: string, texts: readonly string[]): Map<string, string> | undefined {
  const names = texts.map((text) => (text === "" ? "Empty" : pascalCase(text).replace(/^(?=\p{Nd})/u, enumName)));
  const areDistinct = new Set(names.map((name) => name.toLowerCase())).size === names.length;
  return areDistinct && names.every(isValidName)
    ? new Map(texts.map((text, index) => [text, names[index] ?? ""]))
    : undefined;
}

/** Where a field can be read before it is set, zero stays free to stand for null, which equals none of the literals. */
function declareEnum(
  { model, edit }: Context,
  site: SyntaxNode,
  name: string,
  names: readonly string[],
  keepsZeroFree: boolean,
): Edit {
  const members = names.map((member, index) => (keepsZeroFree && index === 0 ? `${member} = 1` : member));
  const head = `${site === model.root ? "" : "private "}enum ${name}`;
  const oneLine = `${head} { ${members.join(", ")} }`;
  const lines =
    oneLine.length <= MAX_ONE_LINE ? [oneLine] : [head, "{", ...members.map((member) => `\t${member},`), "}"];
  return site === model.root
    ? edit.insertLinesAfter(site.children.at(-1) ?? site, ["", ...lines])
    : edit.insertLinesBefore(site, [...lines, ""]);
}
