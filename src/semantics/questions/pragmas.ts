import type { SourceFile } from "../../syntax/source-file.js";

const WARNING_PRAGMA = /^warning\s+(disable|restore)\b(.*)/s;

/** Whether `#pragma warning` has turned off an id, given in upper case, at an offset. */
export function isDisabledByPragma(file: SourceFile, offset: number, id: string): boolean {
  let isDisabled = false;
  for (const { name, argument, start } of file.directives) {
    if (start > offset) break;
    const match = name === "pragma" ? WARNING_PRAGMA.exec(argument) : null;
    if (!match) continue;
    const [, action, list = ""] = match;
    const ids = (list.toUpperCase().match(/[^\s,]+/g) ?? []).map(withPrefix);
    if (ids.length === 0 || ids.includes(id)) isDisabled = action === "disable";
  }
  return isDisabled;
}

/** A bare number is a warning of the compiler: `618` stands for `CS0618`. */
function withPrefix(id: string): string {
  return /^\d+$/.test(id) ? `CS${id.padStart(4, "0")}` : id;
}
