import {
  callParts,
  type Context,
  defineTransform,
  type Edit,
  mayBeStatement,
  type Model,
  switchParts,
  type SyntaxNode,
  type Type,
  typeGivenTo,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { negationOf } from "../conditions.js";
import { isInTest } from "../test-code.js";
import { callsEnumMethod, hasGenericOverload, meetsConstraints } from "./enum-calls.js";

const FUNCTIONS = [
  "method_declaration",
  "constructor_declaration",
  "accessor_declaration",
  "property_declaration",
  "field_declaration",
  "local_function_statement",
] as const;

export const uncheckedParse = defineTransform({
  id: "unchecked-parse",
  family: "values",
  isOptIn: true,
  summary: "Find Parse and TryParse whose result may be no member.",
  description: `
\`Enum.Parse\` and \`Enum.TryParse\` accept any number, such as \`"99"\`, and a list with commas, whose values they combine. Text from outside the
program then becomes a value that no member has. The finding is a warning.

For \`TryParse\` the fix adds \`Enum.IsDefined\`. It is unsafe, as text that passed before then fails. A number or list that happens to give a
member's value still passes. \`Parse\` has no fix.

It leaves alone \`[Flags]\` enums, tests, constant text and the name of an enum's value, and a result that goes to \`IsDefined\` or to a
\`switch\` with a default in the same method.`.trim(),
  example: {
    before: "if (Enum.TryParse(Console.ReadLine(), out Suit suit)) Deal(suit);",
    after: "if (Enum.TryParse(Console.ReadLine(), out Suit suit) && Enum.IsDefined(suit)) Deal(suit);",
  },
  needs: [{ calls: ["Parse", "TryParse"] }],
  create: (context) => ({ invocation_expression: (node) => check(context, node) }),
});

function check(context: Context, node: SyntaxNode): void {
  const { model, report } = context;
  const call = callParts(node);
  if ((call?.name !== "Parse" && call?.name !== "TryParse") || !callsEnumMethod(model, node)) return;
  const bound = model.candidatesOf(node)[0];
  const written = typeGivenTo(call);
  const type = written ? model.typeNamedBy(written) : bound?.typeArguments[0];
  const text = bound?.arguments.find(({ parameter }) => parameter.name === "value")?.value;
  if (!type || !text || (type.enum ? type.enum.isFlags : type.kind !== "parameter")) return;

  const output = bound?.arguments.find(({ parameter }) => parameter.passing === "out")?.value;
  const result = output ?? holderOf(node);
  if (isKnownName(model, text) || isChecked(node, [nameOf(result), text.text]) || isInTest(node)) return;

  const edits = output && addCheck(context, node, output, type);
  const name = type.enum?.name ?? type.toString();
  const fault = `${call.name} accepts any number, and lists such as "1,2", so the result may be no member of ${name}.`;
  report({
    at: node,
    severity: "warning",
    message: `${fault} ${edits ? "The fix is unsafe because such text then fails." : "Test it with Enum.IsDefined."}`,
    fix: edits && { safety: "unsafe", edits },
  });
}

/** The variable that takes a call's result, or else the call with its cast. */
function holderOf(call: SyntaxNode): SyntaxNode {
  let value = withParentheses(call);
  if (value.parent?.kind === "cast_expression") value = withParentheses(value.parent);
  const { parent } = value;
  const isStored = parent?.kind === "variable_declarator" || parent?.kind === "assignment_expression";
  return (isStored ? parent.children[0] : undefined) ?? value;
}

function nameOf(result: SyntaxNode): string {
  return (result.kind === "declaration_expression" ? result.field("name") : withoutParentheses(result))?.text ?? "_";
}

/** A constant, a value's own name, or an item of `Enum.GetNames`. */
function isKnownName(model: Model, text: SyntaxNode): boolean {
  const call = callParts(text);
  if (call?.name === "ToString" && call.receiver && model.enumOf(call.receiver)) return true;
  const symbol = text.kind === "identifier" ? model.symbolOf(text) : undefined;
  const source = symbol?.kind === "local" ? symbol.declaration.parent?.field("right") : undefined;
  return model.constantOf(text) !== undefined || (source !== undefined && callParts(source)?.name === "GetNames");
}

/** Whether the method passes the result or the text to `IsDefined`, looks it up among the names, or switches on it. */
function isChecked(call: SyntaxNode, spellings: readonly string[]): boolean {
  const scope = call.ancestor(...FUNCTIONS) ?? call.ancestor("compilation_unit");
  const isAbout = (node: SyntaxNode): boolean => [...node.descendants()].some(({ text }) => spellings.includes(text));
  for (const node of scope?.descendants("invocation_expression", "switch_statement", "switch_expression") ?? []) {
    const cases = switchParts(node);
    if (cases?.defaultCase && withoutParentheses(cases.subject).text === spellings[0]) return true;
    const parts = callParts(node);
    const isLookup = parts?.name === "Contains" || (parts?.name === "Any" && node.text.includes("GetNames"));
    if ((parts?.name === "IsDefined" || isLookup) && parts.values.some(isAbout)) return true;
  }
  return false;
}

function addCheck({ model, edit }: Context, call: SyntaxNode, output: SyntaxNode, type: Type): Edit | undefined {
  const result = nameOf(output);
  const canReread = output.kind === "declaration_expression" || model.repeatabilityOf(output) === "yes";
  if (result === "_" || !canReread || mayBeStatement(model, call)) return undefined;
  const qualifier = edit.qualifierFor(model.findType("System.Enum"), call);
  const typeName = edit.nameOfType(type, call);
  if (!qualifier || !typeName) return undefined;

  const isTyped = model.candidatesOf(call).every(({ typeArguments }) => typeArguments.length > 0);
  const isGeneric = isTyped && hasGenericOverload(model, "IsDefined", 1) && meetsConstraints(type, call, true);
  const test = `${qualifier}.IsDefined(${isGeneric ? "" : `typeof(${typeName}), `}${result})`;
  const negation = negationOf(call);
  const whole = withParentheses(negation ?? call);
  const operator = negation ? "||" : "&&";
  const added = negation ? ` || !${test}` : ` && ${test}`;
  // `a && b && c` needs no parentheses, whichever two of them are new.
  if (whole.parent?.operator === operator) return edit.insertAfter(whole, added);
  return edit.replace(negation ?? call, (negation ?? call).text + added);
}
