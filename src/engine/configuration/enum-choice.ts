import { matchesEnumGlob } from "../../analysis/enum-globs.js";
import { UsageError } from "../../errors.js";
import { closest } from "../../suggestions.js";
import type { Workspace } from "../../workspace/types.js";

const ENUM_NAME = /\benum\s+@?([\p{L}\p{N}_]+)/gu;

export function checkEnumGlobs(globs: readonly string[] = []): void {
  if (globs.some((glob) => glob.trim() === "")) {
    throw new UsageError("--enum needs the name of an enum, or a glob.", 'For example: --enum "Shop.Orders.*"');
  }
}

/** A notice for each glob that is likely misspelt. `found` are the full names of the enums that the command met. */
export function unmatchedGlobNotices(
  globs: readonly string[],
  found: readonly string[],
  workspace: Workspace,
): string[] {
  const names = [...new Set(found)];
  const unmatched = globs.filter((glob) => !names.some((name) => matchesEnumGlob(name, [glob])));
  if (unmatched.length === 0) return [];

  // Only simple names can be had without a parse, so only a glob's last part is judged.
  const declared = declaredEnumNames(workspace);
  return unmatched.flatMap((glob) => {
    const lastPart = glob.slice(glob.lastIndexOf(".") + 1);
    if (declared.some((name) => matchesEnumGlob(name, [lastPart]))) return [];
    const similar = closest(lastPart, declared);
    return `--enum ${glob} matches no enum that the solution declares.${similar ? ` Did you mean ${similar}?` : ""}`;
  });
}

function declaredEnumNames(workspace: Workspace): string[] {
  const files = new Set(workspace.projects.flatMap((project) => project.files));
  return [...files].flatMap((file) => {
    const content = workspace.read(file);
    return content.ok ? [...content.text.matchAll(ENUM_NAME)].map((match) => match[1]!) : [];
  });
}
