import { gapsInHelper, isInHelper } from "../../edits/name-helper/name-helper.js";
import { fixName, mayPrint, type Routing } from "../../edits/name-helper/route-name.js";
import { onPrintedName, PRINTED_NAME_TRIGGERS } from "../../analysis/printed-names.js";
import { Editor } from "../../edits/editor.js";
import { endOfLine, indentAt, lineEndAt, startAboveComments, startOfLine, startsLine } from "../../edits/layout.js";
import type { Edit } from "../../edits/edit.js";
import type { Transform } from "../../engine/transform.js";
import type { Model } from "../../semantics/model.js";
import { callParts } from "../../syntax/expressions.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Target } from "./targets.js";

/** The alias goes right after the member. Having its value, it leaves the numbering of the later members as it was. */
function aliasAfter(model: Model, member: SyntaxNode, { oldName, newName }: Target): Edit[] {
  const { path, text, masked, code } = model.view;
  const insertion = (offset: number, inserted: string): Edit => ({ path, start: offset, end: offset, text: inserted });
  const attribute =
    new Editor(model).nameOfType(model.findType("System.ObsoleteAttribute"), member)?.replace(/Attribute$/, "") ??
    "global::System.Obsolete";
  const [obsolete, alias] = [
    `[${attribute}("Renamed to ${newName}.")]`,
    `${escapeName(oldName)} = ${escapeName(newName)}`,
  ];
  const lineEnd = endOfLine(text, member.end);
  const rest = masked.slice(member.end, lineEnd).trim();
  const isInComment = model.view.comments().some(({ start, end }) => start < lineEnd && lineEnd < end);
  if (!startsLine(text, member.start) || (rest !== "" && rest !== ",") || isInComment)
    return [insertion(member.end, `, ${obsolete} ${alias}`)];

  const eol = lineEndAt(text, member.end);
  const isDocumented = startAboveComments(text, member.start, /^\s*\/\/\//) < startOfLine(text, member.start);
  const summary = `/// <summary>The former name of <see cref="${escapeName(newName)}"/>, kept so that stored text still parses.</summary>`;
  const lines = (isDocumented ? ["", summary, obsolete, alias] : [`${obsolete} ${alias}`])
    .map((line) => eol + (line && indentAt(text, member.start) + line))
    .join("");
  const hasComma = code.skipSpace(member.end) < lineEnd;
  return hasComma ? [insertion(lineEnd, `${lines},`)] : [insertion(member.end, ","), insertion(lineEnd, lines)];
}

/** The edits that declare the old name anew, in each `#if` branch that declares the member. */
export function aliasEdits(target: Target): Edit[] {
  const members = target.variants.flatMap(({ type, model }) => {
    const declaration = type.member(target.oldName)?.declaration;
    return declaration ? [[`${model.file.path} ${declaration.end}`, { model, declaration }] as const] : [];
  });
  return [...new Map(members).values()].flatMap(({ model, declaration }) => aliasAfter(model, declaration, target));
}

/** Runs on the renamed code: makes each place that may print a renamed value print its canonical name. */
export function printNewNames(targets: readonly Target[]): Transform {
  return {
    id: "rename",
    summary: "Print the new name of a renamed member.",
    triggers: [...PRINTED_NAME_TRIGGERS, /\bGet(?:Enum)?(?:Values|Names)\b/],
    create(context) {
      const { model, report } = context;
      const printing = onPrintedName(model, (name) => {
        const isRenamed = (target: Target): boolean =>
          target.isEnum(name.enum) && name.enum.member(target.newName) !== undefined;
        const target = targets.find(
          (each) => isRenamed(each) && mayPrint(model, name, name.enum.member(each.newName)?.value),
        );
        const gaps =
          target && isInHelper(model, name.node, name.enum)
            ? gapsInHelper(context, model.typeAround(name.node), name.enum)
            : undefined;
        if (!target || (gaps && (gaps.members.length === 0 || name.form !== "ToString"))) return;
        const routing: Routing = !gaps
          ? fixName(context, name)
          : gaps.change
            ? { edits: gaps.change }
            : { obstacle: "its case must be added by hand" };
        const message = `With the alias, this could print ${target.oldName} for ${target.newName}.${routing.obstacle ? ` There is no fix, as ${routing.obstacle}.` : ""}`;
        report({
          at: name.node,
          severity: "warning",
          message,
          fix: routing.edits && { safety: "safe", edits: routing.edits },
        });
      });
      return {
        ...printing,
        invocation_expression(node) {
          printing.invocation_expression?.(node);
          const call = callParts(node);
          if (!call || !/^Get(?:Enum)?(?:Values|Names)$/.test(call.name)) return;
          const types = [
            ...call.typeArguments,
            ...[call.receiver, ...call.values].map((value) =>
              value?.kind === "typeof_expression" ? value.field("type") : undefined,
            ),
          ];
          const target = targets.find((each) =>
            types.some((type) => type && each.isEnum(model.typeNamedBy(type).enum)),
          );
          if (target)
            report({
              at: node,
              severity: "warning",
              message: `With the alias, this lists ${target.enumName}.${target.newName} twice: once more for ${target.oldName}.`,
            });
        },
      };
    },
  };
}
