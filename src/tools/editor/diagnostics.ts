import { z } from "zod";

/** What the Editor's `refresh` says of the files. */
export const importDiagnostics = z.array(
  z.object({
    file: z.string().default(""),
    line: z.number().default(1),
    column: z.number().default(1),
    severity: z.enum(["error", "warning"]),
    rule: z.string().default("unity"),
    message: z.string(),
  }),
);
