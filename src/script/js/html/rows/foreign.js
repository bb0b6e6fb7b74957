// The interfaces of SVG and MathML, which have little of their own standards.

/** @import { Element } from "../../dom/element.js" */
/** @import { Row } from "../interfaces.js" */

/** @type {ThisType<Element>} */
const SVG_ELEMENT = {
  get ownerSVGElement() {
    return this.parentElement?.closest("svg|svg") ?? null;
  },
  get viewportElement() {
    return this.parentElement?.closest("svg|svg, svg|symbol") ?? null;
  },
};

/** @type {Record<string, Row>} */
export const ROWS = {
  MathMLElement: { parent: "Element" },
  SVGElement: {
    parent: "Element",
    unknowable: "cx cy height points preserveAspectRatio r transform viewBox width x y",
    members: () => [SVG_ELEMENT],
  },
  SVGSVGElement: { parent: "SVGElement" },
};
