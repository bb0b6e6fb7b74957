export default {
  nothing: () => ({}),
};
