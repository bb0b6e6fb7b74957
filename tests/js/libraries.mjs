// Jobs for libraries from npm. awb and jsdom each run these on a page, and `libraries.test.mjs` compares the results.

import { Readability } from "@mozilla/readability";
import { select } from "d3-selection";
import DOMPurify from "dompurify";
import katex from "katex";
import TurndownService from "turndown";

/** The standard's spelling of some markup, since awb keeps that of the source. */
const respelled = markup => new DOMParser().parseFromString(markup, "text/html").body.innerHTML;

const DIRTY = [
  "<IMG SRC=a.png onerror=f()><a href='javascript:f()' HREF=/b>a</a> <script>f()</script>",
  " <svg><a xlink:href=#a onload=f()><title>t</title></a></svg><math><mi>x</mi></math>",
  "<template><b onclick=f()>a</b></template><noscript><p title=b></noscript><form><input name=title><input name=submit></form>",
  "---\n<u>a</i>b</u>\n---\n<table>c<tr><td><oak-tree>d</oak-tree></table><!-- e -->",
];

export const jobs = {
  readability(document) {
    const article = new Readability(document.cloneNode(true)).parse();
    return article && { ...article, content: respelled(article.content) };
  },
  turndown(document) {
    const service = new TurndownService().remove(["noscript", "script", "style"]);
    return [service.turndown(document.body), service.turndown("<h1>Oak</h1><ul><li><a href=/>a</a> <b>b</b></ul>")];
  },
  dompurify(document, source) {
    const holder = document.createElement("div");
    holder.append(DOMPurify.sanitize(DIRTY.join(""), { RETURN_DOM_FRAGMENT: true }));
    const cleaned = [source, ...DIRTY].map(markup => DOMPurify.sanitize(markup));
    return [...cleaned, respelled(holder.innerHTML)];
  },
  katex(document) {
    const holder = document.createElement("p");
    katex.render(String.raw`\sqrt{x^2} + \frac{a}{b} < \color{red}\sum_{i=1}^n i`, holder, { displayMode: true });
    return holder.innerHTML;
  },
  d3(document) {
    const chart = select(document.createElement("div")).append("svg").attr("viewBox", "0 0 9 9");
    for (const heights of [
      [1, 2, 3],
      [3, 4, 1],
    ]) {
      const bars = chart.selectAll("rect").data(heights, String).join("rect");
      bars
        .attr("height", String)
        .classed("tall", height => height > 2)
        .style("fill", "red");
    }
    chart.append("use").attr("href", "#a").lower();
    return [chart.node().outerHTML, new XMLSerializer().serializeToString(chart.node())];
  },
};

export function run(document, data) {
  const results = Object.entries(jobs).map(([name, job]) => [name, job(document, data.source)]);
  console.log(JSON.stringify(Object.fromEntries(results)));
}
run.once = true;
