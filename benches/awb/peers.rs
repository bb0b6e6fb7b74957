//! The Rust peers as programs, each doing one job its best way: `--peer JOB INPUT [OUTPUT]`, or
//! `--peer fill DATA TEMPLATE`.

use anyhow::{Context, Result, bail};
use html5ever::tendril::TendrilSink;
use lol_html::html_content::ContentType;
use lol_html::{HtmlRewriter, Settings, element};
use markup5ever_rcdom::{RcDom, SerializableHandle};
use std::io::{BufWriter, Write};
use std::path::Path;

pub const CHILD_FLAG: &str = "--peer";

pub fn run(arguments: &[String]) -> Result<()> {
    let job = arguments.first().context("no job")?;
    let input = Path::new(arguments.get(1).context("no input")?);
    let mut printed = BufWriter::new(std::io::stdout().lock());
    if job == "fill" {
        let data: minijinja::Value = serde_json::from_slice(&std::fs::read(input)?)?;
        let template = std::fs::read_to_string(arguments.get(2).context("no template")?)?;
        let page = minijinja::Environment::new().render_named_str("page.html", &template, &data)?;
        // awb does not free its data either, since the process is about to end.
        std::mem::forget(data);
        return Ok(printed.write_all(page.as_bytes())?);
    }
    arguments.get(2).map_or(Ok(()), std::fs::create_dir_all)?;
    for file in input.read_dir()? {
        let file = file?;
        let result = one_page(job, &std::fs::read(file.path())?)?;
        match arguments.get(2) {
            Some(folder) => std::fs::write(Path::new(folder).join(file.file_name()), result)?,
            None => printed.write_all(&result)?,
        }
    }
    Ok(printed.flush()?)
}

fn one_page(job: &str, page: &[u8]) -> Result<Vec<u8>> {
    let mut out = Vec::with_capacity(page.len());
    let settings = Settings::new();
    match job {
        "attribute" => {
            let mark = element!("a", |el| Ok(el.set_attribute("rel", "noopener")?));
            rewrite(
                settings.append_element_content_handler(mark),
                page,
                |bytes| out.extend_from_slice(bytes),
            )?
        }
        "structure" => {
            let remove = element!("script", |el| {
                el.remove();
                Ok(())
            });
            let wrap = element!("img", |el| {
                el.before("<span>", ContentType::Html);
                el.after("</span>", ContentType::Html);
                Ok(())
            });
            let settings = settings
                .append_element_content_handler(remove)
                .append_element_content_handler(wrap);
            rewrite(settings, page, |bytes| out.extend_from_slice(bytes))?
        }
        "links" => {
            let print = element!("a[href]", |el| Ok(writeln!(
                out,
                "{}",
                el.get_attribute("href").unwrap_or_default()
            )?));
            rewrite(settings.append_element_content_handler(print), page, |_| {})?
        }
        "rcdom" => {
            let dom = html5ever::parse_document(RcDom::default(), Default::default())
                .from_utf8()
                .one(page);
            html5ever::serialize(
                &mut out,
                &SerializableHandle::from(dom.document),
                Default::default(),
            )?
        }
        "markdown" => {
            let converter = htmd::HtmlToMarkdown::builder()
                .skip_tags(vec!["script", "style"])
                .build();
            out = converter
                .convert(String::from_utf8_lossy(page))?
                .into_bytes()
        }
        _ => bail!("unknown job `{job}`"),
    }
    Ok(out)
}

fn rewrite(settings: Settings, page: &[u8], sink: impl FnMut(&[u8])) -> Result<()> {
    let mut rewriter = HtmlRewriter::new(settings, sink);
    rewriter.write(page)?;
    Ok(rewriter.end()?)
}
