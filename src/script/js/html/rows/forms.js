// The interfaces of forms.

import { load } from "../../bridge.js";
import { content, integer, keyword, tokens } from "../reflection.js";
import { size, VALIDITY } from "./shared.js";

/** @import { Row } from "../interfaces.js" */

const length = integer(-1);
const URL_ENCODED = "application/x-www-form-urlencoded";
const ENCODINGS = `${URL_ENCODED} multipart/form-data text/plain`;
const METHODS = "dialog get post";
const SUBMITTING = {
  formEnctype: keyword(ENCODINGS, "", URL_ENCODED),
  formMethod: keyword(METHODS, "", "get"),
  popoverTargetAction: keyword("hide show toggle", "toggle"),
};
const SELECTION = "selectionDirection selectionEnd selectionStart";

const controls = () => load("html/controls.js");

/** @type {Record<string, Row>} */
export const ROWS = {
  HTMLButtonElement: {
    text: "command formAction formTarget name value",
    flags: "disabled formNoValidate",
    others: { ...SUBMITTING, type: keyword("button reset submit", "submit") },
    unknowable: `commandForElement popoverTargetElement ${VALIDITY}`,
    members: () => [controls().IN_FORM, controls().LABELLED],
  },
  HTMLDataListElement: { members: () => [load("html/select.js").DATA_LIST] },
  HTMLFieldSetElement: {
    text: "name",
    flags: "disabled",
    unknowable: VALIDITY,
    members: () => [controls().IN_FORM, load("html/form.js").FIELD_SET],
  },
  HTMLFormElement: {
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
  HTMLInputElement: {
    text:
      "accept align alt autocomplete defaultValue dirName formAction formTarget max min name pattern placeholder " +
      "src step useMap",
    flags: "defaultChecked disabled formNoValidate multiple readOnly required",
    others: { ...SUBMITTING, height: size, maxLength: length, minLength: length, size: integer(20, 1), width: size },
    unknowable: `files popoverTargetElement valueAsDate valueAsNumber ${SELECTION} ${VALIDITY}`,
    members: () => [controls().IN_FORM, controls().LABELLED, load("html/input.js").INPUT],
  },
  HTMLLabelElement: { text: "htmlFor", members: () => [controls().LABEL] },
  HTMLLegendElement: { text: "align", members: () => [controls().LEGEND] },
  HTMLMeterElement: { members: () => [controls().LABELLED, load("html/gauges.js").METER] },
  HTMLOptGroupElement: { text: "label", flags: "disabled" },
  HTMLOptionElement: { flags: "defaultSelected disabled", members: () => [load("html/select.js").OPTION] },
  HTMLOutputElement: {
    text: "name",
    others: { defaultValue: content, htmlFor: tokens, value: content },
    unknowable: VALIDITY,
    members: () => [controls().IN_FORM, controls().LABELLED, controls().TYPED_BY_NAME],
  },
  HTMLProgressElement: { members: () => [controls().LABELLED, load("html/gauges.js").PROGRESS] },
  HTMLSelectElement: {
    text: "autocomplete name",
    flags: "disabled multiple required",
    others: { size },
    unknowable: VALIDITY,
    members: () => [controls().IN_FORM, controls().LABELLED, load("html/select.js").SELECT],
  },
  HTMLTextAreaElement: {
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
};
