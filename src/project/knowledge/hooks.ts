import { scriptOf, textOf, uiScripts } from "../../uitoolkit/checks/knowledge/scripts.js";
import { sheetOf, sheetsByHook } from "../../uitoolkit/checks/knowledge/sheets.js";
import type { CheckedProject } from "../../uitoolkit/checks/project.js";
import type { SelectorPart, UssSelector } from "../../uitoolkit/uss/selectors.js";
import type { Use } from "./code.js";
import type { Knowledge } from "./knowledge.js";

// Where sheets and scripts name a hook: `.class` or `#name`.

interface Naming {
  readonly file: string;
  readonly selector: UssSelector;
  readonly part: SelectorPart;
}

export function selectorsNaming(project: CheckedProject, hook: string): Naming[] {
  const kind = hook.startsWith("#") ? "name" : "class";
  return (sheetsByHook(project).get(hook) ?? []).flatMap((file) =>
    sheetOf(project, file)
      .rules.flatMap(({ selectors }) => selectors)
      .flatMap((selector) =>
        selector.compounds
          .flatMap(({ parts }) => parts)
          .filter((part) => part.kind === kind && part.value === hook.slice(1))
          .map((part) => ({ file, selector, part })),
      ),
  );
}

/** Every call that adds, removes or tests a class. `name` is absent where it is known only at run time. */
export function allClassUses(known: Knowledge): (Use & { name?: string })[] {
  return uiScripts(known)
    .filter((file) => known.text(file)?.includes("ClassList"))
    .flatMap((file) =>
      known.usesIn(file).accesses.flatMap((access) => {
        const { property, value } = access;
        if (property !== "class" || !value) return [];
        const written = (known.text(file) ?? "").slice(value.start, value.end);
        const constant = value.text === undefined && /^[\w.]+$/.test(written) ? written : undefined;
        const owner = scriptOf(known, file).types.findLast(
          ({ body }) => body.start <= value.start && value.end <= body.end,
        );
        return { file, access, name: textOf(known, { ...value, constant }, owner?.name ?? "") };
      }),
    );
}

export function classUses(known: Knowledge, hook: string): Use[] {
  return hook.startsWith(".") ? allClassUses(known).filter(({ name }) => name === hook.slice(1)) : [];
}
