import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { ignores: ["reports/page/**"], languageOptions: { globals: globals.node } },
  { files: ["reports/page/**"], languageOptions: { globals: globals.browser } },
];
