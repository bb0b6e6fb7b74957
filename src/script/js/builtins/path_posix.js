// `node:path/posix`.

export { posix as default } from "./path/systems.js";
