// An element's `dataset`.

/** @import { Element } from "../dom/element.js" */

/** @param {string} key */
const attributeFor = key => `data-${key.replace(/[A-Z]/g, capital => `-${capital.toLowerCase()}`)}`;

/** @param {string} attribute */
const keyFor = attribute => attribute.slice("data-".length).replace(/-([a-z])/g, (_, letter) => letter.toUpperCase());

/** @param {Element} element @returns {Record<string, string>} */
export function datasetOf(element) {
  const valueOf = (/** @type {string | symbol} */ key) =>
    typeof key === "string" ? (element.getAttribute(attributeFor(key)) ?? undefined) : undefined;
  return new Proxy(
    {},
    {
      get: (base, key) => valueOf(key) ?? Reflect.get(base, key),
      has: (_, key) => valueOf(key) !== undefined,
      set(_, key, value) {
        const name = String(key);
        if (/-[a-z]/.test(name)) {
          throw new DOMException(`\`${name}\` is no name in a dataset: write it in camel case`, "SyntaxError");
        }
        element.setAttribute(attributeFor(name), value);
        return true;
      },
      deleteProperty(_, key) {
        element.removeAttribute(attributeFor(String(key)));
        return true;
      },
      ownKeys() {
        const names = element.getAttributeNames().filter(name => name.startsWith("data-"));
        return [...new Set(names.map(keyFor))];
      },
      getOwnPropertyDescriptor(_, key) {
        const value = valueOf(key);
        return value === undefined ? undefined : { value, writable: true, enumerable: true, configurable: true };
      },
    },
  );
}
