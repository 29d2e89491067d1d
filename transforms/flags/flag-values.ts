import { defineTransform } from "../../src/authoring.js";
import { checkDiscardedResults } from "./discarded-results.js";
import { checkAttribute, checkNumbering, checkUnnamedBits } from "./flag-declarations.js";
import { checkHasFlag, checkMaskTest } from "./flag-tests.js";
import { checkPlainEnum } from "./plain-enums.js";
import { checkOperands } from "./redundant-operands.js";

export const flagValues = defineTransform({
  id: "flag-values",
  family: "flags",
  summary: "Find flags that overlap, a missing [Flags], and flag tests that cannot work.",
  description: `
| Code | What goes wrong | Finding | Fix |
| --- | --- | --- | --- |
| \`[Flags] enum Lamp { Red, Green, Blue, White }\` | \`White\` is 3, the same as \`Green \\| Blue\` | warning | none: new numbers would break stored values |
| \`[Flags] enum Access { Read = 1, Write = 2, Both = 7 }\` | no member names the bit 4 | warning | none |
| an enum of single bits with no \`[Flags]\`, used with \`\\|\`, \`&\`, \`^\`, \`~\` or \`HasFlag\` in any file | a combination prints as a number | warning | adds \`[Flags]\`; unsafe, as it changes \`ToString\` |
| \`\\|\` or \`HasFlag\` on an enum whose members are no bits | the result is another member, or none | warning | for \`s == (A \\| B)\` or \`case A \\| B:\`, \`A or B\`; unsafe |
| \`x.HasFlag(E.None)\`, \`(x & 0) != 0\`, \`x.HasFlag(E.A & E.B)\` | the flag is 0, so the result is the same for every \`x\` | warning | \`x == E.None\`, or \`E.A \\| E.B\`; unsafe |
| \`x.HasFlag(Other.A)\` | it throws \`ArgumentException\` | error | none |
| \`ReadWrite \\| Read\` | one operand contains the other | info | drops it; safe |
| \`Read \\| Read\` | another flag was probably meant | warning | none |
| \`x.With(E.A);\` | the method only computes a new value, which is lost | warning | \`x = x.With(E.A);\`; unsafe |

The first three are reported at the enum's declaration. Before C# 9 and in an expression tree, a choice is written \`s == A || s == B\`.

Gaps, masks, bit fields, \`~None\` and the sign bit are fine. So is an implicit value whose name says that it is a combination, such as \`ReadWrite\` or \`Both\`.`.trim(),
  analyzerIds: ["CA1027", "CA2248", "RCS1258", "S2345", "S3265"],
  example: { before: "if (rights.HasFlag(Access.None)) Deny();", after: "if (rights == Access.None) Deny();" },
  needs: [
    { involves: "enum", keywords: ["enum"] },
    { involves: "enum", calls: ["HasFlag"] },
    { operand: "enum", operators: ["&", "|", "|="] },
    { everyFile: true },
  ],
  create(context) {
    return {
      enum_declaration(node) {
        const type = context.model.declaredEnum(node);
        if (!type) return;
        if (type.isFlags) {
          checkNumbering(context, node, type);
          checkUnnamedBits(context, type);
        } else {
          checkAttribute(context, node, type);
        }
      },
      invocation_expression: (node) => checkHasFlag(context, node),
      assignment_expression: (node) => checkPlainEnum(context, node),
      binary_expression(node) {
        checkMaskTest(context, node);
        checkPlainEnum(context, node);
        checkOperands(context, node);
      },
      end: () => checkDiscardedResults(context),
    };
  },
});
