import {
  type Context,
  defineTransform,
  type Model,
  type QualifiedName,
  type Report,
  type SyntaxNode,
} from "../../src/authoring.js";
import { mayBeHidden, mayBeKeyword } from "./bare-names.js";
import { ImportPlan, targetTypedNode } from "./import-plan.js";

const UNSEEN_IMPORT =
  " The fix is unsafe, as an import that cannot be resolved may have that name too; restore the packages or pass --reference.";

export const shortenNames = defineTransform({
  id: "shorten-names",
  family: "names",
  isOptIn: true,
  runsLast: true,
  summary: "Drop the enum's name before a member where the place already tells the type.",
  description: `Finds \`Enum.Member\` where the target type is that enum: in arguments, assignments, returns, \`case\` labels, patterns, comparisons and
flag expressions. After \`var x =\`, in \`HasFlag\` and wherever else the member alone gives the type, the qualifier stays.

The default style adds \`using static\`, and compiles to the same code. An enum is imported once \`min-uses\` names in the file get shorter, and only if the
import changes no other name or \`cref\` in any \`#if\` branch. A name keeps its qualifier if it would bind to something else, if two imported enums have it,
or if a base type or generated part that cannot be seen may declare it. The fix is unsafe in a file with an import that cannot be resolved.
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
  },
  example: {
    before:
      "using System.Reflection;\n\nvar methods = type.GetMethods(BindingFlags.Public | BindingFlags.Static | BindingFlags.DeclaredOnly);",
    after:
      "using System.Reflection;\nusing static System.Reflection.BindingFlags;\n\nvar methods = type.GetMethods(Public | Static | DeclaredOnly);",
  },
  triggers: [],
  create(context) {
    const { model, edit, options, report } = context;
    return {
      end() {
        const names = model.qualifiedMemberNames();
        if (names.length === 0) return;
        const plan =
          options.style === "dot"
            ? undefined
            : new ImportPlan(model, edit, names, Math.max(1, Number(options["min-uses"])));
        for (const name of names) {
          const finding =
            (plan ? asBareName(context, name, plan) : asDotMember(context, name)) ??
            withoutNamespace(context, name, plan?.result ?? model);
          if (finding) report(finding);
        }
      },
    };
  },
});

function asBareName({ edit }: Context, name: QualifiedName, plan: ImportPlan): Report | undefined {
  const shortening = plan.shorteningOf(name);
  const bare = shortening && name.node?.field("name");
  if (!shortening || !bare) return undefined;
  const isSafe = shortening.lookup.doubts.length === 0;
  const how =
    shortening.edits.length > 0 ? `with "using static ${name.member.enum.fullName}"` : "as the enum is imported";
  return {
    at: name,
    severity: "info",
    message: `This place expects the type ${name.member.enum.name}, so ${bare.text} is enough ${how}.${isSafe ? "" : UNSEEN_IMPORT}`,
    fix: { safety: isSafe ? "safe" : "unsafe", edits: [edit.replaceRange(name, bare.text), shortening.edits] },
  };
}

function asDotMember({ model, edit }: Context, name: QualifiedName): Report | undefined {
  const node = targetTypedNode(model, name);
  const edits = node && !model.picksOverload(node) ? edit.toDotMember(node) : undefined;
  const message = `This place expects the type ${name.member.enum.name}, so .${name.member.name} would do. The fix is unsafe, as no released C# compiler accepts that form.`;
  return edits && { at: name, severity: "info", message, fix: { safety: "unsafe", edits } };
}

/** The access that names the outermost type in a qualifier that starts with a namespace. */
function typeAfterNamespace(model: Model, access: SyntaxNode): SyntaxNode | undefined {
  const qualifier = access.kind === "member_access_expression" ? access.field("expression") : undefined;
  return qualifier && (model.symbolOf(qualifier)?.kind === "namespace" ? access : typeAfterNamespace(model, qualifier));
}

/** `after` has the imports that the other fixes bring. */
function withoutNamespace({ model, edit }: Context, name: QualifiedName, after: Model): Report | undefined {
  const node = name.startsWithNamespace ? name.node : undefined;
  const access = node && model.memberOf(node) ? typeAfterNamespace(model, node) : undefined;
  const simple = access?.field("name");
  const written = access && model.symbolOf(access);
  if (!simple?.name || written?.kind !== "type" || mayBeKeyword(simple)) return undefined;
  const lookup = after.lookup(simple.name, name);
  const isSameType = ({ status, symbols: [found] } = lookup): boolean =>
    status === "resolved" && found?.kind === "type" && found.type.equals(written.type);
  if (!isSameType() || !isSameType(model.lookup(simple.name, name)) || mayBeHidden(lookup)) return undefined;
  const isSafe = lookup.doubts.length === 0;
  return {
    at: name,
    severity: "info",
    message: `${simple.text} needs no namespace here, as ${written.type.definition?.namespace} is in scope.${isSafe ? "" : UNSEEN_IMPORT}`,
    fix: {
      safety: isSafe ? "safe" : "unsafe",
      edits: edit.replaceRange({ start: name.start, end: simple.end }, simple.text),
    },
  };
}
