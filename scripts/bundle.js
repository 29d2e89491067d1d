// Bundles src/ into dist/. A few large modules start much faster than a hundred small ones.
import fs from "node:fs";
import { build } from "esbuild";

const entryPoints = {
  index: "src/index.ts",
  cli: "src/cli/main.ts",
  worker: "src/worker.ts",
  testing: "src/testing/index.ts",
};

fs.rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints,
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  logLevel: "warning",
});
