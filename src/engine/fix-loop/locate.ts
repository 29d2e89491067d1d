import { LineMap } from "../../syntax/line-map.js";
import type { Overlay } from "./overlay.js";
import type { Sighting } from "../checking/inspector.js";
import type { Finding } from "../results.js";

/** Turns what was seen in a file's present text into findings, placed in its original text. */
export function findingsOf(path: string, sightings: readonly Sighting[], overlay: Overlay): Finding[] {
  if (sightings.length === 0) return [];
  const lines = new LineMap(overlay.originalOf(path) ?? overlay.textOf(path) ?? "");
  const file = overlay.nameOf(path);
  return sightings.map((sighting) => {
    const { transform, severity, message, fix } = sighting;
    const { start, end } = overlay.originOf(path, sighting.start, sighting.end);
    const [{ line, column }, { line: endLine, column: endColumn }] = [lines.positionOf(start), lines.positionOf(end)];
    const place = { file, path, start, end, line, column, endLine, endColumn };
    const finding = {
      transform,
      ...place,
      severity,
      message,
      fix: fix?.safety ?? null,
      isPlanned: false,
      edits: fix?.edits ?? [],
      newFiles: fix?.newFiles ?? [],
    };
    const obstacle = sighting.withheld ?? (fix && overlay.obstacleTo(fix, path));
    if (obstacle) withhold(finding, obstacle);
    return finding;
  });
}

export function withhold(finding: Finding, reason: string): void {
  Object.assign(finding, {
    fix: null,
    withheld: reason,
    isPlanned: false,
    edits: [],
    newFiles: [],
  } satisfies Partial<Finding>);
}
