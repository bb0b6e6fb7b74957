// `node:path`, for the system that awb runs on.

import { host } from "../bridge.js";
import { posix, win32 } from "./path/systems.js";

export default host.isWindows ? win32 : posix;
