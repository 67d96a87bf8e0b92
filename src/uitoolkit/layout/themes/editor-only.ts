/** Controls that exist only in the Editor. They keep its dark look under either theme. */
export const editorOnlyRules = `
.unity-toolbar {
  flex-direction: row; flex-shrink: 0; height: 21px; color: #c4c4c4; background-color: #3c3c3c;
  border-bottom-width: 1px; border-color: #232323;
}
.unity-toolbar-button, .unity-toolbar-toggle, .unity-toolbar-menu {
  flex-shrink: 0; margin: 0 0 0 -1px; padding: 0 5px; white-space: nowrap; -unity-text-align: middle-left;
  background-color: #3c3c3c; border-width: 0 1px; border-color: #232323;
}
.unity-toolbar-button:hover, .unity-toolbar-toggle:hover, .unity-toolbar-menu:hover { background-color: #464646; }
.unity-toolbar-button:active, .unity-toolbar-toggle:checked { background-color: #505050; }
.unity-toolbar-toggle .unity-toggle__checkmark { display: none; }
.unity-toolbar-toggle .unity-label { min-width: auto; margin: 0; }
.unity-toolbar-menu, .unity-toolbar-breadcrumbs { flex-direction: row; align-items: center; }
.unity-toolbar-menu__arrow { width: 12px; height: 12px; margin-left: 3px; background-image: url("menu"); }
.unity-toolbar-spacer { width: 6px; }
.unity-toolbar-spacer--flexible { flex-grow: 1; }
.unity-search-field-base {
  flex-direction: row; align-items: center; width: 295px; height: 16px; margin: 2px 4px; background-color: #2a2a2a;
  border-width: 1px; border-color: #0d0d0d #212121 #212121; border-radius: 4px;
}
.unity-search-field-base__search-button { flex-shrink: 0; width: 12px; height: 12px; margin-left: 2px; background-image: url("search"); }
.unity-search-field-base__text-field { flex: 1 1 auto; margin: 0; font-size: 11px; }
.unity-search-field-base__text-field > .unity-base-text-field__input {
  padding: 0 2px; border-width: 0; color: #d2d2d2; background-color: transparent;
}

.unity-object-field__input, .unity-color-field__input, .unity-curve-field__input, .unity-gradient-field__input {
  flex-direction: row; min-height: 18px; overflow: hidden; color: #d2d2d2; background-color: #282828;
  border-width: 1px; border-color: #202020; border-radius: 3px;
}
.unity-object-field__object { flex-grow: 1; justify-content: center; overflow: hidden; padding-left: 2px; }
.unity-object-field__selector, .unity-color-field__eyedropper {
  flex-shrink: 0; width: 18px; background-color: #373737; background-image: url("target"); background-size: 12px 12px;
}
.unity-color-field__eyedropper { background-image: url("dropper"); }
.unity-color-field__color-container, .unity-color-field__color { flex-grow: 1; background-color: #000; }
.unity-color-field__alpha { height: 2px; background-color: #fff; }
.unity-curve-field__input { background-color: #565656; }
.unity-gradient-field__input { background-color: #fff; }
.unity-toolbar-menu__arrow, .unity-search-field-base__search-button, .unity-object-field__selector,
.unity-color-field__eyedropper { -unity-background-image-tint-color: #c4c4c4; }
`;
