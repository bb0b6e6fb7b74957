// The interfaces of elements, with the attributes that each reflects.

import { load } from "../bridge.js";
import { HTML_ELEMENT, SVG_ELEMENT, TEMPLATE } from "./element_members.js";
import { content, integer, keyword, tokens } from "./reflection.js";

/** @import { Reflection } from "./reflection.js" */

/**
 * @typedef {object} Row
 * @property {string} [parent] HTMLElement, unless it is given
 * @property {string} [elements] the names of the HTML elements that have it
 * @property {string} [text] the properties that give an attribute as it is written
 * @property {string} [flags] those that tell whether an attribute is there
 * @property {Record<string, Reflection>} [others]
 * @property {string} [unknowable] those that throw when they are read
 * @property {() => object[]} [members] the rest
 */

const size = integer(0);
const length = integer(-1);
const crossOrigin = keyword("anonymous use-credentials", null, "anonymous");
const referrerPolicy = keyword(
  "no-referrer no-referrer-when-downgrade origin origin-when-cross-origin same-origin strict-origin " +
    "strict-origin-when-cross-origin unsafe-url",
  "",
);
const URL_ENCODED = "application/x-www-form-urlencoded";
const ENCODINGS = `${URL_ENCODED} multipart/form-data text/plain`;
const METHODS = "dialog get post";
const SUBMITTING = {
  formEnctype: keyword(ENCODINGS, "", URL_ENCODED),
  formMethod: keyword(METHODS, "", "get"),
  popoverTargetAction: keyword("hide show toggle", "toggle"),
};
const VALIDITY = "validationMessage validity willValidate";
const SELECTION = "selectionDirection selectionEnd selectionStart";
const CELL_ALIGNMENT = "align ch chOff vAlign";
const FRAME = "contentDocument contentWindow";

const controls = () => load("html/controls.js");

/**
 * The hints for loading, such as `loading`, are text. The standard gives each a default, with which
 * `img.loading ||= "lazy"` would do nothing.
 * @type {Record<string, Row>}
 */
export const INTERFACES = {
  HTMLElement: {
    parent: "Element",
    elements:
      "abbr acronym address article aside b basefont bdi bdo big center cite code dd dfn dt em figcaption figure " +
      "footer header hgroup i kbd main mark nav nobr noembed noframes noscript plaintext rb rp rt rtc ruby s samp " +
      "search section small strike strong sub summary sup tt u var wbr",
    text: "accessKey autocapitalize enterKeyHint inputMode lang nonce title",
    flags: "autofocus hidden inert",
    others: { dir: keyword("auto ltr rtl", "") },
    unknowable:
      "accessKeyLabel autocorrect offsetHeight offsetLeft offsetParent offsetTop offsetWidth spellcheck " +
      "writingSuggestions",
    members: () => [HTML_ELEMENT],
  },
  HTMLAnchorElement: {
    elements: "a",
    text: "charset coords download href hreflang name ping rel rev shape target type",
    others: { referrerPolicy, relList: tokens, text: content },
    members: () => [load("html/hyperlink.js").HYPERLINK],
  },
  HTMLAreaElement: {
    elements: "area",
    text: "alt coords download href ping rel shape target",
    flags: "noHref",
    others: { referrerPolicy, relList: tokens },
    members: () => [load("html/hyperlink.js").HYPERLINK],
  },
  HTMLAudioElement: { parent: "HTMLMediaElement", elements: "audio" },
  HTMLBaseElement: { elements: "base", text: "href target" },
  HTMLBodyElement: { elements: "body", text: "aLink background bgColor link text vLink" },
  HTMLBRElement: { elements: "br", text: "clear" },
  HTMLButtonElement: {
    elements: "button",
    text: "command formAction formTarget name value",
    flags: "disabled formNoValidate",
    others: { ...SUBMITTING, type: keyword("button reset submit", "submit") },
    unknowable: `commandForElement popoverTargetElement ${VALIDITY}`,
    members: () => [controls().IN_FORM, controls().LABELLED],
  },
  HTMLCanvasElement: { elements: "canvas", others: { height: integer(150), width: integer(300) } },
  HTMLDataElement: { elements: "data", text: "value" },
  HTMLDataListElement: { elements: "datalist", members: () => [load("html/select.js").DATA_LIST] },
  HTMLDetailsElement: { elements: "details", text: "name", flags: "open" },
  HTMLDialogElement: { elements: "dialog", flags: "open", unknowable: "returnValue" },
  HTMLDirectoryElement: { elements: "dir", flags: "compact" },
  HTMLDivElement: { elements: "div", text: "align" },
  HTMLDListElement: { elements: "dl", flags: "compact" },
  HTMLEmbedElement: { elements: "embed", text: "align height name src type width" },
  HTMLFieldSetElement: {
    elements: "fieldset",
    text: "name",
    flags: "disabled",
    unknowable: VALIDITY,
    members: () => [controls().IN_FORM, load("html/form.js").FIELD_SET],
  },
  HTMLFontElement: { elements: "font", text: "color face size" },
  HTMLFormElement: {
    elements: "form",
    text: "acceptCharset action name rel target",
    flags: "noValidate",
    others: {
      autocomplete: keyword("off on", "on"),
      encoding: keyword(ENCODINGS, URL_ENCODED),
      enctype: keyword(ENCODINGS, URL_ENCODED),
      method: keyword(METHODS, "get"),
      relList: tokens,
    },
    members: () => [load("html/form.js").FORM],
  },
  HTMLFrameElement: {
    elements: "frame",
    text: "frameBorder longDesc marginHeight marginWidth name scrolling src",
    flags: "noResize",
    unknowable: FRAME,
  },
  HTMLFrameSetElement: { elements: "frameset", text: "cols rows" },
  HTMLHeadElement: { elements: "head" },
  HTMLHeadingElement: { elements: "h1 h2 h3 h4 h5 h6", text: "align" },
  HTMLHRElement: { elements: "hr", text: "align color size width", flags: "noShade" },
  HTMLHtmlElement: { elements: "html", text: "version" },
  HTMLIFrameElement: {
    elements: "iframe",
    text: "align allow frameBorder height loading longDesc marginHeight marginWidth name scrolling src srcdoc width",
    flags: "allowFullscreen",
    others: { referrerPolicy, sandbox: tokens },
    unknowable: FRAME,
  },
  HTMLImageElement: {
    elements: "img",
    text: "align alt border decoding fetchPriority loading longDesc lowsrc name sizes src srcset useMap",
    flags: "isMap",
    others: { crossOrigin, height: size, hspace: size, referrerPolicy, vspace: size, width: size },
    unknowable: "complete currentSrc naturalHeight naturalWidth x y",
  },
  HTMLInputElement: {
    elements: "input",
    text:
      "accept align alt autocomplete defaultValue dirName formAction formTarget max min name pattern placeholder " +
      "src step useMap",
    flags: "defaultChecked disabled formNoValidate multiple readOnly required",
    others: { ...SUBMITTING, height: size, maxLength: length, minLength: length, size: integer(20, 1), width: size },
    unknowable: `files popoverTargetElement valueAsDate valueAsNumber ${SELECTION} ${VALIDITY}`,
    members: () => [controls().IN_FORM, controls().LABELLED, load("html/input.js").INPUT],
  },
  HTMLLabelElement: { elements: "label", text: "htmlFor", members: () => [controls().LABEL] },
  HTMLLegendElement: { elements: "legend", text: "align", members: () => [controls().LEGEND] },
  HTMLLIElement: { elements: "li", text: "type", others: { value: integer(0, -(2 ** 31)) } },
  HTMLLinkElement: {
    elements: "link",
    text: "as charset fetchPriority href hreflang imageSizes imageSrcset integrity media rel rev target type",
    flags: "disabled",
    others: { blocking: tokens, crossOrigin, referrerPolicy, relList: tokens, sizes: tokens },
    unknowable: "sheet",
  },
  HTMLMapElement: { elements: "map", text: "name", members: () => [load("html/hyperlink.js").MAP] },
  HTMLMarqueeElement: {
    elements: "marquee",
    text: "behavior bgColor direction height width",
    flags: "trueSpeed",
    others: { hspace: size, loop: integer(-1, 1), scrollAmount: integer(6), scrollDelay: integer(85), vspace: size },
  },
  HTMLMediaElement: {
    text: "preload src",
    flags: "autoplay controls defaultMuted loop muted",
    others: { crossOrigin },
    unknowable:
      "audioTracks buffered currentSrc currentTime defaultPlaybackRate duration ended error networkState paused " +
      "playbackRate played preservesPitch readyState seekable seeking srcObject textTracks videoTracks volume",
  },
  HTMLMenuElement: { elements: "menu", flags: "compact" },
  HTMLMetaElement: { elements: "meta", text: "content httpEquiv media name scheme" },
  HTMLMeterElement: { elements: "meter", members: () => [controls().LABELLED, load("html/gauges.js").METER] },
  HTMLModElement: { elements: "del ins", text: "cite dateTime" },
  HTMLObjectElement: {
    elements: "object",
    text: "align archive border code codeBase codeType data height name standby type useMap width",
    flags: "declare",
    others: { hspace: size, vspace: size },
    unknowable: `${FRAME} ${VALIDITY}`,
    members: () => [controls().IN_FORM],
  },
  HTMLOListElement: {
    elements: "ol",
    text: "type",
    flags: "compact reversed",
    others: { start: integer(1, -(2 ** 31)) },
  },
  HTMLOptGroupElement: { elements: "optgroup", text: "label", flags: "disabled" },
  HTMLOptionElement: {
    elements: "option",
    flags: "defaultSelected disabled",
    members: () => [load("html/select.js").OPTION],
  },
  HTMLOutputElement: {
    elements: "output",
    text: "name",
    others: { defaultValue: content, htmlFor: tokens, value: content },
    unknowable: VALIDITY,
    members: () => [controls().IN_FORM, controls().LABELLED, controls().TYPED_BY_NAME],
  },
  HTMLParagraphElement: { elements: "p", text: "align" },
  HTMLParamElement: { elements: "param", text: "name type value valueType" },
  HTMLPictureElement: { elements: "picture" },
  HTMLPreElement: { elements: "listing pre xmp", others: { width: integer(0, -(2 ** 31)) } },
  HTMLProgressElement: { elements: "progress", members: () => [controls().LABELLED, load("html/gauges.js").PROGRESS] },
  HTMLQuoteElement: { elements: "blockquote q", text: "cite" },
  HTMLScriptElement: {
    elements: "script",
    text: "charset event fetchPriority htmlFor integrity src type",
    flags: "async defer noModule",
    others: { blocking: tokens, crossOrigin, referrerPolicy, text: content },
  },
  HTMLSelectElement: {
    elements: "select",
    text: "autocomplete name",
    flags: "disabled multiple required",
    others: { size },
    unknowable: VALIDITY,
    members: () => [controls().IN_FORM, controls().LABELLED, load("html/select.js").SELECT],
  },
  HTMLSlotElement: { elements: "slot", text: "name" },
  HTMLSourceElement: { elements: "source", text: "media sizes src srcset type", others: { height: size, width: size } },
  HTMLSpanElement: { elements: "span" },
  HTMLStyleElement: {
    elements: "style",
    text: "media type",
    others: { blocking: tokens },
    unknowable: "disabled sheet",
  },
  HTMLTableCaptionElement: { elements: "caption", text: "align" },
  HTMLTableCellElement: {
    elements: "td th",
    text: `abbr axis bgColor headers height width ${CELL_ALIGNMENT}`,
    flags: "noWrap",
    others: {
      colSpan: integer(1, 1, 1000),
      rowSpan: integer(1, 0, 65534),
      scope: keyword("col colgroup row rowgroup", ""),
    },
    members: () => [load("html/table.js").CELL],
  },
  HTMLTableColElement: {
    elements: "col colgroup",
    text: `width ${CELL_ALIGNMENT}`,
    others: { span: integer(1, 1, 1000) },
  },
  HTMLTableElement: {
    elements: "table",
    text: "align bgColor border cellPadding cellSpacing frame rules summary width",
    members: () => [load("html/table.js").TABLE],
  },
  HTMLTableRowElement: {
    elements: "tr",
    text: `bgColor ${CELL_ALIGNMENT}`,
    members: () => [load("html/table.js").ROW],
  },
  HTMLTableSectionElement: {
    elements: "tbody tfoot thead",
    text: CELL_ALIGNMENT,
    members: () => [load("html/table.js").SECTION],
  },
  HTMLTemplateElement: {
    elements: "template",
    flags: "shadowRootClonable shadowRootDelegatesFocus shadowRootSerializable",
    others: { shadowRootMode: keyword("closed open", "") },
    members: () => [TEMPLATE],
  },
  HTMLTextAreaElement: {
    elements: "textarea",
    text: "autocomplete dirName name placeholder wrap",
    flags: "disabled readOnly required",
    others: {
      cols: integer(20, 1),
      defaultValue: content,
      maxLength: length,
      minLength: length,
      rows: integer(2, 1),
      value: content,
    },
    unknowable: `${SELECTION} ${VALIDITY}`,
    members: () => [controls().IN_FORM, controls().LABELLED, controls().TYPED_BY_NAME, controls().TEXT_AREA],
  },
  HTMLTimeElement: { elements: "time", text: "dateTime" },
  HTMLTitleElement: { elements: "title", others: { text: content } },
  HTMLTrackElement: {
    elements: "track",
    text: "label src srclang",
    flags: "default",
    others: { kind: keyword("captions chapters descriptions metadata subtitles", "subtitles", "metadata") },
    unknowable: "readyState track",
  },
  HTMLUListElement: { elements: "ul", text: "type", flags: "compact" },
  HTMLUnknownElement: {},
  HTMLVideoElement: {
    parent: "HTMLMediaElement",
    elements: "video",
    text: "poster",
    flags: "playsInline",
    others: { height: size, width: size },
    unknowable: "videoHeight videoWidth",
  },
  MathMLElement: { parent: "Element" },
  SVGElement: {
    parent: "Element",
    unknowable: "cx cy height points preserveAspectRatio r transform viewBox width x y",
    members: () => [SVG_ELEMENT],
  },
  SVGSVGElement: { parent: "SVGElement" },
};
