// The package's main entry loads the whole web's CSS grammar, which costs more than checking most projects.
declare module "css-tree/tokenizer" {
  export { tokenize, tokenTypes } from "css-tree";
}

declare module "css-tree/definition-syntax" {
  import type { DSNodeGroup } from "css-tree";
  export function parse(source: string): DSNodeGroup;
}
