import { syntaxOf } from "../../uss/properties.js";
import { faultsOfValue } from "../../uss/value-faults.js";
import { parseValue, type UssValue } from "../../uss/values.js";
import type { Check } from "../check.js";
import { blocksOf, filesByVariable } from "../knowledge/sheets.js";
import { type CheckedProject, derive } from "../project.js";

/** Bounds the work on variables that refer to themselves, that double at each step, or that have many values. */
const mostLookups = 50;
const longestValue = 1000;

const valuesIn = derive(
  (project, file) => {
    const values = new Map<string, Set<string>>();
    for (const { property, value } of blocksOf(project, file).flatMap(({ declarations }) => declarations)) {
      if (property.startsWith("--")) values.set(property, (values.get(property) ?? new Set<string>()).add(value));
    }
    return values;
  },
  { byValue: true },
);

/** Every value that any sheet or inline style gives a variable. */
const valuesOf = derive(
  (project, name) => [
    ...new Set(
      (filesByVariable(project).get(name) ?? []).flatMap((file) => [...(valuesIn(project, file).get(name) ?? [])]),
    ),
  ],
  { byValue: true },
);

/** Which definition wins depends on the element, so a declaration is reported only if none of them fits. */
export const checkVariableValues: Check = (project, file, report) => {
  const version = project.unityVersion;
  for (const { declarations, inFile } of blocksOf(project, file)) {
    for (const { property, value, valueStart, end } of declarations) {
      if (!value.includes("var(") || !syntaxOf(property, version)) continue;
      if (faultsOfValue(version, property, value).length > 0) continue;
      const readings = readingsOf(project, value, { lookups: mostLookups }) ?? [];
      const faults = readings.map((reading) =>
        faultsOfValue(version, property, reading).find(
          ({ rule, certain }) => rule === "uss/missing-unit" || (rule === "uss/invalid-value" && certain !== false),
        ),
      );
      if (!faults[0] || faults.includes(undefined)) continue;
      const cause = `With its variables filled in, this is "${property}: ${readings[0]?.slice(0, 80)}", so Unity unsets ${property}.`;
      const message = `${cause} Change the variable, or use another. ${faults[0].cure}`;
      report("style/wrong-variable", inFile({ start: valueStart, end }), message);
    }
  }
};

/** All that a value may come to. Absent where a variable may hold something that we cannot see. */
function readingsOf(project: CheckedProject, value: string, left: { lookups: number }): string[] | undefined {
  if (value.length > longestValue || left.lookups-- <= 0) return undefined;
  let readings = [""];
  for (const term of parseValue(value)) {
    const isVariable = term.kind === "function" && term.name === "var";
    const options = isVariable ? optionsOf(project, term.args, value, left) : [value.slice(term.start, term.end)];
    if (!options || readings.length * options.length > mostLookups) return undefined;
    readings = readings.flatMap((before) => options.map((option) => `${before} ${option}`.trim()));
  }
  return readings;
}

function optionsOf(
  project: CheckedProject,
  [variable, , ...fallback]: readonly UssValue[],
  value: string,
  left: { lookups: number },
): string[] | undefined {
  // Unity's own themes define the --unity- ones.
  const defined =
    variable?.kind === "keyword" && !variable.name.startsWith("--unity-") ? valuesOf(project, variable.name) : [];
  if (defined.length === 0) return undefined;
  const written = fallback.length > 0 ? [value.slice(fallback[0]?.start, fallback.at(-1)?.end)] : [];
  const options = [...defined, ...written].map((each) => readingsOf(project, each, left));
  return options.every((each) => each !== undefined) ? options.flat() : undefined;
}
