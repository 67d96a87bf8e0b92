import OpenAI from "openai";
import type { Endpoint } from "../providers.js";
import { transport } from "./transport.js";

export function isOpenAI({ prefix }: Endpoint): boolean {
  return prefix === "openai" || prefix === "openai-chat";
}

export function openAIClient(endpoint: Endpoint, stallMs: number): OpenAI {
  const options = { baseURL: endpoint.url, apiKey: endpoint.key, ...transport(stallMs) };
  if (isOpenAI(endpoint)) return new OpenAI(options);

  // The SDK reads OpenAI's account and extra headers from the environment. No other service may see them.
  const extraHeaders = process.env.OPENAI_CUSTOM_HEADERS?.match(/^[^:\n]+(?=:)/gm) ?? [];
  const defaultHeaders = {
    ...Object.fromEntries(extraHeaders.map((name) => [name.trim().toLowerCase(), null])),
    authorization: `Bearer ${endpoint.key}`,
  };
  return new OpenAI({ ...options, organization: null, project: null, adminAPIKey: null, defaultHeaders });
}
