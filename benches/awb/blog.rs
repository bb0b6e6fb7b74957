//! The example blog with many posts, beside Hugo making the same pages, if it is installed.

use crate::command::awb;
use crate::race::Race;
use anyhow::Result;
use std::fs;
use std::path::Path;
use std::process::Command;

const BLOG: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/blog");

const HUGO: [(&str, &str); 4] = [
    (
        "hugo.toml",
        "baseURL = 'https://example.com'\ntitle = 'Understory'\nuglyURLs = true\ndisableKinds = ['taxonomy', 'section']\n\
         [pagination]\npagerSize = 10\n[outputs]\nterm = ['html']\n[services.rss]\nlimit = 20\n[taxonomies]\ntag = 'tags'\n",
    ),
    (
        "layouts/baseof.html",
        "<!DOCTYPE html><html lang=en><head><title>{{ .Title }} · {{ site.Title }}</title></head><body><header><nav>\
         {{ range site.Taxonomies.tags }}<a href=\"{{ .Page.RelPermalink }}\">{{ .Page.Title }}</a>{{ end }}</nav></header>\
         <main>{{ block \"main\" . }}{{ end }}</main></body></html>",
    ),
    (
        "layouts/single.html",
        "{{ define \"main\" }}<time>{{ .Date.Format \"2 January 2006\" }}</time><h1>{{ .Title }}</h1>{{ .Content }}\
         {{ range .Params.tags }}<a href=\"/tags/{{ urlize . }}.html\">{{ . }}</a>{{ end }}\
         {{ with .Prev }}<a href=\"{{ .RelPermalink }}\">{{ .Title }}</a>{{ end }}\
         {{ with .Next }}<a href=\"{{ .RelPermalink }}\">{{ .Title }}</a>{{ end }}{{ end }}",
    ),
    (
        "layouts/list.html",
        "{{ define \"main\" }}{{ $all := .Pages }}{{ if .IsHome }}{{ $all = (.Paginate site.RegularPages).Pages }}{{ end }}\
         {{ range $all }}<article><time>{{ .Date.Format \"2 January 2006\" }}</time><h2><a href=\"{{ .RelPermalink }}\">\
         {{ .Title }}</a></h2><p>{{ .Params.summary }}</p></article>{{ end }}{{ end }}",
    ),
];

pub fn run(scratch: &Path) -> Result<()> {
    let site = scratch.join("blog");
    let out = scratch.join("out");
    let posts = site.join("content/posts");
    let values = site.join("site.yaml");
    [&posts, &site.join("layouts")]
        .into_iter()
        .try_for_each(fs::create_dir_all)?;
    HUGO.iter()
        .try_for_each(|(name, text)| fs::write(site.join(name), text))?;
    fs::write(
        &values,
        "site: {title: Understory, tagline: Trees, url: 'https://example.com', per_page: 10}",
    )?;
    println!("The example blog, on all cores");
    let body = "## A heading\n\nAn oak may stand for *centuries*, and [its acorns](/oak) feed jays, mice and boar.\n\n".repeat(12);
    for count in [1_000, 10_000] {
        for n in 0..count {
            let date = format!("{}-{:02}-{:02}", 2000 + n % 25, 1 + n % 12, 1 + n % 28);
            let tags = format!("[a{}, b{}]", n % 7, n % 13);
            let matter =
                format!("title: Post {n}\ndate: {date}\ntags: {tags}\nsummary: Slow and tall.");
            fs::write(
                posts.join(format!("post-{n}.md")),
                format!("---\n{matter}\n---\n{body}"),
            )?;
        }
        let mut ours = awb();
        ours.args(["--build", &format!("{BLOG}/model")])
            .arg(&out)
            .arg("--data")
            .arg(&values);
        ours.args(["--data", &format!("posts={}", posts.display())]);
        let mut hugo = Command::new("hugo");
        hugo.arg("--source")
            .arg(&site)
            .arg("--destination")
            .arg(&out);
        print!("{count:6} ");
        let race = Race {
            job: "posts",
            ours,
            peer: "Hugo",
            theirs: hugo,
        };
        race.run(&out)?;
    }
    Ok(())
}
