import {
  type Change,
  type Context,
  defineTransform,
  type Edit,
  type Lookup,
  type Model,
  type QualifiedName,
  type Report,
  type SyntaxNode,
  type Type,
} from "../../src/authoring.js";
import { mayBeHidden, mayBeKeyword } from "./bare-names.js";
import { type ImportPlan, planImports } from "./import-plan.js";
import { PLACE_KINDS } from "./member-places.js";
import { targetTypedNode } from "./member-uses.js";
import { choiceFrom, type NameChoice } from "./name-choice.js";
import { neighboursAmong, withoutMixing } from "./neighbours.js";

export const shortenNames = defineTransform({
  id: "shorten-names",
  family: "names",
  isOptIn: true,
  runsLast: true,
  summary: "Drop the enum's name before a member where the place already tells the type.",
  description: `Finds \`Enum.Member\` where the target type is that enum: in arguments, assignments, returns, \`case\` labels, patterns, comparisons and
flag expressions. After \`var x =\`, in \`HasFlag\` and wherever else the member alone gives the type, the qualifier stays.

The default style adds \`using static\`, which needs C# 6, and compiles to the same code. An enum is imported once \`min-uses\` names in the file get
shorter, or for one combination of flags. The summary says when \`min-uses\` has held an import back.

A name keeps its qualifier where it reads better so:

- A vague word such as \`Unknown\`, \`None\` or \`Error\` keeps it unless something beside it tells the type: the value that it is compared or combined with,
  a declared type, or a name that echoes the enum's, as in \`Status = Unknown\` for an \`OrderStatus\`.
- One expression, one line and the labels of one switch never mix the two spellings of an enum. If one name stays, all do.

It also keeps it if it would bind to something else, if two imported enums have it, or if a base type or generated part that cannot be seen may declare it.
No import is added that changes another name or a \`cref\` in any \`#if\` branch. The fix is withheld where a package that is not restored, or an import that
cannot be resolved, may have the name too.
An added import moves the code below it down a line, which shifts the values that \`[CallerLineNumber]\` passes, and the line numbers in stack traces.

\`style=dot\` writes \`.Member\`, as in the C# proposal "target-typed static member access". No released compiler accepts that, so the fix is always unsafe.
It skips calls that would become ambiguous.

In both styles, a name that keeps its qualifier loses a namespace that is already imported. \`qualify-names\` is the way back.`,
  options: {
    style: {
      description: "`using-static` writes `Member` and adds an import; `dot` writes `.Member`.",
      default: "using-static",
      choices: ["using-static", "dot"],
    },
    "min-uses": {
      description: "How many names of one enum must get shorter in a file before it is imported.",
      default: 3,
    },
    enums: {
      description: "The enums to shorten, as names or globs with commas between them: `Carrier, Shop.Orders.*`.",
      default: "*",
    },
    except: { description: "The enums to leave alone, in the same form. It wins over `enums`.", default: "" },
    places: {
      description:
        "Where to shorten, with commas between. `cases` are case labels and patterns, and `flags` are operands of bitwise operators.",
      default: PLACE_KINDS.join(","),
      choices: PLACE_KINDS,
      isList: true,
    },
  },
  example: {
    before:
      "using System.Reflection;\n\nvar methods = type.GetMethods(BindingFlags.Public | BindingFlags.Static | BindingFlags.DeclaredOnly);",
    after:
      "using System.Reflection;\nusing static System.Reflection.BindingFlags;\n\nvar methods = type.GetMethods(Public | Static | DeclaredOnly);",
  },
  needs: [],
  create(context) {
    return {
      end() {
        const choice = choiceFrom(context.options);
        const names = context.model.qualifiedMemberNames().filter(({ member }) => choice.hasEnum(member.enum));
        if (names.length === 0) return;
        if (context.options.style === "dot") return shortenToDotMembers(context, names, choice);

        const plan = planImports(context, choice);
        if (plan.isHeldBack) context.note(noteOnMinUses(choice));
        for (const name of names) {
          const finding = asBareName(context, name, plan) ?? withoutNamespace(context, name, plan.modelWithImports);
          if (finding && isInChosenPlace(name, choice)) context.report({ ...finding, enum: name.member.enum });
        }
      },
    };
  },
});

function noteOnMinUses({ minUses }: NameChoice): string {
  return (
    `shorten-names left the enums that would get shorter in fewer than ${minUses} places of a file. ` +
    "--option shorten-names.min-uses=1 shortens those too."
  );
}

function isInChosenPlace({ node }: QualifiedName, choice: NameChoice): boolean {
  return node !== undefined && choice.hasPlaceOf(node);
}

function shortenToDotMembers(context: Context, names: readonly QualifiedName[], choice: NameChoice): void {
  const { model, edit, report } = context;
  const chosen = names.filter((name) => isInChosenPlace(name, choice));
  const possible = chosen.flatMap((name) => {
    const node = targetTypedNode(model, name);
    const dotEdit = node && !model.picksOverload(node) ? edit.toDotMember(node) : undefined;
    return node && dotEdit ? [{ node, dotEdit }] : [];
  });
  const unmixed = withoutMixing(possible, neighboursAmong(model, names));
  const editsByStart = new Map(unmixed.map(({ node, dotEdit }) => [node.start, dotEdit]));
  for (const name of chosen) {
    const dotEdit = editsByStart.get(name.start);
    const finding = dotEdit ? asDotMember(name, dotEdit) : withoutNamespace(context, name, model);
    if (finding) report({ ...finding, enum: name.member.enum });
  }
}

/** `Suit.Club` becomes `Club`. */
function asBareName({ edit }: Context, name: QualifiedName, plan: ImportPlan): Report | undefined {
  const shortening = plan.shortenings.get(name.start);
  if (!shortening) return undefined;
  const bare = name.node?.field("name");
  if (!bare) return undefined;

  const { lookup, importEdits } = shortening;
  const type = name.member.enum;
  const how = importEdits.length > 0 ? `with "using static ${type.fullName}"` : "as the enum is imported";
  const message = `This place expects the type ${type.name}, so ${bare.text} is enough ${how}.`;
  return findingFor(name, message, [edit.replaceRange(name, bare.text), importEdits], lookup);
}

/** `Suit.Club` becomes `.Club`. */
function asDotMember(name: QualifiedName, edits: Edit): Report {
  return {
    at: name,
    severity: "info",
    message:
      `This place expects the type ${name.member.enum.name}, so .${name.member.name} would do. ` +
      "The fix is unsafe, as no released C# compiler accepts that form.",
    fix: { safety: "unsafe", edits },
  };
}

/** `Cards.Suit.Club` becomes `Suit.Club`, if `Suit` means that type both now and with the planned imports. */
function withoutNamespace({ model, edit }: Context, name: QualifiedName, modelWithImports: Model): Report | undefined {
  if (!name.startsWithNamespace || !name.node || !model.memberOf(name.node)) return undefined;
  const access = typeAfterNamespace(model, name.node);
  if (!access) return undefined;
  const typeName = access.field("name");
  const symbol = model.symbolOf(access);
  if (!typeName?.name || symbol?.kind !== "type" || mayBeKeyword(typeName)) return undefined;
  const lookup = modelWithImports.lookup(typeName.name, name);
  if (!resolvesToType(lookup, symbol.type) || mayBeHidden(lookup)) return undefined;
  if (!resolvesToType(model.lookup(typeName.name, name), symbol.type)) return undefined;

  const message = `${typeName.text} needs no namespace here, as ${symbol.type.definition?.namespace} is in scope.`;
  return findingFor(name, message, edit.replaceRange({ start: name.start, end: typeName.end }, typeName.text), lookup);
}

/** The `Cards.Deck` in `Cards.Deck.Suit.Club`, where `Cards` is a namespace. */
function typeAfterNamespace(model: Model, access: SyntaxNode): SyntaxNode | undefined {
  if (access.kind !== "member_access_expression") return undefined;
  const qualifier = access.field("expression");
  if (!qualifier) return undefined;
  return model.symbolOf(qualifier)?.kind === "namespace" ? access : typeAfterNamespace(model, qualifier);
}

function resolvesToType({ status, symbols: [symbol] }: Lookup, type: Type): boolean {
  return status === "resolved" && symbol?.kind === "type" && symbol.type.equals(type);
}

/** The fix is withheld unless the lookup of the shorter name saw every import. */
function findingFor(name: QualifiedName, message: string, edits: Change, lookup: Lookup): Report {
  if (lookup.doubts.length > 0) return { at: name, severity: "info", message, needsRestore: true };
  return { at: name, severity: "info", message, fix: { safety: "safe", edits } };
}
