// The properties that a node's interface does not have: ARIA's, event handlers, a form's controls, and a script's own.

import { host, load } from "../bridge.js";
import { Element } from "../dom/element.js";
import { indexIn } from "../dom/lists.js";
import { unknowable, words } from "../dom/members.js";
import { attributeFor, content, flag, integer, text, tokens } from "./reflection.js";

/** @import { Node } from "../dom/node.js" */
/** @import { Reflection } from "./reflection.js" */

const CONTROLS = "button fieldset input optgroup option select textarea";

/**
 * These reflect an attribute by the element's name alone, so also in SVG and XML, and on a few more elements
 * than the standard has them on. With no names, they do so on every element.
 * @type {[Reflection, properties: string, elements?: string][]}
 */
const BY_NAME = [
  [text, "title lang dir accessKey nonce contentEditable inputMode autocapitalize enterKeyHint popover"],
  [text, "href target", "a area base link form"],
  [text, "rel hreflang download ping referrerPolicy", "a area link form img iframe script"],
  [text, "src crossOrigin integrity srcset sizes", "audio embed frame iframe img input script source track video link"],
  [text, "alt loading decoding fetchPriority useMap", "area img input iframe link script"],
  [text, "type", "a button embed input link object ol script source style"],
  [text, "name", `${CONTROLS} a details form iframe map meta object output slot`],
  [text, "placeholder pattern min max step accept", "button form input meter progress select textarea"],
  [text, "autocomplete formAction wrap", "button form input meter progress select textarea"],
  [text, "action method enctype", "form"],
  [text, "content httpEquiv media as charset", "link meta script source style"],
  [text, "htmlFor label", "label optgroup option output track"],
  [text, "cite dateTime", "blockquote del ins q time"],
  [text, "poster preload kind srclang allow srcdoc sandbox", "audio iframe track video"],
  [text, "scope headers abbr", "td th"],
  [text, "value", "button data input li meter option progress"],
  [content, "text", "a option script title"],
  [tokens, "relList", "a area form link"],
  [flag, "hidden inert autofocus"],
  [flag, "disabled required readOnly multiple checked selected", `${CONTROLS} link`],
  [flag, "async defer noModule open reversed noValidate", "details dialog form ol script"],
  [flag, "controls autoplay loop muted playsInline allowFullscreen", "audio iframe video"],
  [integer(0), "width height", "canvas embed iframe img input object source video"],
  [integer(-1, -(2 ** 31)), "tabIndex"],
  [integer(1), "colSpan rowSpan span start", "col colgroup input ol select td textarea th"],
  [integer(0), "rows cols size", "col colgroup input ol select td textarea th"],
  [integer(-1), "maxLength minLength", "col colgroup input ol select td textarea th"],
];

const reflected = new Map(BY_NAME.flatMap(row => words(row[1]).map(property => [property, row])));

/** To assign one of these where it means nothing is surely a mistake, and no script's own property. */
const STANDARD = new Set(
  words(`acceptCharset accessKeyLabel adoptedStyleSheets align alinkColor autocorrect axis background bgColor
  blocking border caption capture cellPadding cellSpacing ch chOff clear color compact cookie coords currentTime data
  default defaultChecked defaultMuted defaultSelected defaultValue designMode dirName domain draggable encoding face
  fgColor files formEnctype formMethod formNoValidate formTarget frame frameBorder hash high host hostname hspace
  imageSizes imageSrcset indeterminate isMap length link linkColor location longDesc low marginHeight marginWidth
  noShade noWrap optimum outerText part password pathname playbackRate popoverTargetAction popoverTargetElement port
  protocol returnValue rev rules scrollLeft scrollTop scrolling search selectedIndex selectionDirection selectionEnd
  selectionStart shape spellcheck srcObject summary tFoot tHead translate username vAlign vLink valueAsDate
  valueAsNumber vlinkColor volume vspace writingSuggestions`),
);

const EVENT_HANDLERS = new Set(
  words(`abort afterprint auxclick beforeinput beforematch beforeprint beforetoggle beforeunload blur cancel canplay
  canplaythrough change click close contextlost contextmenu contextrestored copy cuechange cut dblclick drag dragend
  dragenter dragleave dragover dragstart drop durationchange emptied ended error focus formdata hashchange input
  invalid keydown keypress keyup languagechange load loadeddata loadedmetadata loadstart message messageerror
  mousedown mouseenter mouseleave mousemove mouseout mouseover mouseup offline online pagehide pageshow paste pause
  play playing popstate progress ratechange readystatechange rejectionhandled reset resize scroll scrollend
  securitypolicyviolation seeked seeking select slotchange stalled storage submit suspend timeupdate toggle
  unhandledrejection unload visibilitychange volumechange waiting wheel`).map(event => `on${event}`),
);

/**
 * The attribute for a property such as `ariaLabel`.
 * @param {string} property
 */
function ariaAttribute(property) {
  const isAria = property.startsWith("aria") && /^aria[A-Z]/.test(property) && !/Elements?$/.test(property);
  return isAria ? `aria-${property.slice("aria".length).toLowerCase()}` : undefined;
}

/** @param {Element} element @param {string} property */
function accessorsFor(element, property) {
  const row = reflected.get(property);
  if (!row) return undefined;
  const [reflection, , elements] = row;
  if (elements && !words(elements).includes(host.name(element.$n, false))) return undefined;
  return reflection(attributeFor(property));
}

/**
 * The item of a `<form>` or a `<select>` that a property names.
 * @param {any} element
 * @param {string} property
 */
function itemOf(element, property) {
  const kind = element.constructor.name;
  if (kind === "HTMLSelectElement") return indexIn(property) >= 0 ? element.options[property] : undefined;
  if (kind === "HTMLFormElement") return load("html/form.js").controlOf(element, property);
  return undefined;
}

/** @param {string} property */
export const has = property => EVENT_HANDLERS.has(property) || ariaAttribute(property) !== undefined;

/** @param {Node} node @param {string} property */
export function read(node, property) {
  const isElement = node instanceof Element;
  if (EVENT_HANDLERS.has(property)) return isElement && node.hasAttribute(property) ? unknowable(property) : null;
  if (!isElement) return undefined;
  const aria = ariaAttribute(property);
  if (aria) return node.getAttribute(aria);
  return itemOf(node, property) ?? accessorsFor(node, property)?.get.call(node);
}

/** @param {Node} node @param {string} property */
function isStandard(node, property) {
  if (STANDARD.has(property) || reflected.has(property) || /^(on[a-z]{3,}$|aria[A-Z])/.test(property)) return true;
  if (node instanceof Element) return false;
  return property === "body" || property === "head" ? property in node : property in Element.prototype;
}

/** @param {Node} node @param {string} property @param {unknown} value */
export function assign(node, property, value) {
  if (node instanceof Element) {
    const aria = ariaAttribute(property);
    if (aria && (value === null || value === undefined)) return node.removeAttribute(aria);
    if (aria) return node.setAttribute(aria, value);
    const accessors = accessorsFor(node, property);
    if (accessors) return accessors.set.call(node, value);
  }
  if (isStandard(node, property)) {
    const place = node instanceof Element ? ` on <${node.localName}>` : "";
    throw new TypeError(`awb has no property \`${property}\`${place} to assign to: use setAttribute for an attribute`);
  }
  Object.defineProperty(node, property, { value, writable: true, enumerable: true, configurable: true });
}
