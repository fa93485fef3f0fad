import js from "@eslint/js";
import globals from "globals";

const page = {
  ...globals.browser,
  Plotly: "readonly",
  dash_ag_grid: "readonly",
};

// A folder of assets/js may import from itself and from those before it.
const LAYERS = ["lib", "state", "server", "plots", "controls"];

const oneWay = LAYERS.map((layer, k) => {
  const above = [...LAYERS.slice(k + 1).map((name) => `${name}/`), "main\\.js$"];
  const message = `Imports run one way: ${LAYERS.join(" ← ")} ← main.js.`;
  const patterns = [{ regex: `(^|/)(${above.join("|")})`, message }];
  return {
    files: [`assets/js/${layer}/**`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
});

const innerLayout = {
  selector: ":matches(MemberExpression[property.name=/^_/], ObjectPattern > [key.name=/^_/])",
  message: "Only plots/projections.js reads Plotly's inner layout.",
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
  { files: ["tests/**"], languageOptions: { globals: globals.node } },
  ...oneWay,
  {
    files: ["assets/js/**"],
    ignores: ["assets/js/plots/projections.js"],
    rules: { "no-restricted-syntax": ["error", innerLayout] },
  },
];
