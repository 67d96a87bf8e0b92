import { z } from "zod";

// Schemas rather than interfaces, because conversations and recordings store these.

const textPart = z.object({ type: z.literal("text"), text: z.string() });
const imagePart = z.object({ type: z.literal("image"), mediaType: z.string(), base64: z.string() });
const contentPart = z.discriminatedUnion("type", [textPart, imagePart]);

/** Reasoning, or commentary on the way to an answer: shown as progress, never taken for the answer. */
const thinkingPart = z.object({ type: z.literal("thinking"), text: z.string() });

/** `arguments` stays the text that the model wrote, since it may not be JSON. */
const toolCall = z.object({ type: z.literal("tool-call"), id: z.string(), name: z.string(), arguments: z.string() });

const toolResult = z.object({
  callId: z.string(),
  name: z.string(),
  content: z.array(contentPart),
  isError: z.boolean(),
});

const userMessage = z.object({ role: z.literal("user"), content: z.array(contentPart) });

export const assistantMessageSchema = z.object({
  role: z.literal("assistant"),
  content: z.array(z.discriminatedUnion("type", [textPart, thinkingPart, toolCall])),
  /** The reply in its provider's own form, signatures included. It goes back unchanged, to that model only. */
  native: z.object({ model: z.string(), data: z.json() }).optional(),
});

/** The results of all the calls in the reply before it. */
const toolMessage = z.object({ role: z.literal("tool"), results: z.array(toolResult) });

export const messageSchema = z.discriminatedUnion("role", [userMessage, assistantMessageSchema, toolMessage]);

export type ImagePart = z.infer<typeof imagePart>;
export type ContentPart = z.infer<typeof contentPart>;
export type ToolCall = z.infer<typeof toolCall>;
export type ToolResult = z.infer<typeof toolResult>;
export type AssistantMessage = z.infer<typeof assistantMessageSchema>;
export type Message = z.infer<typeof messageSchema>;

export function textOf(parts: readonly (ContentPart | AssistantMessage["content"][number])[]): string {
  // Every request reads each message of its history again, and most are one text.
  if (parts.length === 1 && parts[0]?.type === "text") return parts[0].text;
  return parts.flatMap((part) => (part.type === "text" ? [part.text] : [])).join("\n");
}

export function callsOf(message: AssistantMessage): ToolCall[] {
  return message.content.filter((part) => part.type === "tool-call");
}
