import { type Model, ModelError, type ModelReply, type ModelRequest } from "./model.js";

/** How long a model that was down is left alone, so that each step does not sit through its retries again. */
const REST_MS = 5 * 60_000;

/** Turns to `fallback` when `primary` is down. A request that can never work is not passed on. */
export function withFallback(primary: Model, fallback: Model): Model {
  let restsUntil = 0;
  let outage = "";

  async function askFallback(request: ModelRequest): Promise<ModelReply> {
    try {
      return await fallback.request(request);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      restsUntil = 0;
      throw new ModelError(`${outage}\nThe fallback failed too. ${error.message}`, { transient: error.transient });
    }
  }

  return {
    name: primary.name,
    async request(request) {
      if (Date.now() < restsUntil) return askFallback(request);
      try {
        return await primary.request(request);
      } catch (error) {
        if (!(error instanceof ModelError && error.transient)) throw error;
        restsUntil = Date.now() + REST_MS;
        outage = error.message;
        request.onDelta?.({ type: "restart", reason: `${primary.name} is down; asking ${fallback.name}` });
        return askFallback(request);
      }
    },
  };
}
