import { isAtLeast } from "../../version.js";
import { unescapeControls, unescapeUnicode } from "../text/rich-text.js";
import { addClasses, type Control, flag, part, showImage } from "./parts.js";

function textElement(classes: string): Control {
  return (element, _, { assets }) => {
    const written = element.attributes.get("text") ?? "";
    const escapes = flag(element, "parse-escape-sequences", !isAtLeast(assets.unityVersion, 2022));
    // Before Unity 6, \uXXXX is read whatever the attribute says. Icon fonts rely on that.
    const text = escapes || !isAtLeast(assets.unityVersion, 6000) ? unescapeUnicode(written) : written;
    element.text = escapes ? unescapeControls(text) : text;
    addClasses(element, `unity-text-element ${classes}`);
  };
}

export function button(kind: string): Control {
  return (element, node, context) => {
    textElement(kind)(element, node, context);
    element.isInteractive = true;
    const { text } = element;
    const icon = element.attributes.get("icon-image");
    if (!icon) return;
    addClasses(element, `unity-button--with-icon ${text ? "" : "unity-button--with-icon-only"}`);
    showImage(part(element, "unity-image unity-button__image", { type: "Image" }), icon);
    if (text) part(element, "unity-text-element", { type: "TextElement", text });
    element.text = "";
  };
}

export const texts: Readonly<Record<string, Control>> = {
  TextElement: textElement(""),
  Label: textElement("unity-label"),
  Button: button("unity-button"),
  RepeatButton: button("unity-repeat-button"),
  PopupWindow: (element, node, context) => {
    textElement("unity-popup-window")(element, node, context);
    element.contentContainer = part(element, "unity-popup-window__content-container", {
      name: "unity-content-container",
    });
  },
};
