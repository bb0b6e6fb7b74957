// What the rows of several groups have in common.

import { integer, keyword } from "../reflection.js";

export const size = integer(0);
export const crossOrigin = keyword("anonymous use-credentials", null, "anonymous");
export const referrerPolicy = keyword(
  "no-referrer no-referrer-when-downgrade origin origin-when-cross-origin same-origin strict-origin " +
    "strict-origin-when-cross-origin unsafe-url",
  "",
);
export const VALIDITY = "validationMessage validity willValidate";
