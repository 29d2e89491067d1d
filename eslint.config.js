import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each layer may import only the layers before it. */
const LAYERS = ["workspace", "syntax", "metadata", "semantics", "engine", "report"];

const forbidImports = (files, regex, message) => ({
  files,
  rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
});

export default defineConfig(
  { ignores: ["dist", "test/released/frozen"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["src/**/*.ts", "transforms/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  LAYERS.map((layer, index) =>
    forbidImports(
      [`src/${layer}/**`],
      `^(\\.\\./)+(${[...LAYERS.slice(index + 1), "cli", "transforms"].join("|")})/`,
      "Imports point against the flow of data.",
    ),
  ),
  forbidImports(["transforms/**"], "/src/(?!index\\.js$)", "Transforms use the public API alone."),
  forbidImports(
    ["src/cli/**"],
    "^(\\.\\./)+(workspace|syntax|metadata|semantics|engine)/",
    "The CLI uses the public API alone.",
  ),
);
