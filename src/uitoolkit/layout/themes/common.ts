/** What both themes share: how each control is put together. They supply the variables and the sizes. */
export const commonRules = `
:root {
  color: var(--unity-colors-default-text);
  font-size: var(--unity-metrics-default-font_normal_size);
  -unity-font-definition: url("Inter");
}
.unity-ui-document__root { position: absolute; top: 0; right: 0; bottom: 0; left: 0; }
.unity-disabled { opacity: 0.5; }
.unity-label { flex-shrink: 0; white-space: nowrap; margin: var(--stand-in-label-margin); padding: var(--stand-in-label-padding); }

.unity-button {
  margin: var(--stand-in-button-margin); padding: var(--stand-in-button-padding);
  flex-shrink: 0; white-space: nowrap; -unity-text-align: middle-center; color: var(--unity-colors-button-text);
  background-color: var(--unity-colors-button-background); border-radius: var(--unity-metrics-default-border_radius);
  border-width: 1px; border-color: var(--unity-colors-button-border);
}
.unity-button:hover { background-color: var(--unity-colors-button-background-hover); }
.unity-button:active, .unity-button:checked { background-color: var(--unity-colors-button-background-pressed); }
.unity-button:focus { border-color: var(--unity-colors-button-border_accent-focus); }
.unity-button--with-icon { flex-direction: row; align-items: center; justify-content: center; }
.unity-button-group { flex-direction: row; }
.unity-button-group__button--left { margin-right: 0; border-top-right-radius: 0; border-bottom-right-radius: 0; }
.unity-button-group__button--mid { margin-left: 0; margin-right: 0; border-left-width: 0; border-radius: 0; }
.unity-button-group__button--right {
  margin-left: 0; border-left-width: 0; border-top-left-radius: 0; border-bottom-left-radius: 0;
}

.unity-base-field { flex-direction: row; flex-shrink: 0; margin: 1px 3px; overflow: hidden; white-space: nowrap; }
.unity-base-field:focus > .unity-base-field__label { color: var(--unity-colors-label-text-focus); }
.unity-base-field__input { flex: 1 1 auto; }

.unity-base-text-field__input {
  color: var(--unity-colors-default-text);
  overflow: hidden; -unity-overflow-clip-box: content-box; -unity-text-align: middle-left;
  background-color: var(--unity-colors-input_field-background); border-radius: var(--unity-metrics-default-border_radius);
  border-width: 1px; border-color: var(--unity-colors-input_field-border);
}
.unity-base-text-field__input--single-line { flex-direction: row; }
.unity-base-text-field__input--multiline { -unity-text-align: upper-left; }
.unity-base-text-field__input--placeholder { color: #808080; }
.unity-text-element--inner-input-field-component { flex-grow: 1; flex-shrink: 0; }
.unity-base-text-field:hover > .unity-base-text-field__input { border-color: var(--unity-colors-input_field-border-hover); }
.unity-base-text-field:focus > .unity-base-text-field__input { border-color: var(--unity-colors-input_field-border-focus); }

.unity-composite-field__input { flex-direction: row; }
.unity-composite-field--multi-line > .unity-composite-field__input { flex-direction: column; }
.unity-composite-field__field-group { flex-direction: row; margin-bottom: 2px; }
.unity-composite-field__field, .unity-composite-field__field-spacer { flex: 1 1 0; margin: 0 0 0 4px; }
.unity-composite-field__field--first { margin-left: 0; }
.unity-composite-field__field > .unity-base-field__label { min-width: 15px; }
.unity-bounds-field__center-field { margin: 0 0 2px 0; }
.unity-bounds-field__center-field > .unity-base-field__label { min-width: 60px; }

.unity-toggle__input, .unity-radio-button__input { flex-direction: row; align-items: center; }
.unity-toggle__checkmark, .unity-radio-button__checkmark-background {
  flex-shrink: 0; width: var(--stand-in-check-size); height: var(--stand-in-check-size); border-width: 1px;
  background-color: var(--unity-colors-input_field-background); border-color: var(--unity-colors-input_field-border);
}
.unity-toggle__checkmark {
  border-radius: var(--unity-metrics-default-border_radius);
  -unity-background-image-tint-color: var(--unity-colors-default-text);
}
.unity-toggle__input:checked > .unity-toggle__checkmark { background-image: url("check"); }
.unity-toggle__input:hover > .unity-toggle__checkmark { border-color: var(--unity-colors-input_field-border-hover); }
.unity-toggle__input:focus > .unity-toggle__checkmark { border-color: var(--unity-colors-input_field-border-focus); }
.unity-toggle__text, .unity-radio-button__text { margin: 0 0 0 4px; }
.unity-radio-button__checkmark-background { border-radius: 50%; align-items: center; justify-content: center; }
.unity-radio-button__checkmark {
  display: none; width: 50%; height: 50%; border-radius: 50%; background-color: var(--unity-colors-default-text);
}
.unity-radio-button__input:checked .unity-radio-button__checkmark { display: flex; }

.unity-base-popup-field__input, .unity-enum-field__input {
  flex-direction: row; align-items: center; overflow: hidden; color: var(--unity-colors-dropdown-text);
  background-color: var(--unity-colors-dropdown-background); border-radius: var(--unity-metrics-default-border_radius);
  border-width: 1px; border-color: var(--unity-colors-dropdown-border);
}
.unity-base-popup-field__input:hover, .unity-enum-field__input:hover {
  background-color: var(--unity-colors-dropdown-background-hover);
}
.unity-base-popup-field__text, .unity-enum-field__text { flex-grow: 1; overflow: hidden; -unity-text-align: middle-left; }
.unity-base-popup-field__arrow, .unity-enum-field__arrow {
  flex-shrink: 0; width: var(--stand-in-arrow-size); height: var(--stand-in-arrow-size); background-image: url("menu");
  -unity-background-image-tint-color: var(--unity-colors-label-text);
}

.unity-base-slider--vertical { flex-direction: column; }
.unity-base-slider--vertical > .unity-base-slider__label { min-width: auto; }
.unity-base-slider--horizontal > .unity-base-slider__input { flex-direction: row; }
.unity-base-slider__drag-container { flex-grow: 1; }
.unity-base-slider__tracker, .unity-min-max-slider__tracker {
  position: absolute; background-color: var(--unity-colors-slider_groove-background);
}
.unity-base-slider__dragger, .unity-min-max-slider__min-thumb, .unity-min-max-slider__max-thumb {
  position: absolute; background-color: var(--unity-colors-slider_thumb-background);
  border-color: var(--unity-colors-slider_thumb-border);
}
.unity-base-slider__dragger:hover { background-color: var(--unity-colors-slider_thumb-background-hover); }
.unity-base-slider__dragger-border, .unity-base-slider__fill, .unity-min-max-slider__dragger { position: absolute; }
.unity-base-slider__fill, .unity-min-max-slider__dragger { background-color: var(--stand-in-accent); }
.unity-base-slider__text-field { width: 50px; margin: 0 0 0 5px; }

.unity-progress-bar { flex-shrink: 0; }
.unity-progress-bar__container { flex-grow: 1; }
.unity-progress-bar__background {
  flex-grow: 1; overflow: hidden; background-color: var(--stand-in-progress-background);
  border-width: 1px; border-color: var(--unity-colors-input_field-border);
  border-radius: var(--unity-metrics-default-border_radius);
}
.unity-progress-bar__progress { position: absolute; top: 0; bottom: 0; left: 0; background-color: var(--stand-in-progress-fill); }
.unity-progress-bar__title-container { flex-grow: 1; align-items: center; justify-content: center; }
.unity-progress-bar__title { margin: 0; padding: 0; }

.unity-scroll-view__content-and-vertical-scroll-container { flex: 1 1 auto; flex-direction: row; }
.unity-scroll-view__content-viewport { flex: 1 1 auto; overflow: hidden; }
.unity-scroll-view__content-viewport--horizontal, .unity-scroll-view__content-container--horizontal { flex-direction: row; }
.unity-scroll-view__content-container { flex-shrink: 0; overflow: scroll; }
.unity-scroll-view__content-container--vertical-horizontal { align-self: flex-start; min-width: 100%; }
.unity-scroller { flex-shrink: 0; background-color: var(--unity-colors-scrollbar_groove-background); }
.unity-scroller--horizontal { flex-direction: row; }
.unity-scroller__slider { flex: 1 1 auto; overflow: visible; }
.unity-scroller__low-button, .unity-scroller__high-button {
  position: absolute; background-color: var(--unity-colors-scrollbar_button-background);
  -unity-background-scale-mode: scale-to-fit; -unity-background-image-tint-color: var(--unity-colors-label-text);
}
.unity-scroller--vertical > .unity-scroller__low-button { top: 0; left: 0; right: 0; background-image: url("up"); }
.unity-scroller--vertical > .unity-scroller__high-button { bottom: 0; left: 0; right: 0; background-image: url("down"); }
.unity-scroller--horizontal > .unity-scroller__low-button { left: 0; top: 0; bottom: 0; background-image: url("left"); }
.unity-scroller--horizontal > .unity-scroller__high-button { right: 0; top: 0; bottom: 0; background-image: url("right"); }
.unity-scroller .unity-base-slider__tracker { background-color: transparent; border-width: 0; }
.unity-scroller .unity-base-slider__dragger { background-color: var(--unity-colors-scrollbar_thumb-background); }

.unity-collection-view__scroll-view { flex-grow: 1; }
.unity-collection-view--with-border { min-height: 22px; border-width: 1px; border-color: var(--unity-colors-default-border); }
.unity-list-view__foldout-header > .unity-foldout__content { margin-left: 0; }
.unity-list-view__footer { flex-direction: row; flex-shrink: 0; align-self: flex-end; margin-right: 10px; }
.unity-list-view__footer > .unity-button { width: 25px; margin: 0; padding: 0; border-top-width: 0; }
.unity-multi-column-view__header-container { flex-shrink: 0; overflow: hidden; }
.unity-multi-column-header {
  background-color: var(--unity-colors-headerbar-background);
  border-bottom-width: 1px; border-color: var(--unity-colors-default-border);
}
.unity-multi-column-header__column-container { flex-direction: row; }
.unity-multi-column-header__column {
  flex-shrink: 0; overflow: hidden; padding: 3px 4px; border-right-width: 1px;
  border-color: var(--unity-colors-default-border);
}

.unity-foldout__toggle .unity-foldout__checkmark { background-color: transparent; border-width: 0; background-image: url("right"); }
.unity-foldout__toggle > .unity-toggle__input:checked > .unity-foldout__checkmark { background-image: url("down"); }
.unity-foldout__text { margin-left: 2px; }
.unity-foldout__content { margin-left: 15px; }
.unity-box { background-color: var(--unity-colors-box-background); border-width: 1px; border-color: var(--unity-colors-default-border); }
.unity-group-box { margin: 1px 3px; padding: 3px; }
.unity-help-box {
  flex-direction: row; flex-shrink: 0; align-items: center; margin: 1px 3px; padding: 2px 3px;
  color: var(--unity-colors-helpbox-text); background-color: var(--unity-colors-helpbox-background);
  border-width: 1px; border-color: var(--unity-colors-helpbox-border); border-radius: var(--unity-metrics-default-border_radius);
}
.unity-help-box__label { flex-shrink: 1; white-space: normal; font-size: var(--unity-metrics-default-font_small_size); }
.unity-help-box__icon { flex-shrink: 0; width: 30px; height: 30px; margin: 1px 2px 1px 0; }
.unity-help-box__icon--info { background-image: url("info"); -unity-background-image-tint-color: var(--unity-colors-label-text); }
.unity-help-box__icon--warning { background-image: url("warning"); -unity-background-image-tint-color: #ffc107; }
.unity-help-box__icon--error { background-image: url("error"); -unity-background-image-tint-color: #ff534a; }
.unity-popup-window {
  padding: 2px 6px 6px; -unity-text-align: upper-center; background-color: var(--unity-colors-window-background);
  border-width: 1px; border-color: var(--unity-colors-default-border);
}
.unity-popup-window__content-container { padding-top: 20px; -unity-text-align: upper-left; }

.unity-tab-view__header-container { flex-direction: row; flex-shrink: 0; background-color: var(--unity-colors-tab-background); }
.unity-tab__header { flex-direction: row; align-items: center; padding: 0 10px; min-height: 24px; }
.unity-tab__header:hover { background-color: var(--unity-colors-tab-background-hover); }
.unity-tab__header:checked { background-color: var(--unity-colors-tab-background-checked); }
.unity-tab__header-image { width: 16px; height: 16px; margin-right: 4px; }
.unity-tab__header-underline { position: absolute; left: 0; right: 0; bottom: 0; height: 2px; }
.unity-tab__header:checked > .unity-tab__header-underline { background-color: var(--stand-in-accent); }
.unity-tab__close-button {
  width: 14px; height: 14px; margin-left: 4px; background-image: url("close");
  -unity-background-image-tint-color: var(--unity-colors-label-text);
}

.unity-two-pane-split-view, .unity-two-pane-split-view__content-container { flex-grow: 1; }
.unity-two-pane-split-view--horizontal { flex-direction: row; }
.unity-two-pane-split-view__dragline-anchor { position: absolute; background-color: var(--unity-colors-default-border); }
.unity-two-pane-split-view__dragline-anchor--horizontal { width: 1px; height: 100%; }
.unity-two-pane-split-view__dragline-anchor--vertical { width: 100%; height: 1px; }
`;
