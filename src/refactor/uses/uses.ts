import nodePath from "node:path";
import { askAllBranches, groupByRange } from "../../analysis/branches.js";
import { usesAsNameOf } from "../../analysis/references/carried-strings.js";
import type { Reference } from "../../analysis/references/reference.js";
import { STRING_MASK } from "../../analysis/references/unread.js";
import { findWords } from "../../analysis/references/words.js";
import { compareText, obtain } from "../../collections.js";
import { locate } from "../../engine/findings.js";
import { Session } from "../../engine/session.js";
import { isInside } from "../../paths.js";
import type { Model } from "../../semantics/model.js";
import { LineMap } from "../../syntax/line-map.js";
import type { Span } from "../../syntax/span.js";
import { findSubject, memberNamesOf } from "../find-subject.js";
import { mentionsInOtherFiles } from "../other-files/index.js";
import { referencesTo, Subject } from "../subject.js";
import type { Use, UsesOptions, UsesResult } from "../types.js";
import { sourcePathsOf, sourcesReadInPart, unreadSources } from "../unseen.js";

type Place = Span & Pick<Use, "path" | "member" | "kind" | "isCertain">;

function placeOfReference(reference: Reference, member: string | undefined): Place {
  const { path, start, end, form, certainty } = reference;
  const kind = form === "documentation" ? "documentation" : "code";
  return { path, start, end, member, kind, isCertain: certainty !== "unbound" };
}

function referencePlaces(subject: Subject): Place[] {
  const uses = referencesTo(subject).filter(({ isDeclaration }) => !isDeclaration);
  return uses.map((reference) => placeOfReference(reference, subject.memberName));
}

/** The member that a word in a string names, or that the whole string is spelled like. */
function placeOfString(model: Model, word: Span, members: readonly Subject[]): Place | undefined {
  const { path, text, masked } = model.view;
  if (masked[word.start] !== STRING_MASK) return undefined;
  const literal = model.root.nodeAt(word.start);
  const spelling = text.slice(word.start, word.end);
  const use = usesAsNameOf(model, literal).find(Boolean);
  const exact = members.find(({ name }) => name === spelling);
  const member = exact ?? members.find(({ name }) => use?.ignoresCase && name.toUpperCase() === spelling.toUpperCase());
  const isPlausible = use ? member?.isEnum(use.type) : model.constantOf(literal) === member?.name;
  return member && isPlausible
    ? { path, ...word, member: member.name, kind: "string", isCertain: use !== undefined }
    : undefined;
}

function stringPlaces({ solution, workspace }: Session, members: readonly Subject[]): Place[] {
  if (members.length === 0) return [];
  const names = members.map(({ name }) => name);
  return sourcePathsOf(workspace).flatMap((path) => {
    const file = solution.file(path);
    const words = file ? findWords(file.text, names, { ignoresCase: true }) : [];
    if (!file || words.length === 0) return [];
    const answers = askAllBranches(solution, file, (model) =>
      words.flatMap((word) => placeOfString(model, word, members) ?? []),
    );
    return groupByRange(answers).map((readings) => readings.find(({ isCertain }) => isCertain) ?? readings[0]);
  });
}

function otherFilePlaces(session: Session, subject: Subject): Place[] {
  return mentionsInOtherFiles(session, subject).map(({ path, start, end, certainty }) => {
    return { path, start, end, member: subject.memberName, kind: "other-file", isCertain: certainty !== "possible" };
  });
}

/** The `Status` of `Status.Sent` is a part of the use of the member. */
function withoutQualifiers({ overlay }: Session, ofType: readonly Place[], ofMembers: readonly Place[]): Place[] {
  const memberStarts = new Set(ofMembers.map(({ path, start }) => `${path} ${start}`));
  const nextName = /\s*\.\s*/y;
  return ofType.filter(({ path, end }) => {
    nextName.lastIndex = end;
    return !nextName.test(overlay.originalOf(path) ?? "") || !memberStarts.has(`${path} ${nextName.lastIndex}`);
  });
}

/** With no paths the whole solution counts, even from one of its folders: a member must not seem unused for that. */
function scopeOf(
  { workspace, outcome }: Session,
  { paths = [], exclude = [], changed }: UsesOptions,
): (path: string) => boolean {
  if (paths.length === 0 && exclude.length === 0 && !changed) return () => true;
  const given = (paths.length > 0 ? paths : ["."]).map((path) => nodePath.resolve(outcome.cwd, path));
  const folders = given.map((path) => (/\.(?:csproj|sln[xf]?)$/i.test(path) ? nodePath.dirname(path) : path));
  const generated = new Set(
    workspace.leftOut.filter(({ reason }) => reason.startsWith("is generated")).map(({ path }) => path),
  );
  return (path) => {
    if (workspace.projectsOf(path).length === 0) return folders.some((folder) => isInside(folder, path));
    return workspace.isEditable(path) || generated.has(path);
  };
}

function locateAll({ overlay }: Session, places: readonly Place[]): Use[] {
  const lineMaps = new Map<string, LineMap>();
  const located = places.map((place) => {
    const lines = obtain(lineMaps, place.path, () => new LineMap(overlay.originalOf(place.path) ?? ""));
    return { ...place, file: overlay.nameOf(place.path), ...locate(place, lines) };
  });
  return located.sort((a, b) => compareText(a.file, b.file) || a.start - b.start);
}

/** Finds the uses of an enum and its members, or of one member, in C# and in other files. */
export async function listUses(options: UsesOptions): Promise<UsesResult> {
  return Session.use(options, async (session) => {
    const { workspace, overlay, outcome } = session;
    const subject = findSubject(session, String(options.name));
    const isWholeEnum = subject.memberName === undefined;
    const members = isWholeEnum
      ? memberNamesOf(subject.variants).map((name) => new Subject(subject.variants, name))
      : [subject];
    const placesOf = (each: Subject): Place[] => [...referencePlaces(each), ...otherFilePlaces(session, each)];
    const ofMembers = [...members.flatMap(placesOf), ...stringPlaces(session, members)];
    const ofType = isWholeEnum ? withoutQualifiers(session, placesOf(subject), ofMembers) : [];
    const isInScope = scopeOf(session, options);
    const uses = locateAll(
      session,
      [...ofMembers, ...ofType].filter(({ path }) => isInScope(path)),
    );

    const words = [subject.enumName, ...members.map(({ name }) => name)];
    const unseen = [...workspace.unseen, ...unreadSources(session, words), ...sourcesReadInPart(session, words)];
    outcome.skipped.push(...unseen.map(({ path, reason }) => ({ file: overlay.nameOf(path), reason })));
    const counts = members.map(({ name }) => {
      const own = uses.filter(({ member }) => member === name);
      const certain = own.filter(({ isCertain }) => isCertain).length;
      return { name, uses: certain, possibleUses: own.length - certain };
    });
    const finished = session.finish();
    return {
      ...finished,
      notices: [...new Set([...workspace.notices, ...session.solution.notices, ...finished.notices])],
      enum: subject.variants[0].type.fullName,
      members: counts,
      uses,
      textOf: (path) => overlay.originalOf(path) ?? "",
    };
  });
}
