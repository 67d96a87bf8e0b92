import { closest, didYouMean, isSpelledLike } from "../../suggest.js";
import type { SelectorPart } from "../../uss/parse.js";
import { pseudoClasses } from "../../uss/properties.js";
import { insteadOf } from "../../uss/web.js";
import { builtInElements, internalElements } from "../../uxml/elements.js";
import { isFrom } from "../../version.js";
import type { Check, Report } from "../check.js";
import { hasUnseenCode } from "../knowledge/files.js";
import { filesDeclaring } from "../knowledge/scripts.js";
import { sheetOf } from "../knowledge/sheets.js";
import type { CheckedProject } from "../project.js";
import { dropsEverything } from "./consequences.js";

const byClass = "put a class on those elements, and select that";

export const checkSelectors: Check = (project, file, report) => {
  for (const { selectors } of sheetOf(project, file).rules) {
    for (const { unsupported, compounds } of selectors) {
      if (unsupported) {
        const { text } = unsupported;
        const isWebForm = /^[:[+~]./.test(text) || text === "+" || text === "~";
        const cure = isWebForm
          ? `Instead, ${insteadOf("selectors", text) ?? byClass}.`
          : "Write only Type, .class, #name, :state, > and spaces.";
        report(
          "uss/unsupported-selector",
          unsupported,
          `USS selectors have no "${text}". ${dropsEverything(file)} ${cure}`,
          {
            // Unity's older parser makes something else of these, which is of no more use.
            certain: isWebForm || isFrom(project.unityVersion, "6000.3"),
          },
        );
      } else for (const { parts } of compounds) for (const part of parts) checkPart(project, file, part, report);
    }
  }
};

function checkPart(project: CheckedProject, file: string, part: SelectorPart, report: Report): void {
  const { kind, value } = part;
  if (kind === "pseudo" && !pseudoClasses.includes(value.toLowerCase())) {
    const advice = insteadOf("selectors", `:${value}`);
    const meant = advice ? undefined : closest(value, pseudoClasses);
    const cure = didYouMean(meant && `:${meant}`) || ` Instead, ${advice ?? byClass}.`;
    report("uss/unknown-pseudo-class", part, `USS has no :${value}, so this rule does not select what it says.${cure}`);
  } else if (kind === "class" && /^-?\d/.test(value)) {
    const message = `A class in a selector cannot start with a digit. ${dropsEverything(file)} Rename "${value}" here and in the UXML.`;
    report("uss/unsupported-selector", part, message, { certain: isFrom(project.unityVersion, "6000.3") });
  } else if (kind === "type" && !builtInElements.has(value)) {
    // Any C# class name may be a selector, so only what no class would be called is judged.
    const control = [...builtInElements.keys()].find((name) => isSpelledLike(name, value));
    const meant =
      control ?? (/^[a-z]/.test(value) ? (insteadOf("tags", value) ?? `.${value}`) : slipFor(project, value));
    if (!meant || filesDeclaring(project).has(value)) return;
    report(
      "uss/unknown-type",
      part,
      `A type selector names a C# class, and none is called "${value}".${didYouMean(meant)}`,
    );
  }
}

/** Unity has many classes of its own whose names are near a control's, so only the everyday controls are offered. */
function slipFor(project: CheckedProject, type: string): string | undefined {
  if (hasUnseenCode(project) || internalElements.has(type)) return undefined;
  return closest(type, ["VisualElement", "Button", "Label", "Toggle", "Slider", "TextField", "ScrollView", "Foldout"]);
}
