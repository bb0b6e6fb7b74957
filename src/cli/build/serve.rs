//! `--serve`: the target on loopback, with pages that reload after each build.

use super::content_type::{is_utf8_page, kind_of, kind_with_charset};
use crate::files::atomic::real_path;
use anyhow::{Result, anyhow};
use axum::Router;
use axum::body::Body;
use axum::extract::{Request, State};
use axum::http::{HeaderValue, Method, StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use mime_guess::mime;
use std::net::{Ipv4Addr, TcpListener};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;
use tower_http::services::ServeFile;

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

enum Answer {
    Ready(Response),
    /// A file that is sent as it is, whole or in the part that was asked for.
    File(ServeFile),
}

impl Server {
    pub fn start(port: u16, target: &Path) -> Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
            anyhow!("cannot serve on port {port}: {error}: name another, or 0 for any")
        })?;
        let server = Self {
            address: format!("http://{}/", listener.local_addr()?),
            target: target.to_owned(),
            last: Arc::default(),
        };
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()?;
        listener.set_nonblocking(true)?;
        let listener = runtime.block_on(async { tokio::net::TcpListener::from_std(listener) })?;
        let routes = Router::new().fallback(respond).with_state(server.clone());
        std::thread::Builder::new()
            .spawn(move || runtime.block_on(axum::serve(listener, routes).into_future()))?;
        Ok(server)
    }

    pub fn built(&self, error: Option<String>) {
        let version = SystemTime::UNIX_EPOCH
            .elapsed()
            .unwrap_or_default()
            .as_nanos();
        *self.last.lock().unwrap_or_else(PoisonError::into_inner) = LastBuild { version, error };
    }

    fn answer(&self, uri: &Uri) -> Answer {
        let last = self
            .last
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone();
        match uri.path() {
            VERSION_PATH => Answer::Ready(last.version.to_string().into_response()),
            SCRIPT_PATH => {
                let kind = [(header::CONTENT_TYPE, "text/javascript; charset=utf-8")];
                Answer::Ready((kind, SCRIPT).into_response())
            }
            path => match self.find(path) {
                Some(file) if file.is_file() && kind_of(&file) != mime::TEXT_HTML => {
                    Answer::File(ServeFile::new_with_mime(&file, &kind_with_charset(&file)))
                }
                found => Answer::Ready(self.page_for(uri, found.as_deref(), &last)),
            },
        }
    }

    /// After a failed build, its error is shown in place of every page.
    fn page_for(&self, uri: &Uri, found: Option<&Path>, last: &LastBuild) -> Response {
        const FAILED: StatusCode = StatusCode::INTERNAL_SERVER_ERROR;
        if let Some(error) = &last.error {
            return notice(FAILED, "The build failed", error, last);
        }
        let Some(file) = found else {
            let own = self.find("/404.html");
            return match own.and_then(|own| std::fs::read(own).ok()) {
                Some(own) => page(StatusCode::NOT_FOUND, own, last),
                None => notice(
                    StatusCode::NOT_FOUND,
                    "There is no such file",
                    uri.path(),
                    last,
                ),
            };
        };
        if file.is_dir() {
            let query = uri.query().map(|query| format!("?{query}"));
            let folder = uri.path().trim_matches('/');
            let location = format!("/{folder}/{}", query.unwrap_or_default());
            return (StatusCode::FOUND, [(header::LOCATION, location)]).into_response();
        }
        match std::fs::read(file) {
            Ok(bytes) => page(StatusCode::OK, bytes, last),
            Err(error) => notice(FAILED, "The page cannot be read", &error.to_string(), last),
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
        } else if named.is_dir() && !named.join("index.html").exists() {
            vec![named.with_added_extension("html"), named]
        } else {
            vec![named.clone(), named.with_added_extension("html")]
        };
        let mut real = candidates
            .into_iter()
            .filter_map(|file| file.canonicalize().ok());
        real.find(|real| real.starts_with(&root) && (real.is_file() || real.is_dir()))
    }
}

async fn respond(State(server): State<Server>, request: Request) -> Response {
    let mut response = if !is_for_localhost(&request) {
        (
            StatusCode::FORBIDDEN,
            "This preview is only for localhost.\n",
        )
            .into_response()
    } else if !matches!(*request.method(), Method::GET | Method::HEAD) {
        (
            StatusCode::METHOD_NOT_ALLOWED,
            "This preview only gives files.\n",
        )
            .into_response()
    } else {
        let failed = |error: std::io::Error| {
            (StatusCode::INTERNAL_SERVER_ERROR, error.to_string()).into_response()
        };
        send(server, request).await.unwrap_or_else(failed)
    };
    let no_store = HeaderValue::from_static("no-store");
    response
        .headers_mut()
        .insert(header::CACHE_CONTROL, no_store);
    response
}

async fn send(server: Server, request: Request) -> std::io::Result<Response> {
    let uri = request.uri().clone();
    // A slow disk must not hold up the other requests.
    match tokio::task::spawn_blocking(move || server.answer(&uri)).await? {
        Answer::Ready(response) => Ok(response),
        Answer::File(file) => {
            let mut file = file.ignore_multi_range_requests(true);
            Ok(file.try_call(request).await?.map(Body::new))
        }
    }
}

/// By DNS rebinding, another site's name can lead here, and that site's scripts could then read the
/// preview. So a request must name this machine as its host.
fn is_for_localhost(request: &Request) -> bool {
    let header = request.headers().get(header::HOST);
    let Some(host_and_port) = header.and_then(|value| value.to_str().ok()) else {
        return false;
    };
    let host = host_and_port.split(':').next().unwrap_or("");
    host.eq_ignore_ascii_case("localhost") || host == "127.0.0.1"
}

/// A page with the script that reloads it. That goes at the very end, which browsers count as the
/// end of the body.
fn page(status: StatusCode, mut bytes: Vec<u8>, last: &LastBuild) -> Response {
    let script = format!("<script src=\"{SCRIPT_PATH}?{}\"></script>", last.version);
    match bytes[..] {
        [0xff, 0xfe, ..] => bytes.extend(script.encode_utf16().flat_map(u16::to_le_bytes)),
        [0xfe, 0xff, ..] => bytes.extend(script.encode_utf16().flat_map(u16::to_be_bytes)),
        _ => bytes.extend(script.bytes()),
    }
    let kind = if is_utf8_page(&bytes) {
        "text/html; charset=utf-8"
    } else {
        "text/html"
    };
    (status, [(header::CONTENT_TYPE, kind)], bytes).into_response()
}

fn notice(status: StatusCode, title: &str, detail: &str, last: &LastBuild) -> Response {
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
