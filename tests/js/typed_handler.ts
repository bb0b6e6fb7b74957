// A handler that tsc checks against `handlers/awb.d.ts`, and that awb runs.

import Awb, { collect, type Handler } from "awb";

enum Level {
  Top = 2,
}

export const demote: Handler<HTMLHeadingElement, [string | null, string]> = heading => {
  heading.rename(`h${Level.Top}`);
  heading.renameAttribute("name", "id");
  heading.mapClasses(name => (name === "big" ? "title" : undefined));
  heading.append(Awb.sow({ n: "b", t: "!" }).join());
  collect([document.path, heading.id]);
};
demote.after = all => all.map(([path, id]) => `${path}#${id}`).join("\n");
