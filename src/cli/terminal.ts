import picocolors from "picocolors";

// On its own, picocolors colours a pipe too on Windows and in CI.
export const colors: ReturnType<typeof picocolors.createColors> = picocolors.createColors(
  picocolors.isColorSupported && process.stdout.isTTY === true,
);

/** A model's text and a project's may hold control characters, which must not reach the terminal as commands. */
export function plain(text: string): string {
  return text.replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en-US")} ${noun}${amount === 1 ? "" : "s"}`;
}
