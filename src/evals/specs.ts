import { z } from "zod";
import { expand, longhandsOf } from "../uitoolkit/layout/style/shorthands.js";
import { termsOf } from "../uitoolkit/layout/style/values.js";
import { glob, listOf, oneOrMore, pattern, range } from "./patterns.js";

// What a dataset can ask of a result. The evaluators that answer are in evaluators/.

export const SPECIALISTS = ["uxml", "uss", "csharp", "scene"] as const;
const COLOR_NAMES = "red orange yellow green cyan blue purple pink gray light dark clear opaque".split(" ");

const specialist = z.enum(SPECIALISTS);
const patterns = oneOrMore(pattern);
const globs = oneOrMore(glob);

export interface ElementQuery {
  type?: string;
  name?: string;
  class?: string | string[];
  text?: string;
  like?: string;
  attributes?: Record<string, string | number | boolean | null>;
  position?: "first" | "last";
  in?: Query;
  parent?: Query;
  has?: Query;
  after?: Query;
  before?: Query;
  not?: Query;
}

export type Query = string | ElementQuery;

const query: z.ZodType<Query> = z
  .lazy(() =>
    z.union([
      z.string().regex(/^(?=.)\w*(#[\w-]+)?(\.[\w-]+)*$/, "Write a short query as Type#name.class"),
      z.strictObject(queryFields),
    ]),
  )
  .meta({ id: "query", description: "Elements: Type#name.class, or what they are and where they stand" });

const queryFields = {
  type: pattern.optional(),
  name: pattern.optional(),
  class: patterns.optional(),
  text: pattern.optional().describe("Its text, label or title"),
  like: pattern.optional().describe("Its name, its text or one of its classes"),
  attributes: z
    .record(z.string(), z.union([pattern, z.number(), z.boolean(), z.null()]))
    .optional()
    .describe("null means that the attribute is absent"),
  position: z.enum(["first", "last"]).optional().describe("Among its siblings"),
  in: query.optional().describe("An ancestor"),
  parent: query.optional(),
  has: query.optional().describe("A descendant"),
  after: query.optional().describe("An element that ends before this one starts"),
  before: query.optional().describe("An element that starts after this one ends"),
  not: query.optional(),
};

const document = glob.optional().describe("Default: the documents that the task changed, styled or controls");
const contents = { contains: patterns.optional().describe("All of these"), lacks: patterns.optional() };

const expectedValue = z.strictObject({
  min: z.number().optional(),
  max: z.number().optional(),
  looks: oneOrMore(z.enum(COLOR_NAMES)).optional().describe("A colour that is all of these"),
  oneOf: z.array(z.union([z.string(), z.number()])).optional(),
  change: z.enum(["any", "none", "more", "less"]).optional().describe("For a colour, more is lighter"),
  from: z.enum(["start", "rest"]).optional().describe("What `change` compares with. Default: start"),
  own: z.boolean().optional().describe("Set by the project, not by Unity's theme"),
});

const property = z
  .string()
  .refine((name) => longhandsOf(name).length > 0, "The preview does not compute this. Use the `text` evaluator");

export const specs = {
  proofs: z.strictObject({
    warnings: z.boolean().optional().describe("New warnings fail too"),
    clean: z.boolean().optional().describe("Errors that were there before fail too"),
    without: patterns.optional().describe("Rules of `check` that must find nothing, old or new"),
  }),
  element: z.strictObject({
    file: document,
    ...queryFields,
    count: range.optional().describe("Default: at least 1"),
    markup: z.boolean().optional().describe("Search the tags as written: Style, Template, Column, DataBinding"),
  }),
  links: z.strictObject({ file: document, sheet: glob }),
  style: z.strictObject({
    file: document,
    of: query,
    state: z.enum(["hover", "active", "focus", "checked", "disabled"]).optional(),
    withClass: z.string().optional().describe("A class that code will add to the elements"),
    is: z.record(property, z.union([z.string(), z.number(), expectedValue])).superRefine((values, context) => {
      for (const [name, expected] of Object.entries(values)) {
        for (const text of typeof expected === "object" ? listOf(expected.oneOf) : [expected]) {
          if (expand(name, termsOf(`${text}`, "")).length === 0)
            context.addIssue(`"${name}: ${text}" is not valid USS`);
        }
      }
    }),
  }),
  layout: z
    .strictObject({
      file: document,
      size: z
        .string()
        .regex(/^\d+x\d+$/, "Write a size as 1920x1080")
        .optional(),
      clean: z
        .union([z.boolean(), z.literal("all")])
        .optional()
        .describe("No new layout fault; with `all`, no old one either"),
      of: query.optional(),
      width: range.optional(),
      height: range.optional(),
      at: oneOrMore(z.enum(["top", "bottom", "left", "right", "center-x", "center-y"])).optional(),
      arranged: z.enum(["row", "column", "grid"]).optional(),
      gap: range.optional().describe("Between neighbours in the row or column"),
      above: query.optional(),
      below: query.optional(),
      leftOf: query.optional(),
      rightOf: query.optional(),
      visible: z.boolean().optional().describe("Default: true"),
    })
    .refine(
      ({ file: _file, size: _size, clean, of, ...rest }) => of ?? (clean && Object.keys(rest).length === 0),
      "Say with `of` which elements are meant, or ask only for `clean`",
    ),
  csharp: z.strictObject({
    file: glob.optional().describe("Default: the scripts that the task changed"),
    class: pattern.optional(),
    base: pattern.optional(),
    queries: oneOrMore(query).optional().describe("Elements that the script finds"),
    handles: oneOrMore(
      z.strictObject({ ...queryFields, does: patterns.optional().describe("In the handler, or what it calls") }),
    )
      .optional()
      .describe("Elements that the script finds and listens to"),
    unsubscribes: z.boolean().optional().describe("Every handler that it adds is taken off again"),
    ...contents,
  }),
  scene: z.strictObject({
    file: glob.optional().describe("The scene or prefab. Default: any"),
    shows: glob.optional().describe("The UXML. Default: one that the task created"),
    object: pattern.optional().describe("The GameObject's name or path"),
    controller: z.union([glob, z.boolean()]).optional(),
    panelSettings: glob.optional(),
    sortingOrder: range.optional(),
    onTop: z.boolean().optional().describe("Above every other document of its scene"),
    count: range.optional().describe("Default: 1"),
  }),
  changes: z.union([
    z.literal("none"),
    z.strictObject({
      only: globs.optional(),
      creates: globs.optional(),
      modifies: globs.optional(),
      addedLines: range.optional(),
      removedLines: range.optional(),
      keeps: z.boolean().optional().describe("Every element, selector, GameObject and UIDocument is still there"),
    }),
  ]),
  text: z.strictObject({ file: glob, ...contents }),
  answer: z.strictObject(contents),
  trace: z.strictObject({
    agents: z.array(specialist).optional().describe("Exactly these specialists ran"),
    order: z.array(specialist).optional().describe("Each had finished before the next began"),
    tools: z.array(z.string()).optional().describe("Each was called"),
    withoutTools: z.array(z.string()).optional(),
    retries: range.optional(),
    requests: range.optional(),
    depth: range.optional(),
    tokens: range.optional(),
    cost: range.optional(),
    seconds: range.optional(),
  }),
  span: z.strictObject({
    name: pattern.optional(),
    attributes: z.record(z.string(), pattern).optional(),
    failed: z.boolean().optional(),
    count: range.optional().describe("Default: at least 1"),
  }),
  skill: z.strictObject({
    name: pattern,
    used: z.boolean().describe("Whether such a skill should have been used"),
  }),
  judge: z.strictObject({
    rubric: z.string().min(1),
    preview: z.boolean().optional().describe("Show the judge the pictures"),
    threshold: z.number().min(0).max(1).optional().describe("Default: 0.7"),
  }),
  custom: z.strictObject({
    module: z.string().describe("From the dataset's folder"),
    export: z.string().optional().describe("Default: the default export"),
    with: z.unknown().optional(),
  }),
};

export type Kind = keyof typeof specs;
export type Specs = { [K in Kind]: z.infer<(typeof specs)[K]> };
export const KINDS = Object.keys(specs) as Kind[];

export const evaluatorSchema = z
  .strictObject({
    ...specs,
    name: z.string().min(1).describe("Its name in reports"),
    agent: specialist.describe("Whose work it scores"),
    required: z.boolean().describe("false gives a score that does not decide the case"),
  })
  .partial()
  .refine((entry) => KINDS.filter((kind) => entry[kind]).length === 1, `Give exactly one of ${KINDS.join(", ")}`)
  .meta({ id: "evaluator" });

export type EvaluatorSpec = z.infer<typeof evaluatorSchema>;
