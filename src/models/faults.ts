import { z } from "zod";
import { messageOf } from "../errors.js";
import { redact } from "../telemetry/redact.js";
import type { Endpoint } from "./providers.js";

/** A fault that we find ourselves, where the SDK sees none. */
export class WireFault extends Error {
  readonly kind: "cut" | "stalled" | "too large" | "not a stream";

  constructor(kind: WireFault["kind"]) {
    super(kind);
    this.kind = kind;
  }
}

/** An error that the service sent inside its stream, in the shape that the SDKs give to one with a status. */
export class ReportedFault extends Error {
  readonly error: unknown;

  constructor(error: unknown) {
    super(JSON.stringify(error));
    this.error = error;
  }
}

export interface Diagnosis {
  /** Follows the model's name in a sentence. */
  what: string;
  cure: string;
  transient: boolean;
  /** Fewer attempts than usual, where each is slow or unlikely to fare better. */
  attempts?: number;
  waitMs?: number;
}

const LONGEST_QUOTE = 500;
const TRY_LATER = "Try again later, or set a fallback model.";

const errorBody = z.object({
  message: z.string().optional(),
  type: z.string().nullish(),
  code: z.union([z.string(), z.number()]).nullish(),
  /** OpenRouter keeps the real cause here. */
  metadata: z.object({ raw: z.string().optional().catch(undefined) }).nullish(),
});

/** The shape that both SDKs give an error from the service. Anthropic's wraps the body once more. */
const serviceError = z.object({
  status: z.number().optional(),
  headers: z.instanceof(Headers).optional(),
  error: z
    .union([
      z.object({ error: errorBody }).transform(({ error }) => error),
      errorBody,
      z.string().transform((message) => ({ message })),
    ])
    .pipe(errorBody)
    .optional()
    .catch(undefined),
});

/** An error inside a stream has no status of its own, only a name. */
const statusByName = new Map([
  ["invalid_request_error", 400],
  ["authentication_error", 401],
  ["billing_error", 402],
  ["insufficient_quota", 402],
  ["permission_error", 403],
  ["not_found_error", 404],
  ["request_too_large", 413],
  ["rate_limit_error", 429],
  ["rate_limit_exceeded", 429],
  ["overloaded_error", 529],
]);

/** Says what a failed attempt means, and whether another is worth making. */
export function diagnose(error: unknown, endpoint: Endpoint): Diagnosis {
  const causes = causesOf(error);
  const fault = causes.find((cause) => cause instanceof WireFault);
  if (fault) return diagnoseWire(fault.kind, endpoint);
  const answer = serviceError.safeParse(error).data;
  if (answer && (answer.status || answer.error)) return diagnoseAnswer(answer, messageOf(error), endpoint);
  if (error instanceof SyntaxError) return { what: "sent malformed JSON", cure: TRY_LATER, transient: true };

  // By name, because importing an SDK's class would load that SDK.
  if (error instanceof Error && /Timeout/.test(error.constructor.name)) return diagnoseWire("stalled", endpoint);

  const detail = quote(messageOf(causes.at(-1)) || messageOf(error));
  if (causes.some((cause) => cause instanceof Error && "code" in cause && isUnreachable(cause.code))) {
    const what = `could not be reached at ${new URL(endpoint.url).origin}: ${detail}`;
    const cure = `Check the network, that the service is running, and ${endpoint.provider.urlVariable}.`;
    return { what, cure, transient: true, attempts: 2 };
  }
  return { what: `broke off its reply: ${detail}`, cure: TRY_LATER, transient: true };
}

function isUnreachable(code: unknown): boolean {
  return /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(NET|HOST)UNREACH)$|CERT|SSL/.test(String(code));
}

function causesOf(error: unknown): unknown[] {
  return error instanceof Error && error.cause ? [error, ...causesOf(error.cause)] : [error];
}

function diagnoseWire(kind: WireFault["kind"], { provider }: Endpoint): Diagnosis {
  switch (kind) {
    case "cut":
      return { what: "broke off its reply", cure: TRY_LATER, transient: true };
    case "stalled":
      return { what: "stalled, sending nothing", cure: TRY_LATER, transient: true, attempts: 2 };
    case "too large":
      return { what: "sent a reply past the size limit", cure: "Choose another model.", transient: false };
    case "not a stream":
      return { what: "did not answer with an event stream", cure: `Check ${provider.urlVariable}.`, transient: false };
  }
}

function diagnoseAnswer(answer: z.infer<typeof serviceError>, sdkMessage: string, endpoint: Endpoint): Diagnosis {
  const { message, type, code, metadata } = answer.error ?? {};
  const named = statusByName.get(String(code)) ?? statusByName.get(String(type));
  const coded = typeof code === "number" ? code : /invalid|policy|image|length/.test(code ?? "") ? 400 : 500;
  const status = answer.status ?? named ?? coded;
  const text = quote(metadata?.raw ?? message ?? sdkMessage.replace(/^\d+ /, ""));
  const what = `${answer.status ? `answered ${answer.status}` : "failed"}: ${text}`;

  // OpenAI reports an empty account as a rate limit, but no wait mends it.
  if (status === 402 || named === 402) return { what, cure: "Check the account's credit.", transient: false };
  if (![408, 409, 429].includes(status) && status < 500)
    return { what, cure: cureFor(status, endpoint), transient: false };
  const waitMs = answer.status ? requestedWait(answer.headers) : undefined;
  const cure = waitMs ? `Try again in ${Math.ceil(waitMs / 1000)} s, or set a fallback model.` : TRY_LATER;
  return { what, cure, transient: true, waitMs };
}

function cureFor(status: number, { keyVariable, provider }: Endpoint): string {
  if (status === 401 || status === 403) return `Check ${keyVariable}.`;
  if (status === 404) return `Check the model's name, and ${provider.urlVariable} if it is set.`;
  return status === 413 ? "Ask for less, or start a new conversation." : "Change the request or the model.";
}

function requestedWait(headers: Headers | undefined): number | undefined {
  const after = headers?.get("retry-after") ?? "";
  const waits = [
    Number.parseFloat(headers?.get("retry-after-ms") ?? ""),
    after === "" ? Number.NaN : Number(after) * 1000,
    Date.parse(after) - Date.now(),
  ];
  const wait = waits.find(Number.isFinite);
  return wait === undefined ? undefined : Math.max(0, wait);
}

/** One line of the service's words. Keys go before the cut, which could otherwise leave half of one. */
function quote(text: string): string {
  const line = redact(text)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line.replace(/\.$/, "");
}
