// What MSBuild files say of an enum and of its file.
import path from "node:path";
import type { Edit } from "../../edits/edit.js";
import type { Session } from "../../engine/session.js";
import { isInside } from "../../paths.js";
import { escapeRegExp, unique } from "../../workspace/support.js";
import type { OtherFile } from "../other-files/file-kind.js";
import { sourcePathsOf } from "../unseen.js";
import type { TypeTarget } from "./type-target.js";

const BUILD_EXTENSIONS = [".csproj", ".projitems", ".props", ".targets"];
/** One path to C# files, in an attribute, a list or an element. */
const SOURCE_PATH = /[^\s"'<>;][^"'<>;\r\n]*\.cs(?=\s*["'<;])/gi;
const OWN_FOLDER = /^\$\(MSBuild(?:ThisFile|Project)Directory\)\/?/i;
const BEFORE_LINK = /(?:\sLink\s*=\s*["']|<Link>\s*)$/;
const BEFORE_SIBLING = /(?:\sDependentUpon\s*=\s*["']|<DependentUpon>\s*)$/;

/** Each with its comments blanked. */
function buildFilesOf({ workspace, overlay }: Session): OtherFile[] {
  const paths = unique([
    ...workspace.otherFiles(BUILD_EXTENSIONS),
    ...workspace.projects.flatMap((each) => each.path ?? []),
  ]);
  const blank = (comment: string): string => " ".repeat(comment.length);
  return paths.map((file) => ({ path: file, text: (overlay.textOf(file) ?? "").replace(/<!--.*?-->/gs, blank) }));
}

/** The edits to `<Using Include="Shop.Status" Static="true" />` and to such an item with an alias. */
export function usingItemEdits(session: Session, { variants, enumName, spelling }: TypeTarget): Edit[] {
  const fullName = escapeRegExp(variants[0].type.fullName);
  const item = new RegExp(
    `<Using\\s[^>]*?(?:Include|Remove|Update)\\s*=\\s*["'](?:[^"']*;)?\\s*(?:global::)?${fullName}(?=\\s*["';])`,
    "g",
  );
  return buildFilesOf(session).flatMap((file) =>
    [...file.text.matchAll(item)].map(({ 0: match, index }) => {
      const end = index + match.length;
      return { path: file.path, start: end - enumName.length, end, text: spelling };
    }),
  );
}

/** Rewrites the paths to one source file that is renamed. */
export class FileListings {
  constructor(
    private readonly session: Session,
    private readonly source: string,
    private readonly newBaseName: string,
  ) {}

  /** Undefined where it is not certain that every project would compile the file under its new name as before. */
  edits(): Edit[] | undefined {
    const buildFiles = buildFilesOf(this.session);
    const editsByFile = buildFiles.map((file) => this.editsIn(file));
    if (editsByFile.includes(undefined)) return undefined;
    const edits = editsByFile.flatMap((each) => each ?? []);

    // What is neither listed nor matched, and lies outside its project's folder, is reached through a symbolic link.
    const mayBeListed = edits.length > 0 || buildFiles.some(({ text }) => text.includes("*.cs"));
    const projects = this.session.workspace.projectsOf(this.source);
    const needsListing = projects.some(
      (each) => each.listsFiles || (each.path && !isInside(path.dirname(each.path), this.source)),
    );
    return needsListing && !mayBeListed ? undefined : edits;
  }

  private editsIn(file: OtherFile): Edit[] | undefined {
    const baseName = path.basename(this.source);
    const edits: Edit[] = [];
    for (const { 0: match, index } of file.text.matchAll(SOURCE_PATH)) {
      const written = match.replaceAll("\\", "/");
      const lastName = written.slice(Math.max(written.lastIndexOf("/"), written.lastIndexOf(")")) + 1);
      if (/[*?]/.test(lastName) && this.tellsNamesApart(lastName)) return undefined;
      if (lastName.toLowerCase() !== baseName.toLowerCase()) continue;

      const before = file.text.slice(0, index);
      const isInRenamedItem = (edits.at(-1)?.start ?? -1) > before.lastIndexOf("<Compile");
      const means = BEFORE_LINK.test(before)
        ? isInRenamedItem
        : this.meansSource(file, written, BEFORE_SIBLING.test(before));
      if (means === undefined) return undefined;
      const end = index + match.length;
      if (means) edits.push({ path: file.path, start: end - baseName.length, end, text: this.newBaseName });
    }
    return edits;
  }

  private tellsNamesApart(wildcard: string): boolean {
    const pattern = new RegExp(`^${escapeRegExp(wildcard).replaceAll("\\*", ".*").replaceAll("\\?", ".")}$`, "i");
    return pattern.test(path.basename(this.source)) !== pattern.test(this.newBaseName);
  }

  /** Whether a path that ends in the file's name leads to it. Undefined where it may lead to a namesake too. */
  private meansSource(file: OtherFile, written: string, isSibling: boolean): boolean | undefined {
    const { workspace } = this.session;
    const normal = (each: string): string => each.replaceAll("\\", "/").toLowerCase();
    const relative = written.replace(OWN_FOLDER, "");
    if (isSibling || /[*?]|\$\(/.test(relative)) {
      const ending = normal(`/${relative.replace(/^.*[*?)]\/?|^(?:\.\.?\/)+/, "")}`);
      if (!normal(this.source).endsWith(ending)) return false;
      return sourcePathsOf(workspace).filter((each) => normal(each).endsWith(ending)).length === 1 || undefined;
    }
    // A relative path in an imported file starts from the project that imports it.
    const isImported = !/\.csproj$/i.test(file.path);
    const importers = isImported ? workspace.projectsOf(this.source).flatMap((project) => project.path ?? []) : [];
    const leadsToSource = (origin: string): boolean =>
      normal(path.resolve(path.dirname(origin), relative)) === normal(this.source);
    return [file.path, ...importers].some(leadsToSource);
  }
}
