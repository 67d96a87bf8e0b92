import { escaped } from "./knowledge.js";
import type { Literal } from "./uses.js";

export type Fit = "exact" | "part" | undefined;

/** Text as a player reads it: with no rich text tags, in any letter case and spacing. */
function asRead(text: string): string {
  return text
    .replace(/<\/?[a-z#][^<>]*>/gi, "")
    .replace(/(\s|\\[nt])+/g, " ")
    .trim()
    .normalize("NFC")
    .toLowerCase();
}

/** Scripts that put no spaces between words have no letter case either, so any stretch of them counts as whole words. */
export function hasWords(text: string, words: string): boolean {
  const [whole, part] = [asRead(text), asRead(words)];
  if (part === "" || !whole.includes(part)) return false;
  const letter = "[\\p{Lu}\\p{Ll}\\d]";
  return new RegExp(`(?<!${letter}(?=${letter}))${escaped(part)}(?!(?<=${letter})${letter})`, "u").test(whole);
}

export function fitOf(shown: string, sought: string): Fit {
  if (!hasWords(shown, sought)) return undefined;
  if (asRead(shown) === asRead(sought)) return "exact";
  // One word with a capital is a label: "Gold" is not the "gold" of "Not enough gold".
  const isLabel = /^\p{Lu}\p{Ll}+$/u.test(sought);
  return !isLabel || shown.includes(sought) || shown.includes(sought.toUpperCase()) ? "part" : undefined;
}

/** The fixed words of a string in C#, such as `Gold:` of `"Gold: {0}"`. */
export function fixedWords({ text }: Literal): string[] {
  return text.split(/\{\d[^}]*\}/).filter((piece) => /\p{L}{2}/u.test(piece));
}

/** `"Gold: " + gold` also fits what the player saw, `Gold: 25`. */
export function fitOfLiteral(literal: Literal, sought: string): Fit {
  const shownAround = (piece: string): boolean =>
    hasWords(sought, piece) && !/\p{L}/u.test(asRead(sought).replace(asRead(piece), ""));
  return fitOf(literal.text, sought) ?? (literal.isPiece && fixedWords(literal).some(shownAround) ? "part" : undefined);
}

/** Passes over most files that cannot hold the text, however they escape or wrap it. */
export function mayHold(sought: string): (source: string) => boolean {
  const [longest = ""] = (sought.match(/[a-z]+/gi) ?? sought.match(/\d+/g) ?? []).sort((a, b) => b.length - a.length);
  const pattern = new RegExp(longest, "i");
  return (source) => pattern.test(source);
}
