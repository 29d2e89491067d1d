import { type Need, PRINTED_NAME_NEEDS } from "../src/authoring.js";

/** What code must hold for `onPrintedName` to find the name of a value that is of this subject. */
export function printedNameNeedsFor(subject: "aliasedEnum" | "enumName"): Need[] {
  return [
    ...PRINTED_NAME_NEEDS.map((need): Need => ({ operand: subject, ...need })),
    // These may be given a plain number, with its enum elsewhere in the call.
    { involves: subject, calls: ["GetName", "GetEnumName"] },
  ];
}
