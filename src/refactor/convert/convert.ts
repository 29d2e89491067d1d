import type { Slot } from "../../analysis/flow/graph.js";
import { cellsOf } from "../../analysis/flow/shapes.js";
import { compareText } from "../../collections.js";
import { Session } from "../../engine/session.js";
import { Plan, type Wording } from "../plan.js";
import type { Remark } from "../refusal.js";
import { certainChange } from "../reports.js";
import { Conversion } from "./conversion.js";
import { declareTypes } from "./declare.js";
import { keepFirstMemberStored } from "./default-values.js";
import { keepColumns } from "./entity-framework.js";
import { follow } from "./follow.js";
import { planMembers } from "./members.js";
import { retireConstants } from "./old-constants.js";
import { keepRecordTexts } from "./records.js";
import { resolveRequest } from "./request.js";
import { rewriteFlows } from "./rewrite-flows.js";
import { rewriteTypes } from "./rewrite-types.js";
import { keepJsonForm, StoredForm } from "./serializers.js";
import type { ConvertOptions, ConvertResult } from "./types.js";
import { checkDefaults, checkTargets, listUnfollowed, refuseIfNothingIsRetyped } from "./unfollowed.js";
import { keepXmlForms } from "./xml-serializers.js";

const WORDING: Wording = {
  id: "convert",
  nothingDone: "Nothing was converted",
  unsafeHint:
    "--unsafe converts all the same, parses at each border, and lists these places. --stop-at keeps a slot as it is.",
};
const STOP_HINT = "--stop-at keeps a slot as it is, and converts the values there.";

function planChanges(conversion: Conversion): void {
  rewriteTypes(conversion);
  rewriteFlows(conversion);
  keepRecordTexts(conversion);
  keepColumns(conversion);
  const form = new StoredForm();
  keepJsonForm(conversion, form);
  keepXmlForms(conversion, form);
  keepFirstMemberStored(conversion, form);
  declareTypes(conversion, form, retireConstants(conversion));
}

/** Code that keeps its old type would not compile beside the new, so no file can be left out. */
function proposeEdits({ edits, plan, session }: Conversion): void {
  for (const { message, ...edit } of edits.toEdits()) {
    if (session.workspace.isEditable(edit.path)) plan.propose(edit.path, certainChange(edit, message, edit));
    else {
      plan.obstruct(edit.path, {
        at: edit,
        message: "This has to change, but its file is generated, or outside the given paths.",
      });
    }
  }
}

function describeSlot(conversion: Conversion, slot: Slot): Remark {
  const cell = cellsOf(slot.shape).find((each) => conversion.isRetyped(each))!;
  const type = conversion.request.name + (conversion.isNullable(cell) ? "?" : "");
  return conversion.remarkAt(slot.site, `${slot.fullName} ${slot.shape.cell ? "becomes" : "holds"} ${type}`);
}

function sorted(remarks: readonly Remark[]): Remark[] {
  const distinct = new Map(remarks.map((each) => [`${each.file} ${each.line} ${each.column} ${each.message}`, each]));
  return [...distinct.values()].sort(
    (a, b) => compareText(a.file, b.file) || a.line! - b.line! || a.column! - b.column!,
  );
}

/**
 * Plans the conversion of strings, numbers or booleans to an enum, all or none: what it must refuse is a `UsageError`.
 * It writes nothing; `write` applies the result.
 */
export async function convert(options: ConvertOptions): Promise<ConvertResult> {
  return Session.use(options, (session) => {
    const request = resolveRequest(session, options);
    const plan = new Plan(session, WORDING, options.unsafe === true);
    const { trace, home } = follow(session, request);
    const followed = [
      ...trace.slots.flatMap(({ member }) => member ?? []),
      ...request.constants.map(({ member }) => member),
    ];
    plan.readSources([...new Set(followed.map(({ name, owner }) => (name === ".ctor" ? owner!.name : name)))]);

    const members = trace.pins.length > 0 ? [] : planMembers(trace, request);
    const conversion = new Conversion(session, plan, request, trace, home, members);
    checkTargets(conversion);
    if (trace.pins.length > 0) plan.refuseIfObstructed("");
    checkDefaults(conversion);
    refuseIfNothingIsRetyped(conversion);
    planChanges(conversion);
    proposeEdits(conversion);
    plan.refuseIfObstructed(conversion.hasUnsafeWayOut ? WORDING.unsafeHint : STOP_HINT);
    listUnfollowed(conversion);

    const retyped = sorted(trace.slots.map((slot) => describeSlot(conversion, slot)));
    const summary = { enumName: conversion.spelling.fullName, retyped, borders: sorted(conversion.borders) };
    plan.apply();
    return Promise.resolve({ ...plan.finish(conversion.notices), ...summary });
  });
}
