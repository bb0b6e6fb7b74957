export default {
  start: () => ({ content: "This is never written." }),
  drop: () => ({ isEmpty: "it is not wanted" }),
};
