// What every contender is given.
export const STEPS = 10;
export const OPENAI_MODEL = "gpt-5.6-luna";
export const ANTHROPIC_MODEL = "claude-haiku-5-5";
export const ANSWER = "Done.";
export const instructions = "You write UXML. ".repeat(200);
export const prompt = "Make a menu.";
export const description = "Reads a file.";
export const read = ({ path }: { path: string }): string => `The text of ${path}.`;

/** Holds the conversation to its end, and gives the answer. */
export type Contender = () => Promise<string>;
