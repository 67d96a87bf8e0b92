import { z } from "zod";
import { parseUnityVersion } from "../uitoolkit/version.js";
import { listOf, oneOrMore } from "./patterns.js";
import { evaluatorSchema, SPECIALISTS } from "./specs.js";

export const DATASET_VERSION = 1;
export const TARGETS = [...SPECIALISTS, "system"] as const;
type Target = (typeof TARGETS)[number];

const path = z
  .string()
  .regex(
    /^(Assets|Packages|ProjectSettings)(\/(?!\.\.(\/|$))[^/\\:]+)+$/,
    "Give a path under Assets/, Packages/ or ProjectSettings/, with forward slashes",
  )
  .meta({ id: "path" });

const attachment = z
  .strictObject({
    object: z.string().min(1),
    uxml: path,
    scene: path.optional(),
    controller: path.optional(),
    panelSettings: path.optional(),
    sortingOrder: z.int().optional(),
  })
  .meta({ id: "attachment", description: "The input of the attach_ui tool" });

const solutionFields = {
  write: z.record(path, z.string()).optional(),
  edit: z.record(path, oneOrMore(z.strictObject({ find: z.string(), replace: z.string() }))).optional(),
  attach: z.array(attachment).optional(),
  answer: z.string().optional(),
};

const solution = z.strictObject(solutionFields).meta({ id: "solution" });

const nearMiss = z
  .strictObject({
    ...solutionFields,
    from: z.enum(["reference", "start"]).optional().describe("What it is applied to. Default: reference"),
  })
  .meta({ id: "nearMiss" });

const request = z.string().trim().min(1);
const mode = z.enum(["agent", "plan", "ask"]);

/** What a dataset may set once for all its cases. */
const shared = {
  target: z.enum(TARGETS).optional().describe("One specialist, or the whole system (the default)"),
  project: z.string().optional().describe("The starting project, from the dataset's folder. Default: an empty one"),
  unity: z
    .string()
    .refine((text) => parseUnityVersion(text) !== undefined, 'Give a Unity version, such as "2021.3.45f1"')
    .optional(),
  tags: z.array(z.string()).optional(),
};

const caseSchema = z.strictObject({
  name: z.string().regex(/^[a-z\d][a-z\d-]{0,79}$/, "Use up to 80 small letters, digits and hyphens"),
  ...shared,
  files: z.record(path, z.string().nullable()).optional().describe("Added to the project; null removes a file"),
  hosts: z.array(attachment).optional().describe("Documents that a scene shows at the start"),
  task: oneOrMore(z.union([request, z.strictObject({ task: request, mode })])).describe("A list is a conversation"),
  assign: z.array(path).optional().describe("For a specialist: the files to create or change"),
  show: z.array(path).optional().describe("For a specialist: other files that it is shown"),
  evaluators: z.array(evaluatorSchema).min(1),
  reference: oneOrMore(solution).optional().describe("Right answers. Each must pass"),
  nearMiss: oneOrMore(nearMiss).optional().describe("Wrong answers. Each must fail"),
});

export const datasetSchema = z.strictObject({
  version: z.literal(DATASET_VERSION),
  description: z.string().optional(),
  ...shared,
  evaluators: z.array(evaluatorSchema).optional().describe("Added to every case"),
  cases: z.array(caseSchema).min(1),
});

export type Solution = z.infer<typeof solution>;

/** A case with its dataset's defaults filled in. `project` and `source` are absolute. */
export type Case = z.infer<typeof caseSchema> & { target: Target; tags: string[]; source: string };

export function turnsOf({ task }: Case): { task: string; mode: z.infer<typeof mode> }[] {
  return listOf(task).map((turn) => (typeof turn === "string" ? { task: turn, mode: "agent" } : turn));
}

/** The schema that editors read, as datasets/dataset.schema.json holds it. */
export function datasetJsonSchema(): object {
  return { title: "Panelwright eval dataset", ...z.toJSONSchema(datasetSchema, { io: "input", target: "draft-7" }) };
}
