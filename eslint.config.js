import js from "@eslint/js";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import importX from "eslint-plugin-import-x";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each may import only those before it, so no circle of imports can cross a folder. */
const LAYERS = [
  ["src/collections.ts", "src/errors.ts", "src/paths.ts", "src/suggestions.ts"],
  ["src/workspace"],
  ["src/syntax"],
  ["src/metadata"],
  ["src/semantics"],
  ["src/analysis"],
  ["src/edits"],
  ["src/engine"],
  ["src/refactor"],
  ["src/report"],
  ["src/authoring.ts"],
  ["transforms"],
  ["src/index.ts"],
  ["src/cli", "src/testing", "src/worker.ts"],
];

const layerZones = LAYERS.slice(0, -1).map((layer, index) => ({
  target: layer,
  from: LAYERS.slice(index + 1).flat(),
  message: "Imports point against the flow of data.",
}));

const apiZones = [
  { target: "transforms", from: "src", except: ["authoring.ts"], message: "Transforms import authoring.ts alone." },
  {
    target: "src/cli",
    from: ["workspace", "syntax", "metadata", "semantics", "analysis", "edits", "engine", "refactor"].map(
      (folder) => `src/${folder}`,
    ),
    message: "The CLI works through the public API.",
  },
];

export default defineConfig(
  { ignores: ["dist", "test/released/fixtures"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["src/**/*.ts", "transforms/**/*.ts"],
    plugins: { "import-x": importX },
    settings: { "import-x/resolver-next": [createTypeScriptImportResolver()] },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "import-x/no-restricted-paths": ["error", { zones: [...layerZones, ...apiZones] }],
      "no-nested-ternary": "error",
      curly: ["error", "multi-line"],
    },
  },
);
