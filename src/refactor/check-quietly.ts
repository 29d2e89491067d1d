import type { Finding } from "../engine/findings.js";
import type { Job, Session } from "../engine/session.js";

/**
 * The session counts a file that it cannot check as skipped, but the refactor may well have changed that file. So its
 * problems are taken out of the outcome, and returned as notices in the order of the files.
 */
export async function checkQuietly(session: Session, job: Job): Promise<{ findings: Finding[]; problems: string[] }> {
  const { outcome, overlay } = session;
  const before = { notices: outcome.notices.length, skipped: outcome.skipped.length, errors: outcome.errors.length };
  const findings = await session.check(job);
  const notices = outcome.notices.splice(before.notices);
  const skipped = outcome.skipped.splice(before.skipped);
  const errors = outcome.errors.splice(before.errors);

  const names = job.paths.map((path) => overlay.nameOf(path));
  const failure = errors.find(({ file }) => names.includes(file));
  if (failure) throw new Error(`${failure.file}: ${failure.reason}`);
  const all = [...notices, ...skipped.map(({ file, reason }) => `${file}: ${reason}`)];
  return { findings, problems: names.flatMap((name) => all.filter((problem) => problem.startsWith(`${name}: `))) };
}
