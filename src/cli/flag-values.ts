import { InvalidArgumentError } from "commander";

// Readers of flags' values that several commands share.

export function positive(text: string): number {
  const value = Number(text.replace(/^\$/, ""));
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError("Give a number above 0.");
}

/** An unset shell variable gives an empty value, which must not pass for a flag that was left out. */
export function filled(text: string): string {
  if (text.trim() !== "") return text;
  throw new InvalidArgumentError("It is empty. Give a value, or leave the flag out.");
}

/** A flag that may be repeated, or given a list with commas. */
export function list(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(",").map((item) => item.trim())].filter(Boolean);
}
