//! Carries messages between the editor and tower-lsp's service.
//!
//! tower-lsp's own transport stops at the first malformed message, and lets four slow requests
//! hold up an edit. This one does neither.

use std::future::poll_fn;
use std::io::{self, BufReader, Read};
use std::thread;

use futures::{SinkExt, StreamExt};
use serde_json::Value;
use tokio::sync::mpsc::{self, UnboundedReceiver, UnboundedSender};
use tower_lsp_server::jsonrpc::{Error, Id, Request, Response};
use tower_lsp_server::{Loopback, LspService};
use tower_service::Service;

use super::frames;
use super::server::Server;
use crate::outbox::Output;
use crate::setup::{Connection, Setup};

/// How the talk with the editor ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It said `shutdown` and then `exit`, or it went away.
    Orderly,
    /// The protocol asks for exit code 1 then.
    ExitWithoutShutdown,
}

enum Incoming {
    Request(Request),
    Response(Response),
    Malformed(Response),
}

/// Returns when the editor says `exit` or goes away.
pub fn serve(connection: Connection, setup: Setup) -> io::Result<()> {
    serve_until_exit(connection, setup).map(drop)
}

/// As [`serve`], and says how it ended.
pub fn serve_until_exit(connection: Connection, setup: Setup) -> io::Result<Ending> {
    let Connection { input, output, log } = connection;
    let output = Output::new(output, log);
    let (sender, incoming) = mpsc::unbounded_channel();
    let for_log = output.clone();
    thread::Builder::new()
        .name("input".into())
        .spawn(move || read_all(input, &sender, &for_log))?;
    let runtime = tokio::runtime::Builder::new_current_thread().build()?;
    Ok(runtime.block_on(route(incoming, output, setup)))
}

fn read_all(input: impl Read, sender: &UnboundedSender<Incoming>, output: &Output) {
    let mut input = BufReader::new(input);
    while let Ok(Some(body)) = frames::read(&mut input) {
        output.log("<-", &body);
        if sender.send(Incoming::parse(&body)).is_err() {
            return;
        }
    }
}

async fn route(mut incoming: UnboundedReceiver<Incoming>, output: Output, setup: Setup) -> Ending {
    let (mut service, socket) = LspService::build(|it| Server::new(it, output.clone(), setup))
        .custom_method("window/workDoneProgress/cancel", Server::cancel_progress)
        .finish();
    let (requests, mut responses) = Loopback::split(socket);
    let for_requests = output.clone();
    tokio::spawn(requests.for_each(move |request| {
        for_requests.send(&request);
        std::future::ready(())
    }));
    let mut is_shut_down = false;
    while let Some(message) = incoming.recv().await {
        let request = match message {
            Incoming::Request(request) => request,
            Incoming::Response(response) => {
                _ = responses.send(response).await;
                continue;
            }
            Incoming::Malformed(complaint) => {
                output.send(&complaint);
                continue;
            }
        };
        match (request.method(), request.id()) {
            ("exit", _) if is_shut_down => break,
            ("exit", _) => return Ending::ExitWithoutShutdown,
            // tower-lsp would leave it unanswered.
            (method, Some(id)) if method.starts_with("$/") => {
                output.send(&Response::from_error(id.clone(), Error::method_not_found()));
                continue;
            }
            _ => {}
        }
        if poll_fn(|it| service.poll_ready(it)).await.is_err() {
            break;
        }
        let is_shutdown = request.method() == "shutdown";
        let changes_state = is_shutdown || request.method() == "initialize";
        let (answer, output) = (service.call(request), output.clone());
        // Tasks start in order, and each hands its message to the session before it first waits.
        let task = tokio::spawn(async move {
            let response = answer.await.ok().flatten();
            response.inspect(|response| output.send(response)).is_some_and(|it| it.is_ok())
        });
        if changes_state {
            is_shut_down |= task.await.unwrap_or(false) && is_shutdown;
        }
    }
    Ending::Orderly
}

impl Incoming {
    fn parse(body: &[u8]) -> Incoming {
        let Ok(message) = serde_json::from_slice::<Value>(body) else {
            return Incoming::Malformed(Response::from_error(Id::Null, Error::parse_error()));
        };
        let id = serde_json::from_value(message["id"].clone()).unwrap_or(Id::Null);
        let parsed = match message.get("method") {
            Some(_) => serde_json::from_value(message).map(Incoming::Request),
            None => serde_json::from_value(message).map(Incoming::Response),
        };
        parsed.unwrap_or(Incoming::Malformed(Response::from_error(id, Error::invalid_request())))
    }
}
