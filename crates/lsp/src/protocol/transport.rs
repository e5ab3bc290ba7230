//! Carries messages between the editor and tower-lsp's service.
//!
//! tower-lsp's own transport stops at the first malformed message, and lets four slow requests
//! hold up an edit. This one does neither.

use std::future::poll_fn;
use std::io::{self, BufReader, Read, Write};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

use futures::{SinkExt, StreamExt};
use serde::Serialize;
use serde_json::Value;
use tokio::sync::mpsc::{self, UnboundedReceiver, UnboundedSender};
use tower_lsp_server::jsonrpc::{Error, Id, Request, Response};
use tower_lsp_server::{Loopback, LspService};
use tower_service::Service;

use super::frames;
use super::server::Server;
use crate::{Connection, Setup};

type Sink = Mutex<Box<dyn Write + Send>>;

/// Writes whole messages, from any thread.
#[derive(Clone)]
pub struct Output {
    stream: Arc<Sink>,
    log: Option<Arc<Sink>>,
}

enum Incoming {
    Request(Request),
    Response(Response),
    Malformed(Response),
}

/// Returns when the editor says `exit` or goes away.
pub fn serve(connection: Connection, setup: Setup) -> io::Result<()> {
    let Connection { input, output, log } = connection;
    let shared = |stream| Arc::new(Mutex::new(stream));
    let output = Output { stream: shared(output), log: log.map(shared) };
    let (sender, incoming) = mpsc::unbounded_channel();
    let for_log = output.clone();
    thread::Builder::new()
        .name("input".into())
        .spawn(move || read_all(input, &sender, &for_log))?;
    tokio::runtime::Builder::new_current_thread().build()?.block_on(route(incoming, output, setup));
    Ok(())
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

async fn route(mut incoming: UnboundedReceiver<Incoming>, output: Output, setup: Setup) {
    let (mut service, socket) = LspService::build(|it| Server::new(it, output.clone(), setup))
        .custom_method("window/workDoneProgress/cancel", Server::cancel_progress)
        .finish();
    let (requests, mut responses) = Loopback::split(socket);
    let for_requests = output.clone();
    tokio::spawn(requests.for_each(move |request| {
        for_requests.send(&request);
        std::future::ready(())
    }));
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
        if request.method() == "exit" || poll_fn(|it| service.poll_ready(it)).await.is_err() {
            return;
        }
        let changes_state = matches!(request.method(), "initialize" | "shutdown");
        let (answer, output) = (service.call(request), output.clone());
        // Tasks start in order, and each hands its message to the session before it first waits.
        let task = tokio::spawn(async move {
            answer.await.into_iter().flatten().for_each(|response| output.send(&response));
        });
        if changes_state {
            _ = task.await;
        }
    }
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

impl Output {
    /// A failure means that the editor has gone, which the end of the input will show.
    pub fn send(&self, message: &impl Serialize) {
        let Ok(body) = serde_json::to_vec(message) else { return };
        self.log("->", &body);
        write(&self.stream, &[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), &body]);
    }

    fn log(&self, arrow: &str, body: &[u8]) {
        self.log.iter().for_each(|log| write(log, &[arrow.as_bytes(), b" ", body, b"\n"]));
    }
}

fn write(sink: &Sink, parts: &[&[u8]]) {
    let mut stream = sink.lock().unwrap_or_else(PoisonError::into_inner);
    _ = stream.write_all(&parts.concat()).and_then(|()| stream.flush());
}
