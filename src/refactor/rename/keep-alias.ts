import type { Session } from "../../engine/session.js";
import type { Plan } from "../plan.js";
import { projectsThatSee } from "../subject.js";
import { printNewNames } from "./print-new-names.js";
import { listSerializers } from "./serializers.js";
import type { Target } from "./target.js";

export const RUNTIME_CHOICE_NOTICE =
  "Serializers, and code that formats the value as an object, still let the runtime choose " +
  "between the old name and the new.";

/** Applies a plan that declares the old names as aliases, and then makes the code print the new names. */
export async function applyWithAliases(session: Session, plan: Plan, targets: readonly Target[]): Promise<void> {
  const { workspace } = session;
  plan.refuseIfObstructed();
  listSerializers(session, plan, targets);
  plan.apply();

  const users = new Set(projectsThatSee(workspace, targets).flatMap(({ files }) => files));
  const readable = [...users].filter((path) => workspace.read(path).ok).sort();
  const declaringFiles = targets.map(({ variants }) => variants[0].model.file.path);
  await plan.followUp(printNewNames(targets), readable, declaringFiles);
}
