/** Unity's default runtime theme: light grey, square, and sized for 14 px text. */
export const runtimeRules = `
:root {
  --stand-in-label-margin: 4px 4px 2px 2px; --stand-in-label-padding: 4px 2px 4px 1px;
  --stand-in-button-margin: 2px 4px 2px 2px; --stand-in-button-padding: 4px 10px;
  --stand-in-accent: #006aa6; --stand-in-check-size: 20px; --stand-in-arrow-size: 18px; --stand-in-progress-background: #bcbcbc; --stand-in-progress-fill: #e7e7e7;
  --unity-metrics-default-border_radius: 0; --unity-metrics-default-font_tiny_size: 11px;
  --unity-metrics-default-font_small_size: 12px; --unity-metrics-default-font_semi_small_size: 13px;
  --unity-metrics-default-font_normal_size: 14px; --unity-metrics-default-font_big_size: 15px;
  --unity-metrics-default-font_very_big_size: 21px;
  --unity-colors-default-text: #1b1b1b; --unity-colors-default-border: #959595; --unity-colors-window-background: #e7e7e7;
  --unity-colors-label-text: #1b1b1b; --unity-colors-label-text-focus: #006aa6; --unity-colors-box-background: #00000014;
  --unity-colors-button-text: #1b1b1b; --unity-colors-button-background: #bcbcbc; --unity-colors-button-border: #959595;
  --unity-colors-button-background-hover: #d1d1d1; --unity-colors-button-background-pressed: #959595;
  --unity-colors-button-background-focus: #bcbcbc; --unity-colors-button-border_accent-focus: #006aa6;
  --unity-colors-input_field-background: #f0f0f0; --unity-colors-input_field-border: #646464;
  --unity-colors-input_field-border-hover: #323232; --unity-colors-input_field-border-focus: #006aa6;
  --unity-colors-dropdown-text: #1b1b1b; --unity-colors-dropdown-background: #bcbcbc;
  --unity-colors-dropdown-background-hover: #d1d1d1; --unity-colors-dropdown-border: #959595;
  --unity-colors-slider_groove-background: #bcbcbc; --unity-colors-slider_thumb-background: #e7e7e7;
  --unity-colors-slider_thumb-background-hover: #f0f0f0; --unity-colors-slider_thumb-border: #959595;
  --unity-colors-scrollbar_groove-background: #bcbcbc; --unity-colors-scrollbar_thumb-background: #e7e7e7;
  --unity-colors-scrollbar_button-background: #f0f0f0; --unity-colors-headerbar-background: #bcbcbc;
  --unity-colors-helpbox-text: #1b1b1b; --unity-colors-helpbox-background: #e7e7e7; --unity-colors-helpbox-border: #959595;
  --unity-colors-tab-background: #bcbcbc; --unity-colors-tab-background-hover: #d1d1d1;
  --unity-colors-tab-background-checked: #e7e7e7; --unity-colors-highlight-background: #7baefa;
}
.unity-base-field__label { min-width: 150px; }
.unity-base-text-field__input { padding: 4px 6px; }
.unity-base-popup-field__input, .unity-enum-field__input { padding: 4px 4px 4px 6px; }

.unity-base-slider--horizontal .unity-base-slider__drag-container, .unity-min-max-slider__input { min-height: 24px; }
.unity-base-slider--vertical .unity-base-slider__drag-container { min-width: 24px; }
.unity-base-slider__tracker, .unity-min-max-slider__tracker { border-width: 1px; border-color: #959595; }
.unity-base-slider__dragger, .unity-min-max-slider__min-thumb, .unity-min-max-slider__max-thumb { border-width: 1px; }
.unity-base-slider--horizontal .unity-base-slider__tracker, .unity-min-max-slider__tracker {
  left: 0; right: 0; top: 50%; height: 6px; margin-top: -3px;
}
.unity-base-slider--vertical .unity-base-slider__tracker { top: 0; bottom: 0; left: 50%; width: 6px; margin-left: -3px; }
.unity-base-slider--horizontal .unity-base-slider__dragger, .unity-min-max-slider__min-thumb, .unity-min-max-slider__max-thumb {
  top: 50%; width: 10px; height: 22px; margin-top: -11px;
}
.unity-base-slider--vertical .unity-base-slider__dragger { left: 50%; width: 22px; height: 10px; margin-left: -11px; }
.unity-min-max-slider__dragger { top: 50%; height: 6px; margin-top: -3px; }
.unity-progress-bar { margin: 2px 3px; }
.unity-progress-bar__container { min-height: 22px; }

.unity-scroller--vertical { width: 24px; }
.unity-scroller--horizontal { height: 24px; }
.unity-scroller__low-button, .unity-scroller__high-button { border-width: 1px; border-color: #959595; background-size: 14px 14px; }
.unity-scroller--vertical > .unity-repeat-button { height: 24px; }
.unity-scroller--horizontal > .unity-repeat-button { width: 24px; }
.unity-scroller--vertical > .unity-scroller__slider { margin: 23px 0; }
.unity-scroller--horizontal > .unity-scroller__slider { margin: 0 23px; }
.unity-scroller .unity-base-slider__drag-container { min-width: 0; min-height: 0; }
.unity-scroller--vertical .unity-base-slider__dragger { left: 0; width: 100%; min-height: 24px; margin: 0; }
.unity-scroller--horizontal .unity-base-slider__dragger { top: 0; height: 100%; min-width: 24px; margin: 0; }
`;
