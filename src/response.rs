//! A page as an axum response.

use crate::handler::build::Tag;
use crate::{Dom, Layout, Tree};
use axum_core::response::{IntoResponse, Response};
use http::StatusCode;
use http::header::CONTENT_TYPE;

/// HTML in UTF-8. A tree that has failed gives status 500 with no detail for the visitor, and
/// its [`Error`](crate::Error) is among the response's extensions for a layer to log.
///
/// ```
/// use awb::Tree;
/// use axum_core::response::IntoResponse;
///
/// let response = Tree::sow("<p>Oak").into_response();
/// assert_eq!(response.headers()["content-type"], "text/html; charset=utf-8");
/// assert_eq!(Tree::sow("<p>").map(|el| el.rename("<")).into_response().status(), 500);
/// ```
impl IntoResponse for Tree {
    fn into_response(self) -> Response {
        match self.serialize(Layout::SOURCE) {
            Ok(html) => ([(CONTENT_TYPE, "text/html; charset=utf-8")], html).into_response(),
            Err(error) => {
                let mut response = StatusCode::INTERNAL_SERVER_ERROR.into_response();
                response.extensions_mut().insert(error);
                response
            }
        }
    }
}

impl IntoResponse for Dom {
    fn into_response(self) -> Response {
        Tree::from(Ok(self)).into_response()
    }
}

impl IntoResponse for Tag {
    fn into_response(self) -> Response {
        Tree::sow(self).into_response()
    }
}

impl IntoResponse for crate::handler::Content {
    fn into_response(self) -> Response {
        Tree::sow(self).into_response()
    }
}
