import type { SourceFile } from "../../syntax/source-file.js";

/** Captures the arguments, which may hold strings and one level of parentheses. */
const SUPPRESS_MESSAGE = /\bSuppressMessage(?:Attribute)?\s*\(((?:"(?:[^"\\]|\\.)*"|\([^()]*\)|[^")])*)\)/g;
const NAMED_CHECK_ID = /\bcheckId\s*:\s*@?"([\w-]+)/;
const SECOND_ARGUMENT = /^(?:"[^"]*"|[^",])*,\s*@?"([\w-]+)/;
const GENERATED_CODE = /[[,.:]\s*GeneratedCode(?:Attribute)?\s*\(/;
const STRING_LITERAL = /"(?:[^"\\]|\\.)*"/g;

/** Whether some attribute lists hold `[GeneratedCode]`. */
export function hasGeneratedCode(attributeLists: string): boolean {
  return GENERATED_CODE.test(attributeLists.replace(STRING_LITERAL, '""'));
}

/** The `[SuppressMessage]` attributes in a text, each with its id in upper case and its arguments. */
export function suppressMessagesIn(text: string): { id: string; argumentText: string }[] {
  return [...text.matchAll(SUPPRESS_MESSAGE)].flatMap(([, argumentText = ""]) => {
    const id = (NAMED_CHECK_ID.exec(argumentText) ?? SECOND_ARGUMENT.exec(argumentText))?.[1];
    return id === undefined ? [] : [{ id: id.toUpperCase(), argumentText }];
  });
}

/** Whether a declaration around the offset has `[GeneratedCode]`, or `[SuppressMessage]` for an id in upper case. */
export function isSuppressedByAttribute(file: SourceFile, offset: number, ids: readonly string[]): boolean {
  const lists = file.attributesAround(offset);
  return lists.some(hasGeneratedCode) || lists.flatMap(suppressMessagesIn).some(({ id }) => ids.includes(id));
}

/** A quick test of whether a text may have an attribute that silences findings. */
export function mayHaveSuppressingAttribute(text: string): boolean {
  return text.includes("SuppressMessage") || text.includes("GeneratedCode");
}
