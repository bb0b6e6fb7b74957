//! Parsing and changing URLs.

use crate::script::text::Text;
use rquickjs::{Function, Object};
use url::{Url, form_urlencoded, quirks};

/// A URL's parts, in the order of `URL_PARTS` in `js/bridge.js`.
fn parts(url: &Url) -> Vec<String> {
    let parts = [
        quirks::protocol,
        quirks::username,
        quirks::password,
        quirks::host,
        quirks::hostname,
        quirks::port,
        quirks::pathname,
        quirks::search,
        quirks::hash,
    ];
    [url.to_string(), quirks::origin(url)]
        .into_iter()
        .chain(parts.map(|part| part(url).to_owned()))
        .collect()
}

fn parse_url(url: Text, base: Option<Text>) -> Option<Vec<String>> {
    let base = base.map(|base| Url::parse(&base)).transpose().ok()?;
    Some(parts(
        &Url::options().base_url(base.as_ref()).parse(&url).ok()?,
    ))
}

/// As the standard says, a value that does not fit leaves the URL as it was.
fn set_url_part(href: Text, part: Text, value: Text) -> Option<Vec<String>> {
    let url = &mut Url::parse(&href).ok()?;
    match &*part {
        "protocol" => _ = quirks::set_protocol(url, &value),
        "username" => _ = quirks::set_username(url, &value),
        "password" => _ = quirks::set_password(url, &value),
        "host" => _ = quirks::set_host(url, &value),
        "hostname" => _ = quirks::set_hostname(url, &value),
        "port" => _ = quirks::set_port(url, &value),
        "pathname" => quirks::set_pathname(url, &value),
        "search" => quirks::set_search(url, &value),
        "hash" => quirks::set_hash(url, &value),
        _ => {}
    }
    Some(parts(url))
}

fn parse_query(query: Text) -> Vec<Vec<String>> {
    form_urlencoded::parse(query.as_bytes())
        .map(|(name, value)| vec![name.into(), value.into()])
        .collect()
}

fn write_query(pairs: Vec<Vec<Text>>) -> String {
    let pairs = pairs
        .iter()
        .filter_map(|pair| Some((&**pair.first()?, &**pair.get(1)?)));
    form_urlencoded::Serializer::new(String::new())
        .extend_pairs(pairs)
        .finish()
}

fn file_url(path: Text) -> Option<String> {
    let absolute = std::path::absolute(&*path).ok()?;
    // Only parsing it takes out each `..`.
    let url = Url::from_file_path(absolute).ok()?;
    Url::parse(url.as_str()).ok().map(String::from)
}

pub fn install(host: &Object) -> rquickjs::Result<()> {
    let ctx = || host.ctx().clone();
    host.set("parseUrl", Function::new(ctx(), parse_url)?)?;
    host.set("setUrlPart", Function::new(ctx(), set_url_part)?)?;
    host.set("parseQuery", Function::new(ctx(), parse_query)?)?;
    host.set("writeQuery", Function::new(ctx(), write_query)?)?;
    host.set("fileUrl", Function::new(ctx(), file_url)?)
}
