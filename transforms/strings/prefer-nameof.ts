import { callParts, defineTransform, formatValue } from "../../src/index.js";

export const preferNameof = defineTransform({
  id: "prefer-nameof",
  family: "strings",
  summary: "Write nameof(Enum.Member) where a constant member is turned into text.",
  analyzerIds: ["MA0052"],
  example: { before: "var key = Suit.Club.ToString();", after: "var key = nameof(Suit.Club);" },
  triggers: [/\.\s*ToString\b/],
  create({ model, edit, report }) {
    return {
      invocation_expression(node) {
        const call = callParts(node);
        if (call?.name !== "ToString" || !call.receiver || call.values.length > 0) return;
        const member = model.memberOf(call.receiver);
        if (member?.value === undefined || formatValue(member.enum, member.value) !== member.name) return;
        if (node.parent?.kind === "expression_statement" || node.role === "body" || model.lookup("nameof", node, "invoked").status !== "unknown") return;
        const fix = { safety: "safe", edits: edit.replace(node, `nameof(${call.receiver.text})`) } as const;
        report({ at: node, severity: "info", message: `This always gives "${member.name}"; nameof gives it at compile time.`, fix });
      },
    };
  },
});
