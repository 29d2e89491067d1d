import {
  argumentsOf,
  callParts,
  type Context,
  defineTransform,
  type Model,
  type SyntaxNode,
  type Type,
  typeInTypeof,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { callsEnumMethod, hasGenericOverload, meetsConstraints } from "./enum-calls.js";
import { placeOfValues, type Replacement } from "./value-arrays.js";

const METHODS = ["Parse", "TryParse", "GetValues", "GetValuesAsUnderlyingType", "GetNames", "GetName", "IsDefined"];

export const genericOverload = defineTransform({
  id: "generic-overload",
  family: "values",
  isOptIn: true,
  summary: "Call Enum.Parse<T>, GetValues<T> and the rest in place of the forms that take a Type.",
  description: `
The generic methods of \`Enum\` need no cast and no box, and work where code is trimmed or compiled ahead of time. The fix is **safe**.

| Before | After |
| --- | --- |
| \`(Suit)Enum.Parse(typeof(Suit), text)\` | \`Enum.Parse<Suit>(text)\` |
| \`Enum.GetValues(typeof(Suit)).Cast<Suit>()\`, \`(Suit[])Enum.GetValues(typeof(Suit))\` | \`Enum.GetValues<Suit>()\` |
| \`Enum.GetNames(typeof(Suit))\` | \`Enum.GetNames<Suit>()\` |
| \`Enum.GetName(typeof(Suit), suit)\`, \`Enum.IsDefined(typeof(Suit), suit)\` | \`Enum.GetName(suit)\`, \`Enum.IsDefined(suit)\` |
| \`Enum.TryParse(typeof(Suit), text, out _)\` | \`Enum.TryParse<Suit>(text, out _)\` |

It leaves a call alone where some target framework lacks the overload, where a type parameter lacks its constraints, in an expression tree,
and where the result's new type could change the code around it. So is \`IsDefined\` or \`GetName\` of a number or a name.`.trim(),
  analyzerIds: ["CA2263"],
  example: {
    before: "private Suit Read(string text) => (Suit)Enum.Parse(typeof(Suit), text);",
    after: "private Suit Read(string text) => Enum.Parse<Suit>(text);",
  },
  needs: [{ calls: METHODS, keywords: ["typeof"] }],
  create: (context) => ({ invocation_expression: (node) => check(context, node) }),
});

function check({ model, edit, report }: Context, node: SyntaxNode): void {
  const call = callParts(node);
  const written = typeInTypeof(call?.values[0]);
  if (!call || !written || !METHODS.includes(call.name) || call.typeArguments.length > 0) return;
  const { name, values } = call;
  const [first, ...rest] = argumentsOf(node);
  const type = model.typeNamedBy(written);
  if (first?.field("name") || !meetsConstraints(type, node, !name.endsWith("Parse"))) return;
  if (!callsEnumMethod(model, node) || !hasGenericOverload(model, name, rest.length)) return;
  // `typeof(Box<>.State)` has no spelling as a type argument.
  if (/<[\s,]*>/.test(written.text) || model.isInExpressionTree(node) !== false) return;

  const takesValue = name === "GetName" || name === "IsDefined";
  if (takesValue && (call.hasNamedArguments || !values[1] || !model.typeOf(values[1]).equals(type))) return;
  const replacement = replacementFor(model, node, name, type);
  if (!replacement) return;

  const callee = `${node.field("function")?.text}${takesValue ? "" : `<${written.text}>`}`;
  const remaining = rest[0] ? node.text.slice(rest[0].start - node.start) : ")";
  report({
    at: node,
    severity: "info",
    message: `Enum.${name}<${written.text}> does the same with no Type object.`,
    fix: { safety: "safe", edits: edit.replace(replacement.node, `${callee}(${remaining}${replacement.suffix}`) },
  });
}

function replacementFor(model: Model, call: SyntaxNode, method: string, type: Type): Replacement | undefined {
  switch (method) {
    case "Parse":
      return placeOfParse(model, call, type);
    case "GetValues":
      return placeOfValues(model, call, type);
    case "TryParse": {
      const result = callParts(call)?.values.at(-1);
      const isDiscarded = result?.text === "_" && !model.symbolOf(withoutParentheses(result));
      return isDiscarded || result?.text === "var _" ? { node: call, suffix: "" } : undefined;
    }
    default:
      return { node: call, suffix: "" };
  }
}

/** The result was an `object`, so it must go straight into a cast. */
function placeOfParse(model: Model, call: SyntaxNode, type: Type): Replacement | undefined {
  const { parent } = withParentheses(call);
  if (parent?.kind !== "cast_expression") return undefined;
  const target = model.typeOf(parent);
  if (!target.withoutNull.equals(type)) return undefined;
  return { node: target.isNullable ? call : parent, suffix: "" };
}
