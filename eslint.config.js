import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** The folders of web/, from the bottom up. Each may import only from those before it. */
const FOLDERS = "engine state saved share controls lessons play stage".split(
  " ",
);

const importsOnlyDownward = (folder, rank) => ({
  files: [`web/${folder}/*.ts`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: FOLDERS.slice(rank + 1).map((higher) => ({
          group: [`../${higher}/*`],
          message: "Move what both folders need into the lower one.",
        })),
      },
    ],
  },
});

export default typescript.config(
  { ignores: ["build", "dist", "pkg", "target"] },
  js.configs.recommended,
  // Tests and benchmarks run in Node and hand functions to a browser.
  {
    files: ["**/*.js"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: "tsconfig.json" } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": [
        "error",
        { allowExpressions: true },
      ],
    },
  },
  FOLDERS.map(importsOnlyDownward),
);
