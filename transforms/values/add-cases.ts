// The fix of `missing-case`: a label for each missing member, which does what the switch did for it before.
import {
  type Context,
  type Coverage,
  type Edit,
  type EnumMember,
  type SwitchParts,
  switchParts,
  type SyntaxNode,
} from "../../src/authoring.js";

const LINE_BREAK = /[\r\n]/;

export function addCases(context: Context, { node }: Coverage, members: readonly EnumMember[]): Edit[] | undefined {
  const parts = switchParts(node);
  const names = members.flatMap((member) => context.edit.nameOfMember(member, node) ?? []);
  if (!parts || names.length < members.length) return undefined;
  return node.kind === "switch_statement"
    ? addLabels(context, node, parts, names)
    : addArms(context, node, parts, names);
}

function addLabels(
  context: Context,
  node: SyntaxNode,
  parts: SwitchParts,
  names: readonly string[],
): Edit[] | undefined {
  const labels = names.map((name) => `case ${name}:`);
  // No label can share a section with one that declares a variable.
  if (parts.cases.some(({ pattern, guard }) => declaresVariable(pattern) && !guard)) return undefined;
  if (parts.defaultCase) return [insertBefore(context, node, parts.defaultCase.node, labels)];
  const last = parts.cases.at(-1)?.node;
  if (!last) return undefined;
  const { edit } = context;
  if (!LINE_BREAK.test(node.text)) return [edit.insertAfter(last, ` ${labels.join(" ")} break;`)];
  return [edit.insertLinesAfter(last, [...labels, "\tbreak;"])];
}

function addArms(context: Context, node: SyntaxNode, parts: SwitchParts, names: readonly string[]): Edit[] | undefined {
  const { model, edit } = context;
  const last = parts.cases.at(-1);
  if (!last) return undefined;
  const hasCatchAll = last === parts.defaultCase || (declaresVariable(last.pattern) && !last.guard);
  const canCopy = last === parts.defaultCase && !LINE_BREAK.test(last.result?.text ?? "");
  if (hasCatchAll && !canCopy && last.result?.kind !== "throw_expression") return undefined;

  const exception = edit.nameOfType(model.findType("System.NotImplementedException"), node);
  const result = canCopy ? last.result?.text : exception && `throw new ${exception}()`;
  if (!result) return undefined;
  const arms = names.map((name) => `${name} => ${result},`);
  return [hasCatchAll ? insertBefore(context, node, last.node, arms) : appendArms(context, node, last.node, arms)];
}

/** They go between the last arm and any comma after it. */
function appendArms({ edit }: Context, node: SyntaxNode, last: SyntaxNode, arms: readonly string[]): Edit {
  const added = LINE_BREAK.test(node.text) ? edit.insertLinesAfter(last, arms).text : ` ${arms.join(" ")}`;
  return edit.insertAfter(last, `,${added.slice(0, -1)}`);
}

function insertBefore({ edit }: Context, node: SyntaxNode, next: SyntaxNode, lines: readonly string[]): Edit {
  const before = node.text.slice(0, next.start - node.start);
  const startsLine = /[\r\n][ \t]*$/.test(before);
  return startsLine ? edit.insertLinesBefore(next, lines) : edit.insertBefore(next, `${lines.join(" ")} `);
}

function declaresVariable(pattern: SyntaxNode | undefined): boolean {
  return pattern?.kind === "var_pattern" || pattern?.kind === "declaration_pattern";
}
