//! `pet watch --serve`: a small server on the loopback address that shows the site.

mod news;
mod pages;
mod reply;
mod view;

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::{Arc, Mutex};

use oxhttp::Server;
use oxhttp::model::header::HOST;
use oxhttp::model::{Body, HeaderValue, Method, Request, Response, StatusCode};

use crate::diagnostic::{Result, error};
use crate::project::watch::{Touched, Watcher};
use crate::world::budget::on_large_thread;
use crate::world::lock;
use news::News;
use reply::{Describe, Drawn, Reply, Responder};
use view::View;

const DEFAULT_PORT: u16 = 7380;

/// Asks the system for any free port.
const ANY_PORT: u16 = 0;

/// A document may hold any HTML, so only pet's own script runs, and nothing is sent anywhere.
const POLICY: &str = "default-src 'none'; script-src 'self'; connect-src 'self'; \
    style-src 'self' 'unsafe-inline'; img-src 'self' data: https:; media-src 'self'; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// The running server.
pub struct Preview {
    pub port: u16,
    state: Arc<State>,
}

/// What the watch and the server's threads share.
struct State {
    news: Mutex<News>,
    /// It is locked while a newer one is made, which other requests then wait for.
    view: Mutex<Option<Arc<View>>>,
    drawn: Drawn,
    describe: Box<Describe>,
}

impl Preview {
    /// With no port given, the default is used, or any free one when that is taken.
    pub fn start(port: Option<u16>, describe: Box<Describe>) -> Result<Self> {
        let state = Arc::new(State {
            news: Mutex::default(),
            view: Mutex::default(),
            drawn: Drawn::default(),
            describe,
        });
        let started = match port {
            Some(port) => serve(port, &state),
            None => serve(DEFAULT_PORT, &state).or_else(|_| serve(ANY_PORT, &state)),
        };
        let port = started.map_err(|cause| {
            error!(
                "cannot serve on port {}: {cause}",
                port.unwrap_or(DEFAULT_PORT)
            )
            .hint("choose another with `--port`, or `--port 0` for any free one")
        })?;
        Ok(Self { port, state })
    }

    /// Tells it of changes on the disk, before the watch has dealt with them.
    pub fn notice(&self, touched: &Touched) {
        lock(&self.state.news).add_changes(touched);
    }

    /// Tells it that a round is over.
    pub fn update(&self, watcher: &Watcher) {
        lock(&self.state.news).add_round(watcher);
    }
}

impl State {
    /// Call it on a large thread, since it may render documents.
    fn reply(&self, url_path: &str) -> Reply {
        let mut newest = lock(&self.view);
        let news = lock(&self.news).take();
        if let Some(watch) = &news.watch
            && (newest.as_ref()).is_none_or(|view| view.is_outdated(watch, &news.since_request))
        {
            *newest = Some(Arc::new(View::new(watch, &news, newest.as_deref())));
        }
        let view = newest.clone();
        drop(newest);

        let watch = news.watch.iter();
        let mut errors = Vec::from_iter(watch.clone().flat_map(|watch| watch.errors.clone()));
        errors.extend(view.iter().flat_map(|view| view.errors.clone()));
        let outcomes = watch.flat_map(|watch| watch.last_good.values());
        let responder = Responder {
            pages: view.as_ref().and_then(|view| view.pages.as_deref()),
            outcomes: outcomes.map(|outcome| &**outcome).collect(),
            errors,
            drawn: &self.drawn,
            describe: &self.describe,
        };
        responder.reply(url_path)
    }
}

/// Starts the server, which gives each connection a thread. Returns its port.
fn serve(port: u16, state: &Arc<State>) -> io::Result<u16> {
    // The server cannot say which port it was given, so a free one is found first.
    let port = match port {
        ANY_PORT => TcpListener::bind((Ipv4Addr::LOCALHOST, ANY_PORT))?
            .local_addr()?
            .port(),
        port => port,
    };
    let state = state.clone();
    let server = Server::new(move |request| respond(request, &state, port));
    server.bind((Ipv4Addr::LOCALHOST, port)).spawn()?;
    Ok(port)
}

fn respond(request: &Request<Body>, state: &State, port: u16) -> Response<Body> {
    let reply = match *request.method() {
        _ if !is_local(request, port) => Reply::plain(403, "pet serves only to localhost."),
        Method::GET | Method::HEAD => {
            let path = request.uri().path();
            on_large_thread(|| state.reply(path))
                .unwrap_or_else(|problem| Reply::plain(500, &problem.message))
        }
        _ => Reply::plain(405, "The preview is read-only."),
    };
    let mut response = Response::new(match *request.method() {
        Method::HEAD => Body::empty(),
        _ => Body::from(reply.body),
    });
    *response.version_mut() = request.version();
    *response.status_mut() = StatusCode::from_u16(reply.status).unwrap_or_default();
    for (name, value) in [
        ("content-type", reply.content_type),
        ("content-security-policy", POLICY),
        ("x-content-type-options", "nosniff"),
        ("cross-origin-resource-policy", "same-origin"),
        ("cache-control", "no-store"),
    ] {
        response
            .headers_mut()
            .insert(name, HeaderValue::from_static(value));
    }
    response
}

/// A page on the web can point its own name at this address, but it cannot make the browser send
/// another `Host`.
fn is_local(request: &Request<Body>, port: u16) -> bool {
    let host = request
        .headers()
        .get(HOST)
        .and_then(|host| host.to_str().ok());
    let host = host.unwrap_or("");
    let name = host.strip_suffix(&format!(":{port}")).unwrap_or(host);
    name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost")
}
