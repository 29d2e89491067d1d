import { defineTransform } from "../../src/authoring.js";
import { checkAttribute, checkNumbering } from "./flag-declarations.js";
import { checkHasFlag, checkMaskTest } from "./flag-tests.js";

export const flagValues = defineTransform({
  id: "flag-values",
  family: "flags",
  summary: "Find flags that overlap, a missing [Flags], and flag tests that cannot work.",
  description: `
| Code | What goes wrong | Finding | Fix |
| --- | --- | --- | --- |
| \`[Flags] enum Lamp { Red, Green, Blue, White }\` | \`White\` is 3, the same as \`Green \\| Blue\` | warning | none: new numbers would break stored values |
| an enum of single bits with no \`[Flags]\`, used with \`\\|\`, \`&\`, \`^\`, \`~\` or \`HasFlag\` | a combination prints as a number | warning | adds \`[Flags]\`; unsafe, as it changes \`ToString\` |
| \`x.HasFlag(E.None)\`, \`(x & E.None) != 0\` | the result is the same for every \`x\` | warning | \`x == E.None\`; unsafe |
| \`x.HasFlag(Other.A)\` | it throws \`ArgumentException\` | error | none |

The first two are reported at the enum's declaration. Uses are looked for in every file that can see the enum, except that one with implicit
values, such as \`{ None, Left, Right }\`, needs a use in its own file.

Gaps, masks, \`~None\` and the sign bit are fine. So is an implicit value whose name says that it is a combination, such as \`ReadWrite\` or \`Both\`.`.trim(),
  analyzerIds: ["CA1027", "CA2248", "RCS1258", "S2345", "S3265"],
  example: { before: "if (rights.HasFlag(Access.None)) Deny();", after: "if (rights == Access.None) Deny();" },
  needs: [
    { involves: "enum", keywords: ["enum"] },
    { involves: "enum", calls: ["HasFlag"] },
    { involves: "enum", operators: ["&"], anyOf: [{ operators: ["==", "!=", ">"] }] },
  ],
  create(context) {
    return {
      enum_declaration(node) {
        const type = context.model.declaredEnum(node);
        if (!type) return;
        if (type.isFlags) checkNumbering(context, node, type);
        else checkAttribute(context, node, type);
      },
      invocation_expression: (node) => checkHasFlag(context, node),
      binary_expression: (node) => checkMaskTest(context, node),
    };
  },
});
