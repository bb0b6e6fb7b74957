// `new Image()` and `new Option()`.

import { currentDocument } from "../current_document.js";

/** @param {number} [width] @param {number} [height] */
export function Image(width, height) {
  const image = currentDocument().createElement("img");
  if (width !== undefined) image.setAttribute("width", width | 0);
  if (height !== undefined) image.setAttribute("height", height | 0);
  return image;
}

/** @param {string} [text] @param {string} [value] */
export function Option(text = "", value, isDefault = false, isSelected = false) {
  const option = currentDocument().createElement("option");
  option.textContent = text;
  if (value !== undefined) option.setAttribute("value", value);
  option.toggleAttribute("selected", isDefault || isSelected);
  return option;
}
