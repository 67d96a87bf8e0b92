import { parse as parseYaml } from "yaml";
import { messageOf } from "../errors.js";
import type { Diagnostic } from "../uitoolkit/diagnostic.js";
import { positionAt } from "../uitoolkit/text.js";
import { problem, type SkillText } from "./skill.js";

const LIMITS = { name: 64, description: 1024, compatibility: 500, lines: 500, frontMatter: 20_000 };
const SPECIALISTS = ["uxml", "uss", "csharp", "scene"];

type Fields = Record<string, unknown>;
type Report = (severity: Diagnostic["severity"], rule: string, field: string, message: string) => void;

/** Lenient, as other agents are: a skill that bends the specification is reported and still read. */
export function parseSkill(
  text: string,
  folderName: string,
  file: string,
): { skill?: SkillText; problems: Diagnostic[] } {
  const problems: Diagnostic[] = [];
  const report: Report = (severity, rule, field, message) => {
    problems.push(problem(file, severity, rule, message, positionAt(text, text.indexOf(`\n${field}:`) + 1)));
  };
  const [whole, frontMatter] = /^---[ \t]*\n(.*?\n)?---[ \t]*(?:\n|$)/s.exec(text.slice(0, LIMITS.frontMatter)) ?? [];
  if (whole === undefined) {
    const message =
      text.startsWith("---") && text.length > LIMITS.frontMatter
        ? `End the front matter with a --- line within ${LIMITS.frontMatter} characters.`
        : "Start the file with front matter between two --- lines, holding name and description.";
    report("error", "front-matter", "", message);
    return { problems };
  }
  const fields = readFields(frontMatter ?? "", report);
  if (!fields) return { problems };

  const description = textIn(fields.description)?.replace(/\s+/g, " ");
  if (!description) {
    report("error", "description", "description", "Add a description: what the skill does, and when to use it.");
    return { problems };
  }
  const name = readName(textIn(fields.name), folderName, report);
  const body = text.slice(whole.length).trim();
  checkLimits(description, fields, body, report);
  const specialist = textIn(fields.specialist ?? mapIn(fields.metadata)["panelwright-specialist"]);
  if (specialist && !SPECIALISTS.includes(specialist)) {
    report(
      "warning",
      "specialist",
      "metadata",
      `There is no specialist "${specialist}". Name one of ${SPECIALISTS.join(", ")}.`,
    );
  }
  const packages = fields.required_packages;
  const skill: SkillText = {
    name,
    description,
    body,
    specialist: SPECIALISTS.find((each) => each === specialist),
    tools: [...listIn(fields.tools), ...listIn(fields["allowed-tools"])],
    enabled: textIn(fields.enabled)?.toLowerCase() !== "false",
    manual: textIn(fields["disable-model-invocation"])?.toLowerCase() === "true",
    requiredEditorVersion: textIn(fields.required_editor_version),
    requiredPackages: Object.fromEntries([
      ...listIn(packages).map((name) => [name, ""]),
      ...Object.entries(mapIn(packages)).map(([name, range]) => [name, textIn(range) ?? ""]),
    ]),
  };
  return { skill, problems };
}

function readFields(frontMatter: string, report: Report): Fields | undefined {
  // With this schema every scalar stays text, so the version 6000.10 does not become 6000.1.
  // The empty line stands for the first ---, so that an error names the file's own line.
  const read = (yaml: string): Fields =>
    mapIn(parseYaml(`\n${yaml}`, { schema: "failsafe", logLevel: "error", maxAliasCount: 20 }));
  try {
    return read(frontMatter);
  } catch (error) {
    const cause = `The front matter is not valid YAML: ${messageOf(error).split("\n", 1)[0]?.replace(/:$/, "")}.`;
    try {
      // The commonest slip, and one that other agents forgive: a colon or a version range in unquoted text.
      const quoted = frontMatter.replace(
        /^( *[\w.-]+): +(?!["'[{]|[|>][+-]? *$)(.+)$/gm,
        (_, key, value) => `${key}: ${JSON.stringify(value)}`,
      );
      const fields = read(quoted);
      report("warning", "front-matter", "", `${cause} Put the value in quotes.`);
      return fields;
    } catch {
      report("error", "front-matter", "", `${cause} Mend it.`);
      return undefined;
    }
  }
}

export function isValidName(name: string): boolean {
  return name.length <= LIMITS.name && /^[\p{Ll}\p{Lo}\p{N}]+(-[\p{Ll}\p{Lo}\p{N}]+)*$/u.test(name);
}

function readName(given: string | undefined, folderName: string, report: Report): string {
  const name =
    (given || folderName)
      .normalize("NFKC")
      .toLowerCase()
      .slice(0, LIMITS.name)
      .split(/[^\p{Ll}\p{Lo}\p{N}]+/u)
      .filter(Boolean)
      .join("-") || "skill";
  if (!given || !isValidName(given)) {
    const rule = `A name is 1 to ${LIMITS.name} lower-case letters, digits and single hyphens`;
    report("error", "name", "name", `${rule}. Write "name: ${name}", which is the name that it is loaded under.`);
  } else if (name !== folderName.normalize("NFKC").replace(/~$/, "")) {
    report("error", "name", "name", `The name "${name}" differs from its folder, "${folderName}". Rename one of them.`);
  }
  return name;
}

function checkLimits(description: string, fields: Fields, body: string, report: Report): void {
  for (const [field, text] of [
    ["description", description],
    ["compatibility", textIn(fields.compatibility) ?? ""],
  ] as const) {
    const { length } = [...text];
    if (length > LIMITS[field])
      report("error", "too-long", field, `The ${field} has ${length} characters. Cut it to ${LIMITS[field]}.`);
  }
  // Counted in bytes, which weighs scripts that are written without spaces fairly.
  if (Buffer.byteLength(description) < 50) {
    report(
      "warning",
      "vague-description",
      "description",
      "Agents choose a skill by its description alone. Say what it does, and when to use it.",
    );
  }
  if (body.split("\n").length > LIMITS.lines) {
    report(
      "warning",
      "too-long",
      "",
      `The body has over ${LIMITS.lines} lines, all read at each use. Move detail to references/.`,
    );
  }
}

function textIn(value: unknown): string | undefined {
  return typeof value === "string" ? value.trim() : undefined;
}

function mapIn(value: unknown): Fields {
  return typeof value === "object" && !Array.isArray(value) ? { ...value } : {};
}

/** A YAML list, or names parted by spaces or commas, such as `Read Bash(git add:*)`. */
function listIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => textIn(item) || []);
  return [...(textIn(value)?.match(/[^\s,()]+(?:\([^)]*\))?/g) ?? [])];
}
