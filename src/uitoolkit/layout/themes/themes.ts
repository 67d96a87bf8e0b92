import type { Size } from "../geometry.js";
import type { Color } from "../style/colors.js";
import { commonRules } from "./common.js";
import { editorRules } from "./editor.js";
import { editorOnlyRules } from "./editor-only.js";
import { runtimeRules } from "./runtime.js";

export type Theme = "runtime" | "editor";

interface StandIn {
  readonly uss: string;
  /** What is behind the panel. */
  readonly backdrop: Color;
  readonly defaultSize: Size;
}

/** Our own stand-ins for Unity's default runtime theme and its dark Editor skin, whose rules are not published. */
export const themes: Readonly<Record<Theme, StandIn>> = {
  runtime: {
    uss: commonRules + runtimeRules + editorOnlyRules,
    // It stands for the scene, and both dark and light text can be read on it.
    backdrop: { r: 116, g: 128, b: 146, a: 1 },
    defaultSize: { width: 1920, height: 1080 },
  },
  editor: {
    uss: commonRules + editorRules + editorOnlyRules,
    backdrop: { r: 56, g: 56, b: 56, a: 1 },
    defaultSize: { width: 800, height: 600 },
  },
};
