// An element's `style`. The properties that are not set keep their spelling.

const { page, orEmpty } = load("tree");
const IMPORTANT = /\s*!\s*important\s*$/i;

/** @param {string} key */
const propertyOf = key => (key === "cssFloat" ? "float" : key.startsWith("--") ? key : key.replace(/^webkit|[A-Z]/g, start => `-${start.toLowerCase()}`));

/** @param {any} element */
function style(element) {
  const written = property => host.style(element.$n, `${property}`) ?? "";
  const methods = {
    get cssText() { return element.getAttribute("style") ?? ""; },
    get length() { return host.styleNames(element.$n).length; },
    item: index => host.styleNames(element.$n)[index] ?? "",
    [Symbol.iterator]: () => host.styleNames(element.$n).values(),
    getPropertyValue: property => written(property).replace(IMPORTANT, ""),
    getPropertyPriority: property => (IMPORTANT.test(written(property)) ? "important" : ""),
    setProperty(property, value, priority = "") {
      if (orEmpty(value) === "") return void methods.removeProperty(property);
      const isFirst = !methods.cssText;
      page.edits++;
      host.setStyle(element.$n, `${property}`, priority ? `${value} !important` : `${value}`);
      if (isFirst && !page.isTemplateOrXml) element.setAttribute("style", `${methods.cssText};`);
    },
    removeProperty(property) {
      const [old, hadAttribute] = [methods.getPropertyValue(property), element.hasAttribute("style")];
      page.edits++;
      host.setStyle(element.$n, `${property}`, undefined);
      if (hadAttribute && !element.hasAttribute("style")) element.setAttribute("style", "");
      return old;
    },
  };
  return new Proxy(methods, {
    get: (_, key) => (key in methods || typeof key === "symbol" ? methods[key] : /^\d+$/.test(key) ? methods.item(key) : methods.getPropertyValue(propertyOf(key))),
    set: (_, key, value) => (key === "cssText" ? element.setAttribute("style", orEmpty(value)) : methods.setProperty(propertyOf(key), value), true),
  });
}

return { style };
