//! Frames messages and writes them.

use std::io::Write;
use std::sync::{Arc, Mutex, PoisonError};

use serde::Serialize;

type Stream = Box<dyn Write + Send>;
type Sink = Mutex<Stream>;

/// Writes whole messages, from any thread.
#[derive(Clone)]
pub struct Output {
    stream: Arc<Sink>,
    log: Option<Arc<Sink>>,
}

impl Output {
    pub fn new(stream: Stream, log: Option<Stream>) -> Output {
        let shared = |stream| Arc::new(Mutex::new(stream));
        Output { stream: shared(stream), log: log.map(shared) }
    }

    /// A failure means that the editor has gone, which the end of the input will show.
    pub fn send(&self, message: &impl Serialize) {
        let Ok(body) = serde_json::to_vec(message) else { return };
        self.log("->", &body);
        write(&self.stream, &[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), &body]);
    }

    pub fn log(&self, arrow: &str, body: &[u8]) {
        self.log.iter().for_each(|log| write(log, &[arrow.as_bytes(), b" ", body, b"\n"]));
    }
}

fn write(sink: &Sink, parts: &[&[u8]]) {
    let mut stream = sink.lock().unwrap_or_else(PoisonError::into_inner);
    _ = stream.write_all(&parts.concat()).and_then(|()| stream.flush());
}
