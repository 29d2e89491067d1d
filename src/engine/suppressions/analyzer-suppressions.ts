import type { SourceFile } from "../../syntax/source-file.js";

const SUPPRESS_MESSAGE = /\bSuppressMessage(?:Attribute)?\s*\(((?:"(?:[^"\\]|\\.)*"|\([^()]*\)|[^")])*)\)/g;
const CHECK_ID = /\bcheckId\s*:\s*@?"([\w-]+)|^(?:"[^"]*"|[^",])*,\s*@?"([\w-]+)/;

/** The `[SuppressMessage]` attributes in a text, each with its id in upper case and its arguments. */
export function suppressMessagesIn(text: string): { id: string; argumentText: string }[] {
  return [...text.matchAll(SUPPRESS_MESSAGE)].flatMap(([, argumentText = ""]) => {
    const [, named, positional] = CHECK_ID.exec(argumentText) ?? [];
    const id = named ?? positional;
    return id === undefined ? [] : [{ id: id.toUpperCase(), argumentText }];
  });
}

/** Whether `#pragma warning` has turned off an id, given in upper case, at an offset. */
export function isDisabledByPragma(file: SourceFile, offset: number, id: string): boolean {
  let isDisabled = false;
  for (const { name, argument, start } of file.directives) {
    if (start > offset) break;
    const [, action, list = ""] = (name === "pragma" && /^warning\s+(disable|restore)\b(.*)/s.exec(argument)) || [];
    const ids = list
      .toUpperCase()
      .split(/[\s,]+/)
      .filter(Boolean);
    if (action && (ids.length === 0 || ids.includes(id))) isDisabled = action === "disable";
  }
  return isDisabled;
}

/** Whether a declaration around the offset has a `[SuppressMessage]` for one of the ids, given in upper case. */
export function isSuppressedByAttribute(file: SourceFile, offset: number, ids: readonly string[]): boolean {
  return file.attributesAround(offset).some((list) => suppressMessagesIn(list).some(({ id }) => ids.includes(id)));
}
