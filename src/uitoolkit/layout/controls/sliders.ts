import type { VisualElement } from "../element.js";
import { clamp } from "../geometry.js";
import { pixels } from "../style/values.js";
import { textInput } from "./fields.js";
import { addClasses, amount, type Control, choice, field, flag, label, part } from "./parts.js";

interface SliderParts {
  readonly track: VisualElement;
  readonly dragger: VisualElement;
}

function shareOf(value: number, low: number, high: number): number {
  return clamp((value - low) / (high - low) || 0, 0, 1);
}

function slider(element: VisualElement, kind: string): SliderParts {
  const vertical = choice(element, "direction") === "vertical";
  const input = field(element, ["unity-base-slider", kind]);
  addClasses(element, `unity-base-slider--${vertical ? "vertical" : "horizontal"}`);
  const track = part(input, "unity-base-slider__drag-container", { name: "unity-drag-container" });
  const tracker = part(track, "unity-base-slider__tracker", { name: "unity-tracker" });
  const halo = part(track, "unity-base-slider__dragger-border", { name: "unity-dragger-border" });
  const dragger = part(track, "unity-base-slider__dragger", { name: "unity-dragger" });

  const value = amount(element, "value", 0);
  const share = shareOf(value, amount(element, "low-value", 0), amount(element, "high-value", 10));
  const fromEnd = flag(element, "inverted") !== vertical;
  if (flag(element, "fill")) {
    const { codeStyle } = part(tracker, "unity-base-slider__fill", { name: "unity-fill" });
    Object.assign(codeStyle, { top: 0, right: 0, bottom: 0, left: 0 });
    codeStyle[vertical ? (fromEnd ? "top" : "bottom") : fromEnd ? "left" : "right"] = `${100 - share * 100}%`;
  }
  if (flag(element, "show-input-field")) {
    const options = { type: "TextField", name: "unity-text-field", attributes: { value: String(value) } };
    textInput(part(input, "unity-base-slider__text-field", options), "unity-text-field");
  }
  element.onLayout = (restyle) => {
    const margins = pixels(dragger.style["margin-left"], 0) + pixels(dragger.style["margin-right"], 0);
    const travel = vertical
      ? track.layout.height - dragger.layout.height
      : track.layout.width - dragger.layout.width - margins;
    const offset = travel * (fromEnd ? 1 - share : share);
    for (const moved of [dragger, halo]) restyle(moved, { translate: vertical ? [0, offset] : [offset, 0] });
  };
  return { track, dragger };
}

export function scroller(element: VisualElement): SliderParts {
  const direction = choice(element, "direction") === "horizontal" ? "horizontal" : "vertical";
  addClasses(element, `unity-scroller unity-scroller--${direction}`);
  for (const end of ["low", "high"]) {
    const classes = `unity-text-element unity-repeat-button unity-scroller__${end}-button`;
    part(element, classes, { type: "RepeatButton", name: `unity-${end}-button` });
  }
  const attributes = {
    ...Object.fromEntries(element.attributes),
    direction,
    inverted: String(direction === "vertical"),
  };
  const inner = part(element, "unity-scroller__slider", { type: "ScrollerSlider", name: "unity-slider", attributes });
  return slider(inner, "unity-slider");
}

const minMaxSlider: Control = (element) => {
  const input = field(element, ["unity-min-max-slider"]);
  part(input, "unity-min-max-slider__tracker", { name: "unity-tracker" });
  const dragger = part(input, "unity-min-max-slider__dragger", { name: "unity-dragger" });
  const low = part(dragger, "unity-min-max-slider__min-thumb", { name: "unity-thumb-min" });
  const high = part(dragger, "unity-min-max-slider__max-thumb", { name: "unity-thumb-max" });
  const [written = 0, writtenMax = 10] = element.attributes.get("value")?.split(",").map(Number) ?? [];
  const share = (name: string, fallback: number): number =>
    shareOf(amount(element, name, fallback), amount(element, "low-limit", -1e38), amount(element, "high-limit", 1e38));
  const [from, to] = [share("min-value", written), share("max-value", writtenMax)];
  element.onLayout = (restyle) => {
    const travel = Math.max(0, input.layout.width - low.layout.width - high.layout.width);
    restyle(dragger, {
      left: Math.round(low.layout.width + travel * from),
      width: Math.round(travel * Math.max(0, to - from)),
    });
    restyle(low, { left: -low.layout.width });
    restyle(high, { right: -high.layout.width });
  };
};

const progressBar: Control = (element) => {
  addClasses(element, "unity-progress-bar");
  const container = part(element, "unity-progress-bar__container", { name: "unity-progress-bar" });
  const background = part(container, "unity-progress-bar__background");
  const progress = part(background, "unity-progress-bar__progress");
  const title = element.attributes.get("title") ?? "";
  label(part(background, "unity-progress-bar__title-container"), "unity-progress-bar__title", title);
  // Unity measures from zero, whatever the low value is.
  const value = Math.max(amount(element, "value", 0), amount(element, "low-value", 0));
  const share = shareOf(value, 0, amount(element, "high-value", 100));
  element.onLayout = (restyle) =>
    restyle(progress, share > 0 ? { right: Math.max(0, background.layout.width - 2) * (1 - share) } : { width: 0 });
};

export const sliders: Readonly<Record<string, Control>> = {
  Slider: (element) => void slider(element, "unity-slider"),
  SliderInt: (element) => void slider(element, "unity-slider-int"),
  Scroller: (element) => void scroller(element),
  MinMaxSlider: minMaxSlider,
  ProgressBar: progressBar,
};
