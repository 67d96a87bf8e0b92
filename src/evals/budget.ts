import type { Model } from "../models/model.js";

/** Stops a run once its models have cost `cap` dollars. Requests that are under way then are paid for too. */
export class Budget {
  readonly #cap: number;
  readonly #stop = new AbortController();
  #spent = 0;

  constructor(cap = Number.POSITIVE_INFINITY, spent = 0) {
    this.#cap = cap;
    this.#add(spent);
  }

  /** Its reason is a sentence. */
  get signal(): AbortSignal {
    return this.#stop.signal;
  }

  wrap(model: Model): Model {
    return {
      name: model.name,
      request: async (request) => {
        const reply = await model.request(request);
        if (reply.cost === null && Number.isFinite(this.#cap)) {
          this.#stop.abort(`The cost cap cannot be held, because the price of ${reply.model} is unknown.`);
        }
        this.#add(reply.cost ?? 0);
        return reply;
      },
    };
  }

  #add(cost: number): void {
    this.#spent += cost;
    if (this.#spent > this.#cap) this.#stop.abort(`The cost cap of $${this.#cap} is spent.`);
  }
}
