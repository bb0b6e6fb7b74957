export default {
  head: conf => ({ content: `Port ${conf.port}`, forNext: { next: conf.port + 1 } }),
  async middle(conf, forNext) {
    return { content: `Next ${forNext.next}`, author: "Ann", greetTask: () => console.log("task ran") };
  },
  root: (conf, forNext) => ({ content: `In ${forNext.projectRootPath.split("/").at(-1)}\n`, isReady: true }),
  unreached: () => ({ content: "This follows the end of the file." }),
};
