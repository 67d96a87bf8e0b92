import { InputError } from "../errors.js";
import type { Entry, Question } from "./protocol.js";

/** Puts questions to the user, one at a time: agents work side by side, and may ask at once. */
export class Questions {
  #last: Promise<unknown> = Promise.resolve();
  #open: { id: string; answer: (yes: boolean) => void } | undefined;

  constructor(private readonly add: (entry: Entry) => void) {}

  /** Rejects when the signal aborts. */
  ask(question: Question, signal: AbortSignal): Promise<boolean> {
    const answered = this.#last.then(() => this.#put(question, signal));
    this.#last = answered.catch(() => {});
    return answered;
  }

  /** An answer names its question, so that a late click cannot approve a later one that nobody has seen. */
  answer(id: string, yes: boolean): void {
    if (this.#open?.id !== id) throw new InputError("That no longer waits for a decision.");
    this.#open.answer(yes);
    this.#open = undefined;
    this.add({ type: "decision", apply: yes });
  }

  async #put(question: Question, signal: AbortSignal): Promise<boolean> {
    signal.throwIfAborted();
    try {
      return await new Promise<boolean>((answer, cancel) => {
        this.#open = { id: question.id, answer };
        signal.addEventListener("abort", () => cancel(signal.reason), { once: true });
        this.add(question);
      });
    } finally {
      this.#open = undefined;
    }
  }
}
