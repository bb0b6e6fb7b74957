module.exports = {
  credit: (conf, forNext, store) => ({ content: `${conf.name} by ${store.author}\n` }),
};
