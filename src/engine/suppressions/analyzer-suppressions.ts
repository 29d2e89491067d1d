import type { SourceFile } from "../../syntax/source-file.js";

/** Captures the arguments, which may hold strings and one level of parentheses. */
const SUPPRESS_MESSAGE = /\bSuppressMessage(?:Attribute)?\s*\(((?:"(?:[^"\\]|\\.)*"|\([^()]*\)|[^")])*)\)/g;
const NAMED_CHECK_ID = /\bcheckId\s*:\s*@?"([\w-]+)/;
const SECOND_ARGUMENT = /^(?:"[^"]*"|[^",])*,\s*@?"([\w-]+)/;
const WARNING_PRAGMA = /^warning\s+(disable|restore)\b(.*)/s;

/** The `[SuppressMessage]` attributes in a text, each with its id in upper case and its arguments. */
export function suppressMessagesIn(text: string): { id: string; argumentText: string }[] {
  return [...text.matchAll(SUPPRESS_MESSAGE)].flatMap(([, argumentText = ""]) => {
    const id = (NAMED_CHECK_ID.exec(argumentText) ?? SECOND_ARGUMENT.exec(argumentText))?.[1];
    return id === undefined ? [] : [{ id: id.toUpperCase(), argumentText }];
  });
}

/** Whether `#pragma warning` has turned off an id, given in upper case, at an offset. */
export function isDisabledByPragma(file: SourceFile, offset: number, id: string): boolean {
  let isDisabled = false;
  for (const { name, argument, start } of file.directives) {
    if (start > offset) break;
    const match = name === "pragma" ? WARNING_PRAGMA.exec(argument) : null;
    if (!match) continue;
    const [, action, list = ""] = match;
    const ids: string[] = list.toUpperCase().match(/[^\s,]+/g) ?? [];
    if (ids.length === 0 || ids.includes(id)) isDisabled = action === "disable";
  }
  return isDisabled;
}

/** Whether a declaration around the offset has a `[SuppressMessage]` for one of the ids, given in upper case. */
export function isSuppressedByAttribute(file: SourceFile, offset: number, ids: readonly string[]): boolean {
  const attributes = file.attributesAround(offset).flatMap(suppressMessagesIn);
  return attributes.some(({ id }) => ids.includes(id));
}
