import type { Severity } from "./findings.js";

/** From the gravest down. */
export const SEVERITIES: readonly Severity[] = ["error", "warning", "info"];

export const reaches = (severity: Severity, threshold: Severity): boolean =>
  SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(threshold);
