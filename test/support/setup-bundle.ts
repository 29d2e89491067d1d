import { execFileSync } from "node:child_process";

/** Tests that start the CLI or a worker run what is in dist/. */
export default function setup() {
  execFileSync(process.execPath, ["scripts/bundle.js"], { stdio: "inherit" });
}
