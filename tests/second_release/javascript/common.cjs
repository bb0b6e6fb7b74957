const { unit } = require("./lib/units.json");

module.exports = {
  measure(el) {
    el.append(` ${unit}`);
  },
};
