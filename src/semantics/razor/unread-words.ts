import { parseExpression } from "../../syntax/fragment.js";
import { NO_DEFINES, type SourceFile } from "../../syntax/source-file.js";
import { contains, type Span } from "../../syntax/span.js";
import { enumImportsOf } from "../questions/enum-imports.js";
import type { Solution } from "../solution.js";

/** Whether a word lies in what is certainly or possibly a Razor file's markup, and not in its C#. */
export function isInMarkup(file: SourceFile, word: Span): boolean {
  return file.razor !== undefined && file.views().length > 0 && !file.razor.layout.isCode(word.start);
}

/**
 * Whether a word in markup stands in an attribute that may be C#, as its component or tag helper cannot be read.
 * `missingQualifier` is the type whose static member is sought, where that does not stand before the word.
 */
export function mayBeCodeInMarkup(
  solution: Solution,
  file: SourceFile,
  word: Span,
  missingQualifier?: string,
): boolean {
  const attribute = file.razor?.layout.doubts.find((each) => contains(each, word));
  if (!attribute) return false;
  const value = file.text.slice(attribute.start, attribute.end).trim();
  if (attribute.children.length === 0 && !parseExpression(value)) return false;
  if (missingQualifier === undefined) return true;

  // A tag helper's property of an enum type takes the bare name of a member.
  if (!file.razor?.document.isComponent && value.length === word.end - word.start) return true;
  return solution.projectsOf(file.path).some((project) => {
    const scopes = solution.compilation(project, NO_DEFINES).scopesOf(file.view(NO_DEFINES));
    return enumImportsOf(scopes).some((imported) => imported.enum.name === missingQualifier);
  });
}
