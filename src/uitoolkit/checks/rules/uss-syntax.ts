import { resolveUrl } from "../../references.js";
import { insteadOf } from "../../uss/web.js";
import type { Check } from "../check.js";
import { kindOf } from "../knowledge/files.js";
import { sheetOf, withImports } from "../knowledge/sheets.js";

export const checkSheet: Check = (project, file, report) => {
  const { errors, atRules, imports, overLimit } = sheetOf(project, file);
  if (overLimit) report("file/too-large", { start: 0, end: 0 }, `${overLimit}, so it is not checked. Split it up.`);

  for (const error of errors) {
    const cost = error.tolerated
      ? "Unity may lose the rules after it."
      : "A syntax error can cost every rule of this sheet.";
    report("uss/syntax", error, `${error.message}. ${cost}`, { certain: !error.tolerated });
  }

  for (const rule of atRules) {
    if (rule.name === "charset") continue;
    const advice = insteadOf("atRules", rule.name);
    const cure = advice ? `Instead, ${advice}.` : "Its only at-rule is @import; remove this one.";
    report("uss/unsupported-at-rule", rule, `USS has no @${rule.name}, so nothing inside it applies. ${cure}`);
  }

  for (const each of imports) {
    const target = resolveUrl(project, file, each.url);
    if (target.status !== "found" || kindOf(target.path) !== "sheet") continue;
    if (!withImports(project, [target.path]).includes(file)) continue;
    const message = `${target.path} leads back to this sheet, and Unity drops the imports of sheets that import each other. Remove one @import.`;
    report("uss/import-cycle", each, message, { target: target.path });
  }
};
