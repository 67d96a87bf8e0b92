import { z } from "zod";
import { type Message, messageSchema } from "../../models/messages.js";

/** A conversation so far, as plain data. Its instructions stay fixed, as reasoning signatures and caches require. */
export const historySchema = z.object({
  instructions: z.string(),
  /** Identifies the tools that the messages were written with. */
  toolsDigest: z.string(),
  messages: z.array(messageSchema),
});

export type History = z.infer<typeof historySchema>;

/** Signatures cover the tool list too. After it changed, as in an upgrade, the provider would reject them. */
export function messagesToContinue(history: History, toolsDigest: string): Message[] {
  if (history.toolsDigest === toolsDigest) return [...history.messages];
  return history.messages.map((message) =>
    message.role === "assistant" ? { role: "assistant", content: message.content } : message,
  );
}
