import js from "@eslint/js";
import globals from "globals";

const page = {
  ...globals.browser,
  Plotly: "readonly",
  React: "readonly",
  dash_ag_grid: "readonly",
  dash_clientside: "readonly",
};

export default [
  { ignores: [".venv/", "dist/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-var": "error",
      "prefer-const": "error",
      // The Content-Security-Policy refuses these, but only once the line runs.
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
    },
  },
  { files: ["**/*.js"], languageOptions: { sourceType: "module", globals: page } },
  // Dash loads these as classic scripts, in which a top-level name would be global.
  {
    files: ["assets/*.js"],
    languageOptions: { sourceType: "script" },
    rules: { "no-implicit-globals": "error" },
  },
];
