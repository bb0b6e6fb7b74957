//! `--serve`: the target on loopback, with pages that reload after each build.

use crate::files::atomic::real_path;
use anyhow::{Result, anyhow};
use std::net::Ipv4Addr;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;
use tiny_http::{Header, Method, Request, Response, ResponseBox};

const VERSION_PATH: &str = "/.awb/version";
const SCRIPT_PATH: &str = "/.awb/reload.js";
/// The script polls and holds no request open, since a browser allows only a few open requests
/// across all its tabs.
const SCRIPT: &str = "{
  const seen = document.currentScript.src.split('?')[1];
  const ask = () => fetch('/.awb/version').then(answer => answer.text()).catch(() => seen)
    .then(now => now === seen ? setTimeout(ask, 300) : location.reload());
  ask();
}";

#[derive(Clone, Default)]
struct LastBuild {
    /// Differs after each build, and between two runs of the server.
    version: u128,
    error: Option<String>,
}

#[derive(Clone)]
pub struct Server {
    pub address: String,
    target: PathBuf,
    last: Arc<Mutex<LastBuild>>,
}

impl Server {
    pub fn start(port: u16, target: &Path) -> Result<Self> {
        let listener = tiny_http::Server::http((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
            anyhow!("cannot serve on port {port}: {error}: name another, or 0 for any")
        })?;
        let address = format!("http://{}/", listener.server_addr());
        let server = Self {
            address,
            target: target.to_owned(),
            last: Arc::default(),
        };
        let shared = server.clone();
        std::thread::Builder::new().spawn(move || {
            for request in listener.incoming_requests() {
                // A slow download must not hold up the other requests.
                let server = shared.clone();
                _ = std::thread::Builder::new().spawn(move || {
                    let response = server.answer(&request);
                    request.respond(with(response, "Cache-Control", "no-store"))
                });
            }
        })?;
        Ok(server)
    }

    pub fn built(&self, error: Option<String>) {
        let version = SystemTime::UNIX_EPOCH
            .elapsed()
            .unwrap_or_default()
            .as_nanos();
        *self.last.lock().unwrap_or_else(PoisonError::into_inner) = LastBuild { version, error };
    }

    fn answer(&self, request: &Request) -> ResponseBox {
        if !is_for_localhost(request) {
            return text(403, "text/plain", "This preview is only for localhost.\n");
        }
        if !matches!(request.method(), Method::Get | Method::Head) {
            return text(405, "text/plain", "This preview only gives files.\n");
        }
        let last = self
            .last
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone();
        let (path, query) = request
            .url()
            .split_at(request.url().find('?').unwrap_or(request.url().len()));
        match path {
            VERSION_PATH => return text(200, "text/plain", last.version.to_string()),
            SCRIPT_PATH => return text(200, "text/javascript", SCRIPT),
            _ => {}
        }
        self.answer_from_target(path, query, &last)
    }

    /// After a failed build, its error is shown in place of every page. Other files are still sent.
    fn answer_from_target(&self, path: &str, query: &str, last: &LastBuild) -> ResponseBox {
        let file = self.find(path);
        let kind = file.as_ref().map(|file| {
            mime_guess::from_path(file)
                .first_raw()
                .unwrap_or("application/octet-stream")
        });
        let is_page = kind.is_none_or(|kind| kind == "text/html")
            || file.as_deref().is_some_and(Path::is_dir);
        match (file, &last.error) {
            (_, Some(error)) if is_page => notice(500, "The build failed", error, last),
            (Some(folder), _) if folder.is_dir() => with(
                text(302, "text/plain", ""),
                "Location",
                &format!("/{}/{query}", path.trim_matches('/')),
            ),
            (Some(file), _) if is_page => match std::fs::read(file) {
                Ok(bytes) => page(200, bytes, last),
                Err(error) => notice(500, "The page cannot be read", &error.to_string(), last),
            },
            (Some(file), _) => match std::fs::File::open(file) {
                Ok(file) => with(
                    Response::from_file(file).boxed(),
                    "Content-Type",
                    kind.unwrap_or_default(),
                ),
                Err(error) => text(500, "text/plain", error.to_string()),
            },
            (None, _) => match self
                .find("/404.html")
                .and_then(|own| std::fs::read(own).ok())
            {
                Some(own) => page(404, own, last),
                None => notice(404, "There is no such file", path, last),
            },
        }
    }

    /// The file or folder at a URL's path, if it is inside the target and not hidden.
    fn find(&self, path: &str) -> Option<PathBuf> {
        let path = percent_encoding::percent_decode_str(path)
            .decode_utf8()
            .ok()?;
        let is_barred =
            |name: &str| name.starts_with('.') && name != ".well-known" || name.contains('\\');
        if path.split('/').any(is_barred) {
            return None;
        }
        let root = real_path(&self.target).ok()?;
        let named = root.join(path.trim_start_matches('/'));
        let candidates = if path.ends_with('/') {
            vec![named.join("index.html")]
        } else {
            vec![named.clone(), named.with_added_extension("html")]
        };
        let mut real = candidates
            .into_iter()
            .filter_map(|file| file.canonicalize().ok());
        real.find(|real| real.starts_with(&root) && (real.is_file() || real.is_dir()))
    }
}

/// By DNS rebinding, another site's name can lead here, and that site's scripts could then read the
/// preview. So a request must name this machine as its host.
fn is_for_localhost(request: &Request) -> bool {
    let Some(header) = request
        .headers()
        .iter()
        .find(|header| header.field.equiv("Host"))
    else {
        return false;
    };
    let host = header.value.as_str().split(':').next().unwrap_or("");
    host.eq_ignore_ascii_case("localhost") || host == "127.0.0.1"
}

fn with(mut response: ResponseBox, name: &str, value: &str) -> ResponseBox {
    if let Ok(header) = Header::from_bytes(name, value) {
        response.add_header(header);
    }
    response
}

fn text(status: u16, kind: &str, body: impl Into<Vec<u8>>) -> ResponseBox {
    with(
        Response::from_data(body).with_status_code(status).boxed(),
        "Content-Type",
        kind,
    )
}

/// A page with the script that reloads it. That goes at the very end, which browsers count as the
/// end of the body.
fn page(status: u16, mut bytes: Vec<u8>, last: &LastBuild) -> ResponseBox {
    let script = format!("<script src=\"{SCRIPT_PATH}?{}\"></script>", last.version);
    match bytes[..] {
        [0xff, 0xfe, ..] => bytes.extend(script.encode_utf16().flat_map(u16::to_le_bytes)),
        [0xfe, 0xff, ..] => bytes.extend(script.encode_utf16().flat_map(u16::to_be_bytes)),
        _ => bytes.extend(script.bytes()),
    }
    let is_utf8 = !bytes.is_ascii() && str::from_utf8(&bytes).is_ok();
    text(
        status,
        if is_utf8 {
            "text/html; charset=utf-8"
        } else {
            "text/html"
        },
        bytes,
    )
}

fn notice(status: u16, title: &str, detail: &str, last: &LastBuild) -> ResponseBox {
    use crate::handler::build::{h1, main, parts, pre};
    let detail = pre()
        .style("white-space", "pre-wrap")
        .style("color", "#b3261e")
        .child(detail);
    let body = main()
        .style("font", "1rem/1.5 system-ui")
        .style("margin", "3rem")
        .child(h1().child(title))
        .child(detail);
    let html = crate::Tree::sow(parts::page("en", title, (), body))
        .serialize(0)
        .unwrap_or_default();
    page(status, html.into_bytes(), last)
}
