import type { Diagnostic } from "../diagnostic.js";
import type { Span } from "../text.js";
import type { CheckedProject } from "./project.js";
import type { RuleId } from "./rules.js";

export interface Details {
  /** False where the fault may be none, which turns an error into a warning. */
  certain?: boolean;
  severity?: Diagnostic["severity"];
  target?: string;
  /** Text for the finding's span that safely repairs it. */
  fix?: string;
}

/** The message gives the cause and the cure. It holds no line numbers, so it stays the same when lines move. */
export type Report = (rule: RuleId, span: Span, message: string, details?: Details) => void;

/** Whether a rule has had all the findings that it may have in this file. No cure need then be sought for more. */
export type IsFull = (rule: RuleId) => boolean;

/** Looks at one file, with the whole project at hand. */
export type Check = (project: CheckedProject, file: string, report: Report, isFull: IsFull) => void;
