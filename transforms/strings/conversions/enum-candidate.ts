import {
  type Context,
  defineTransform,
  followValues,
  groupBy,
  memberNameFor,
  type Model,
  pathOf,
  stringValueOf,
  type SyntaxNode,
  type ValueFlow,
} from "../../../src/authoring.js";
import { shortList } from "../../lists.js";
import { quoted } from "../wording.js";
import { seemsToHoldFewTexts } from "./assigned-texts.js";
import { COMPARES_WITH_LITERAL, operandComparedWith } from "./compared-strings.js";

/** A field or property that is compared with a literal, by where its name stands. */
interface Compared {
  readonly path: string;
  readonly start: number;
}

/** Names that say too little for an enum without that of their class. */
const VAGUE_NAME = /^(?:Type|Kind|State|Status|Mode|Level|Style|Category|Name|Value)$/;

export const enumCandidate = defineTransform<Compared>({
  id: "enum-candidate",
  family: "strings",
  isOptIn: true,
  summary: "Find constants and strings that are worth converting to an enum, and give the command.",
  description: `
A field or property that only ever holds a few texts, and a group of constants that code stores and compares, are enums without the compiler's checks.

It follows the values as \`enumshift convert\` does, and reports only where an enum can keep the behaviour: no text of unknown origin flows in, and no
comparison ignores case. A group of constants is a class that holds nothing else, or the constants of a class that start with the same word.
Private fields and locals are left to \`extract-enum\`. There is no fix; the message gives the command.

It is slow on a large solution, so it runs only when you name it, and not with \`--all\`. It gives up on values that pass through more than
20 members and parameters or 100 kB of code, and on a common name to which some code assigns a computed text. \`convert\` has no such limits.`,
  example: {
    before:
      'private class Ticket { public string State = "open"; }\nprivate void Close(Ticket ticket) { if (ticket.State == "open") ticket.State = "closed"; }',
    after:
      "enum TicketState { Open, Closed }\n\nprivate class Ticket { public TicketState State = TicketState.Open; }\nprivate void Close(Ticket ticket) { if (ticket.State == TicketState.Open) ticket.State = TicketState.Closed; }",
  },
  needs: [],
  scan: {
    needs: COMPARES_WITH_LITERAL,
    create: ({ model, record }) => ({
      string_literal(literal) {
        const operand = stringValueOf(literal) ? operandComparedWith(model, literal) : undefined;
        const symbol = operand && model.symbolOf(operand);
        const isShared = (symbol?.kind === "property" || symbol?.kind === "field") && symbol.access !== "private";
        const name = isShared && symbol.type.is("System.String") ? symbol.declaration?.field("name") : undefined;
        if (name) record({ path: pathOf(name), start: name.start });
      },
    }),
  },
  create(context) {
    const { model, facts } = context;
    return {
      end() {
        const starts = new Set(facts.filter(({ path }) => path === pathOf(model.root)).map(({ start }) => start));
        for (const start of starts) {
          if (model.compiles({ start, end: start + 1 })) checkHolder(context, model.root.nodeAt(start));
        }
        for (const [type, declarators] of groupBy(
          constantsIn(model),
          (each) => each.ancestor("declaration_list")?.parent,
        )) {
          if (type) checkConstants(context, type, declarators);
        }
      },
    };
  },
});

/** The declarators of the file's constant fields. Only the members that have the keyword are parsed. */
function constantsIn({ root }: Model): SyntaxNode[] {
  const keywords = [...root.text.matchAll(/\bconst\b/g)].map(({ index }) => root.nodeAt(root.start + index));
  const fields = keywords.flatMap(({ kind, parent }) =>
    kind === "modifier" && parent?.kind === "field_declaration" ? parent : [],
  );
  return fields.flatMap((field) => field.child("variable_declaration")!.childrenOf("variable_declarator"));
}

/** A name that means nothing yet, with that of the class in front where it takes that. */
function enumNameFor(model: Model, base: string, type: SyntaxNode): string {
  const owner = type.name ?? "";
  const isFree = (name: string): boolean => model.lookup(name, type, "type").symbols.length === 0;
  const names = [...(VAGUE_NAME.test(base) ? [] : [base]), owner + base];
  return names.find(isFree) ?? `${base}Kind`;
}

function checkHolder({ model, report }: Context, name: SyntaxNode): void {
  const type = model.typeAround(name)?.declarations[0];
  const isWorthFollowing = type !== undefined && seemsToHoldFewTexts(model, name.name ?? "", type.name ?? "");
  const flow = isWorthFollowing ? followValues(model, [name.parent!]) : undefined;
  if (!flow?.isClosed) return;
  const literals = flow.constants.filter(({ node, isCompared }) => !isCompared && stringValueOf(node) !== undefined);
  const held = [...new Set(literals.map(({ value }) => String(value)))].sort();
  if (held.length < 2 || !held.every((text) => /^[\p{L}\p{N}_. -]{0,30}$/u.test(text))) return;
  const target = `${type!.name}.${name.name}`;
  const enumName = enumNameFor(model, memberNameFor("", name.name ?? ""), type!);
  const command = `enumshift convert ${target} --to ${enumName}`;
  report({
    at: name,
    enum: enumName,
    severity: "info",
    message: `${target} only ever holds ${shortList(held.map(quoted))}. To make it an enum: ${command}`,
  });
}

/** Whether the code keeps several of the constants in some slot, and tells them apart. */
function isUsedAsEnum({ declarations, constants, borders, isClosed }: ValueFlow): boolean {
  const distinct = new Set(constants.map(({ value }) => value));
  const isMostlyInside = constants.length > borders.length;
  return (
    isClosed &&
    declarations.length > 0 &&
    distinct.size >= 2 &&
    isMostlyInside &&
    constants.some(({ isCompared }) => isCompared)
  );
}

function singular(name: string): string {
  return (
    name
      .replace(/(?:Constants|Names|Values)$/, "")
      .replace(/ies$/, "y")
      .replace(/(?<=ss|us|x)es$|(?<![su])s$/, "") || name
  );
}

function checkConstants(context: Context, type: SyntaxNode, declarators: readonly SyntaxNode[]): void {
  const owner = type.name ?? "";
  if (type.field("body")!.children.every((member) => member.has("const"))) {
    const name = singular(owner);
    const group = { target: owner, name: name === owner ? owner : enumNameFor(context.model, name, type), declarators };
    if (reportGroup(context, type.field("name")!, group)) return;
  }
  for (const [prefix, group] of groupBy(
    declarators,
    ({ name = "" }) => /^\p{Lu}+_|^\p{Lu}\p{Ll}+(?=\p{Lu})/u.exec(name)?.[0],
  )) {
    if (prefix === undefined) continue;
    const name = enumNameFor(context.model, memberNameFor("", prefix), type);
    reportGroup(context, group[0]!.field("name")!, { target: `'${owner}.${prefix}*'`, name, declarators: group });
  }
}

interface ConstantGroup {
  /** As on the command line. */
  readonly target: string;
  /** Of the enum. */
  readonly name: string;
  readonly declarators: readonly SyntaxNode[];
}

/** A cheap test by the words around a constant's uses, which spares most groups from being followed. */
function isCompared(model: Model, declarator: SyntaxNode): boolean {
  const { name = "" } = declarator;
  const qualifier = declarator.ancestor("declaration_list")?.parent?.name ?? "";
  const comparison = (spelling: string): RegExp =>
    new RegExp(
      `(?:[=!]=|\\b(?:case|is|not|or)|Equals\\((?:[^,;]*,)?)\\s*${spelling}\\b|\\b${spelling}\\s*(?:[=!]=|=>)`,
    );
  if (comparison(`(?:${qualifier}\\.)?${name}`).test(model.root.text)) return true;
  const elsewhere = comparison(`(?:\\w+\\.)*${qualifier}\\.${name}`);
  return [...model.othersMentioning(name)].some(
    ({ root }) => root.text.includes(qualifier) && elsewhere.test(root.text),
  );
}

function reportGroup(
  { model, report }: Context,
  at: SyntaxNode,
  { target, name, declarators }: ConstantGroup,
): boolean {
  const types = new Set(declarators.map(({ parent }) => parent?.field("type")?.text ?? ""));
  const isConvertible = types.size === 1 && /^(?:[sS]tring|s?byte|u?short|u?int|u?long)$/.test([...types].join());
  const flow =
    isConvertible && declarators.length >= 2 && declarators.some((each) => isCompared(model, each))
      ? followValues(model, declarators)
      : undefined;
  if (!flow || !isUsedAsEnum(flow)) return false;
  const holders = [...new Set(flow.declarations.flatMap((declaration) => declaration.name ?? []))].sort();
  const fact = `These constants are all that ${shortList(holders)} ever ${holders.length === 1 ? "holds" : "hold"}`;
  report({
    at,
    enum: name,
    severity: "info",
    message: `${fact}. To make them an enum: enumshift convert ${target} --to ${name}`,
  });
  return true;
}
