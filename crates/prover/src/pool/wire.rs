//! The messages between a pool and its workers: a length, then that much postcard.

use std::io::{self, Read, Write};
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Fault, Usage};

#[derive(Serialize, Deserialize)]
pub struct Request {
    pub kind: String,
    #[serde(with = "serde_bytes")]
    pub job: Vec<u8>,
    pub time_limit: Duration,
    pub memory_limit: u64,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Reply {
    /// Absent in the replies that only show that the job is still running.
    pub answer: Option<Result<Vec<u8>, Fault>>,
    pub time: Duration,
    pub usage: Usage,
}

pub fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(value).expect("jobs and answers have no part that postcard refuses")
}

pub fn send(mut to: impl Write, message: &impl Serialize) -> io::Result<()> {
    let body = encode(message);
    to.write_all(&[&(body.len() as u64).to_le_bytes(), &body[..]].concat())
}

pub fn receive<Message: DeserializeOwned>(mut from: impl Read) -> io::Result<Message> {
    let mut length = [0; 8];
    from.read_exact(&mut length)?;
    let length = u64::from_le_bytes(length);
    let mut body = Vec::with_capacity(length.min(1 << 20) as usize);
    from.take(length).read_to_end(&mut body)?;
    postcard::from_bytes(&body).map_err(io::Error::other)
}
