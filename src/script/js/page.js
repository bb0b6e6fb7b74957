// Which page the scripts are on.

/** @import { Tree } from "./dom/tree.js" */

export const page = {
  /** @type {Tree | undefined} */
  tree: undefined,
  /** While a module loads there is no page, and `document` is a blank one. */
  isLoading: false,
  /** @type {(() => void)[]} */
  afterLoading: [],
};
