/** The dark Editor skin. The variables have the values that Unity's manual gives for them. */
export const editorRules = `
:root {
  --stand-in-label-margin: 0; --stand-in-label-padding: 0 2px 0 1px; --stand-in-button-margin: 1px 3px; --stand-in-button-padding: 1px 6px;
  --stand-in-accent: #3a79bb; --stand-in-check-size: 14px; --stand-in-arrow-size: 12px; --stand-in-progress-background: #303030; --stand-in-progress-fill: #2c5d87;
  --unity-metrics-default-border_radius: 3px; --unity-metrics-default-font_tiny_size: 9px;
  --unity-metrics-default-font_small_size: 10px; --unity-metrics-default-font_semi_small_size: 11px;
  --unity-metrics-default-font_normal_size: 12px; --unity-metrics-default-font_big_size: 14px;
  --unity-metrics-default-font_very_big_size: 19px; --unity-metrics-inspector_titlebar-height: 22px;
  --unity-metrics-single_line-height: 18px; --unity-metrics-single_line_large-height: 20px;
  --unity-metrics-single_line_small-height: 16px; --unity-metrics-toolbar-height: 21px;
  --unity-metrics-toolbar_button-height: 20px;
  --unity-colors-default-text: #d2d2d2; --unity-colors-default-text-hover: #bdbdbd;
  --unity-colors-default-background: #282828; --unity-colors-default-border: #232323;
  --unity-colors-window-background: #383838; --unity-colors-window-border: #242424; --unity-colors-window-text: #bdbdbd;
  --unity-colors-label-text: #c4c4c4; --unity-colors-label-text-focus: #81b4ff; --unity-colors-error-text: #d32222;
  --unity-colors-warning-text: #f4bc02; --unity-colors-link-text: #4c7eff; --unity-colors-visited_link-text: #ff00ff;
  --unity-colors-highlight-text: #4c7eff; --unity-colors-highlight-text-inactive: #ffffff;
  --unity-colors-highlight-background: #2c5d87; --unity-colors-highlight-background-inactive: #4d4d4d;
  --unity-colors-highlight-background-hover: #ffffff10; --unity-colors-highlight-background-hover-lighter: #5f5f5f;
  --unity-colors-alternated_rows-background: #3f3f3f; --unity-colors-box-background: #0000001a;
  --unity-colors-button-text: #eeeeee; --unity-colors-button-background: #585858;
  --unity-colors-button-background-hover: #676767; --unity-colors-button-background-focus: #6e6e6e;
  --unity-colors-button-background-pressed: #46607c; --unity-colors-button-background-hover_pressed: #4f657f;
  --unity-colors-button-border: #303030; --unity-colors-button-border-pressed: #0d0d0d;
  --unity-colors-button-border_accent: #242424; --unity-colors-button-border_accent-focus: #7baefa;
  --unity-colors-dropdown-text: #e4e4e4; --unity-colors-dropdown-background: #515151;
  --unity-colors-dropdown-background-hover: #585858; --unity-colors-dropdown-border: #303030;
  --unity-colors-dropdown-border_accent: #242424; --unity-colors-helpbox-text: #bdbdbd;
  --unity-colors-helpbox-background: #60606034; --unity-colors-helpbox-border: #232323;
  --unity-colors-input_field-background: #2a2a2a; --unity-colors-input_field-border: #212121;
  --unity-colors-input_field-border_accent: #0d0d0d; --unity-colors-input_field-border-hover: #656565;
  --unity-colors-input_field-border-focus: #3a79bb; --unity-colors-object_field-background: #282828;
  --unity-colors-object_field-border: #202020; --unity-colors-object_field_button-background: #373737;
  --unity-colors-object_field_button-background-hover: #4c4c4c; --unity-colors-headerbar-background: #3c3c3c;
  --unity-colors-scrollbar_button-background: #0000000d; --unity-colors-scrollbar_groove-background: #0000000d;
  --unity-colors-scrollbar_groove-border: #0000001a; --unity-colors-scrollbar_thumb-background: #5f5f5f;
  --unity-colors-scrollbar_thumb-border: #323232; --unity-colors-slider_groove-background: #5e5e5e;
  --unity-colors-slider_thumb-background: #999999; --unity-colors-slider_thumb-background-hover: #eaeaea;
  --unity-colors-slider_thumb-border: #999999; --unity-colors-tab-text: #bdbdbd; --unity-colors-tab-background: #353535;
  --unity-colors-tab-background-hover: #303030; --unity-colors-tab-background-checked: #3c3c3c;
  --unity-colors-inspector_titlebar-background: #3e3e3e; --unity-colors-inspector_titlebar-background-hover: #474747;
  --unity-colors-inspector_titlebar-border: #1a1a1a; --unity-colors-inspector_titlebar-border_accent: #303030;
  --unity-colors-toolbar-background: #3c3c3c; --unity-colors-toolbar-border: #232323;
  --unity-colors-toolbar_button-text: #c4c4c4; --unity-colors-toolbar_button-background: #3c3c3c;
  --unity-colors-toolbar_button-background-hover: #464646; --unity-colors-toolbar_button-background-checked: #505050;
  --unity-colors-toolbar_button-border: #232323; --unity-colors-app_toolbar-background: #191919;
  --unity-colors-app_toolbar_button-background: #383838;
}
.unity-button { border-bottom-color: var(--unity-colors-button-border_accent); }
.unity-base-field { color: var(--unity-colors-label-text); }
.unity-base-field__label { min-width: 120px; padding-top: 2px; margin-right: 2px; }
.unity-toggle__label, .unity-radio-button__label { padding-top: 0; }
.unity-base-text-field__input { padding: 1px 2px 0; }
.unity-base-text-field__input, .unity-toggle__checkmark { border-top-color: var(--unity-colors-input_field-border_accent); }
.unity-base-popup-field__input, .unity-enum-field__input { min-height: 18px; padding: 0 3px; }
.unity-foldout__checkmark { -unity-background-image-tint-color: #858585; }

.unity-base-slider--horizontal .unity-base-slider__drag-container, .unity-min-max-slider__input { min-height: 18px; }
.unity-base-slider--vertical .unity-base-slider__drag-container { min-width: 18px; }
.unity-base-slider--horizontal .unity-base-slider__tracker, .unity-min-max-slider__tracker {
  left: 0; right: 0; top: 50%; height: 2px; margin-top: -1px;
}
.unity-base-slider--vertical .unity-base-slider__tracker { top: 0; bottom: 0; left: 50%; width: 2px; margin-left: -1px; }
.unity-base-slider__dragger, .unity-min-max-slider__min-thumb, .unity-min-max-slider__max-thumb {
  width: 10px; height: 10px; border-radius: 5px;
}
.unity-base-slider--horizontal .unity-base-slider__dragger, .unity-min-max-slider__min-thumb, .unity-min-max-slider__max-thumb {
  top: 50%; margin-top: -5px;
}
.unity-base-slider--vertical .unity-base-slider__dragger { left: 50%; margin-left: -5px; }
.unity-base-slider__dragger-border { margin-left: -4px; margin-top: -4px; }
.unity-min-max-slider__dragger { top: 50%; height: 4px; margin-top: -2px; background-color: #858585; }
.unity-progress-bar { margin: 1px 3px; }
.unity-progress-bar__container { min-height: 19px; }

.unity-scroller { border-color: var(--unity-colors-scrollbar_groove-border); }
.unity-scroller--vertical { width: 13px; border-left-width: 1px; }
.unity-scroller--horizontal { height: 13px; border-top-width: 1px; }
.unity-scroller--vertical > .unity-repeat-button { height: 16px; }
.unity-scroller--horizontal > .unity-repeat-button { width: 16px; }
.unity-scroller--vertical > .unity-scroller__slider { margin: 16px 0; }
.unity-scroller--horizontal > .unity-scroller__slider { margin: 0 16px; }
.unity-scroller .unity-base-slider__drag-container { min-width: 0; min-height: 0; }
.unity-scroller--vertical .unity-base-slider__tracker { top: 2px; bottom: 2px; left: 0; width: 13px; margin: 0; }
.unity-scroller--horizontal .unity-base-slider__tracker { left: 2px; right: 2px; top: 0; height: 13px; margin: 0; }
.unity-scroller .unity-base-slider__dragger {
  margin: 0; border-radius: 6px; border-width: 1px; border-color: var(--unity-colors-scrollbar_thumb-border);
}
.unity-scroller--vertical .unity-base-slider__dragger { left: 0; width: 12px; min-height: 12px; }
.unity-scroller--horizontal .unity-base-slider__dragger { top: 0; height: 12px; min-width: 12px; }
`;
