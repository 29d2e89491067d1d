// Plans the renaming and the removal of resource keys, with all that refers to them.
import type { TextEdit } from "../../../edits/text-edits.js";
import type { Session } from "../../../engine/session.js";
import type { Span } from "../../../syntax/span.js";
import { removeRange } from "../../merge/removal.js";
import type { Plan } from "../../plan.js";
import { certainChange, manualChange, possibleChange } from "../../reports.js";
import { isCompiled } from "../search/index.js";
import { removeElement } from "../xml.js";
import type { Family } from "./families.js";
import { accessorNameOf, type KeyUse, usesOfKey } from "./key-uses.js";

export interface KeyRename {
  readonly family: Family;
  readonly key: string;
  readonly newKey: string;
}

export class KeyChanges {
  /** Two families can have the same key, and then share the strings that spell it. */
  private readonly planned = new Set<string>();

  constructor(
    private readonly session: Session,
    private readonly plan: Plan,
  ) {}

  /** Keys may swap names. */
  rename(renames: readonly KeyRename[]): void {
    for (const rename of renames) {
      const { family, key, newKey } = rename;
      const entries = family.entries.get(key)!;
      // The compiler of resources ignores the case of keys.
      const isSame = (other: string): boolean =>
        accessorNameOf(other).toLowerCase() === accessorNameOf(newKey).toLowerCase();
      const isGivenUp = (other: string): boolean =>
        renames.some((each) => each.family === family && each.key === other);
      const clash = [...family.entries].find(([other]) => isSame(other) && !isGivenUp(other))?.[1][0];
      if (clash) {
        const message = `The key ${key} is to become ${newKey}, which exists already. Remove or rename this one first.`;
        this.plan.obstruct(clash.file.path, { at: clash.key.span, message });
        continue;
      }
      const message = `The key ${key} becomes ${newKey}.`;
      for (const { file, key: name } of entries) {
        this.change(file.path, name.span, message, { ...name.span, text: newKey });
      }
      for (const use of usesOfKey(this.session, family, key)) this.renameUse(use, rename);
      this.refuseMalformed(family, key);
    }
  }

  /** Removes a key that no built lookup reaches any more, unless something else still refers to it. */
  removeIfUnused(family: Family, key: string, keptKey: string): void {
    const entries = family.entries.get(key)!;
    const uses = usesOfKey(this.session, family, key);
    if (uses.some(({ accessor }) => !accessor)) {
      const message = `The key ${key} stays, as it is used by name. Lookups by value now get ${keptKey}.`;
      this.plan.list(entries[0]!.file.path, possibleChange(entries[0]!.key.span, message));
      return;
    }
    const message = `The key ${key} goes, as lookups now get ${keptKey}.`;
    for (const { file, key: name, element } of entries) {
      this.change(file.path, name.span, message, removeElement(file.text, element));
    }
    for (const { path, accessor } of uses) {
      const { model, declaration } = accessor!;
      this.change(path, declaration, message, removeRange(model, declaration));
    }
  }

  private renameUse(use: KeyUse, { key, newKey }: KeyRename): void {
    const { path, start, end, spells, canChange } = use;
    if (canChange) {
      // An `x:Uid` is only the first part of a key.
      const spelled = end - start < key.length ? newKey.split(".")[0]! : newKey;
      const text = spells === "accessor" ? accessorNameOf(newKey) : spelled;
      this.change(path, use, `The key ${key} becomes ${newKey}.`, { start, end, text });
      return;
    }
    if (!this.claim(path, use)) return;
    const report = manualChange(use, `This may be the resource key ${key}, which becomes ${newKey}. Check it.`);
    this.plan.propose(path, report, { compilesUnchanged: !isCompiled(this.session.workspace, path) });
  }

  private refuseMalformed({ malformed }: Family, key: string): void {
    for (const { path, text } of malformed) {
      const start = text.indexOf(`"${key}"`) + 1;
      const message = `This is the key ${key}, in a file that is not well-formed XML.`;
      if (start > 0) this.plan.propose(path, manualChange({ start, end: start + key.length }, message));
    }
  }

  private change(path: string, at: Span, message: string, edit: TextEdit): void {
    if (!this.claim(path, at)) return;
    this.plan.propose(path, certainChange(at, message, { ...edit, path }), { isCompanion: true });
  }

  private claim(path: string, { start }: Span): boolean {
    const place = `${path} ${start}`;
    if (this.planned.has(place)) return false;
    this.planned.add(place);
    return true;
  }
}
