import { kindOf } from "../knowledge/files.js";

/** What an import warning costs. */
export const dropsDeclaration = "Unity ignores this declaration.";

/** What an import error costs. */
export function dropsEverything(file: string): string {
  return kindOf(file) === "sheet"
    ? "Unity drops every rule of this sheet for it."
    : "Unity drops every inline style of this file for it.";
}
