import { Session } from "../../engine/session.js";
import { Plan, type Wording } from "../plan.js";
import { planTypeRenames } from "../rename-type/rename-types.js";
import type { RenameOptions, RenameResult } from "../types.js";
import { aliasEdits, outrankingNotice } from "./alias.js";
import { applyWithAliases, RUNTIME_CHOICE_NOTICE } from "./keep-alias.js";
import { readRenameMap } from "./map-file.js";
import { planMemberRenames, STORED_TEXT_NOTICE } from "./rename-members.js";
import { resolveTargets } from "./resolve-targets.js";
import type { Target } from "./target.js";

const WORDING: Wording = {
  id: "rename",
  nothingDone: "Nothing was renamed",
  unsafeHint: "--unsafe renames the likely references too, and lists the rest.",
};

/** Returns notices. */
async function renameMembers(session: Session, plan: Plan, targets: Target[], keepsAlias: boolean): Promise<string[]> {
  planMemberRenames(session, plan, targets, keepsAlias);
  if (!keepsAlias) {
    plan.apply();
    return [STORED_TEXT_NOTICE];
  }
  plan.addEdits(targets.flatMap(aliasEdits));
  const notices = targets.flatMap((target) => outrankingNotice(target) ?? []);
  await applyWithAliases(session, plan, targets);
  return [...notices, RUNTIME_CHOICE_NOTICE];
}

/**
 * Plans the renaming of enums and their members, all or none: what it must refuse is a `UsageError`. It writes nothing;
 * `write` applies the result.
 */
export async function rename(options: RenameOptions): Promise<RenameResult> {
  const { keepAlias = false, unsafe = false } = options;
  const map = options.map === undefined ? undefined : readRenameMap(options.map, options);
  return Session.use(options, async (session) => {
    const plan = new Plan(session, WORDING, unsafe);
    const { members, types } = resolveTargets(session, options, map);
    const notices = members.length > 0 ? await renameMembers(session, plan, members, keepAlias) : [];
    // Types come second, so that the qualifiers which the members' renaming wrote are renamed too.
    if (types.length > 0) {
      notices.push(...planTypeRenames(session, plan, types));
      plan.apply();
    }
    return plan.finish([...(map?.notices ?? []), ...notices]);
  });
}
