//! An editor, as far as a test needs one.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};

use super::module;
use crate::support::Project;

pub struct Client {
    pub project: Project,
    pub server: Child,
    pub initialized: Value,
    /// Everything that the server has sent and that has been read.
    pub received: Vec<Value>,
    /// By module name, with versions.
    texts: HashMap<String, (String, i64)>,
    messages: Receiver<Value>,
    requests_sent: i64,
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

pub fn read_message(input: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        input.read_line(&mut header).ok().filter(|length| *length > 0)?;
    }
    let length = header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap();
    serde_json::from_reader(input.take(length)).ok()
}

pub fn framed(body: impl ToString) -> String {
    let body = body.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

impl Client {
    /// A server that has been told nothing yet.
    pub fn spawn(flags: &str) -> Client {
        let project = Project::empty();
        let cache = if flags.contains("--cache-dir") { "" } else { "--no-cache" };
        let mut command = project.command(&format!("lsp --threads 1 {cache} {flags}"));
        command.env("XDG_CACHE_HOME", project.path(".cache"));
        let mut server = command.stdin(Stdio::piped()).stderr(Stdio::inherit()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output)).try_for_each(|it| sender.send(it))
        });
        let (initialized, received, texts) = Default::default();
        Client { project, server, initialized, received, texts, messages, requests_sent: 0 }
    }

    pub fn start(flags: &str, options: Value) -> Client {
        let mut client = Client::spawn(flags);
        client.initialize(options);
        client
    }

    /// As our own extension starts it, with module `M` open.
    pub fn with(flags: &str, body: &str) -> Client {
        let mut client = Client::start(flags, json!({ "goals": true }));
        client.open("M", body);
        client
    }

    pub fn initialize(&mut self, options: Value) {
        let kinds = json!({ "codeActionKind": { "valueSet": [] } });
        let capabilities = json!({
            "window": { "workDoneProgress": true },
            "workspace": {
                "applyEdit": true,
                "workspaceEdit": { "documentChanges": true },
                "didChangeWatchedFiles": { "dynamicRegistration": true },
                "codeLens": { "refreshSupport": true },
            },
            "textDocument": {
                "hover": { "contentFormat": ["markdown"] },
                "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
                "codeAction": { "codeActionLiteralSupport": kinds },
            },
        });
        self.initialize_with(capabilities, options);
    }

    pub fn initialize_with(&mut self, capabilities: Value, options: Value) {
        let root = format!("file://{}", self.project.path("").display());
        let params = json!({ "capabilities": capabilities, "rootUri": root, "initializationOptions": options });
        self.initialized = self.request("initialize", params);
        self.notify("initialized", json!({}));
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.server.stdin.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.write(framed(json!({ "jsonrpc": "2.0", "method": method, "params": params })));
    }

    /// The whole response.
    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.requests_sent += 1;
        let (id, start) = (self.requests_sent, self.received.len());
        self.write(framed(
            json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }),
        ));
        self.since(start, |it| it["id"] == id && it.get("method").is_none())
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let response = self.call(method, params);
        assert_eq!(response.get("error"), None);
        response["result"].clone()
    }

    /// The first such message from number `start` on. The deadline only ends a broken test.
    #[track_caller]
    pub fn since(&mut self, start: usize, is_wanted: impl Fn(&Value) -> bool) -> Value {
        for index in start.. {
            if index == self.received.len() {
                self.receive();
            }
            if is_wanted(&self.received[index]) {
                return self.received[index].clone();
            }
        }
        unreachable!()
    }

    #[track_caller]
    fn receive(&mut self) {
        let Ok(message) = self.messages.recv_timeout(Duration::from_secs(60)) else {
            let last = &self.received[self.received.len().saturating_sub(4)..];
            panic!("nothing more came after {}", json!(last));
        };
        if message.get("method").is_some() && message.get("id").is_some() {
            let result =
                (message["method"] == "workspace/applyEdit").then(|| json!({ "applied": true }));
            self.write(framed(json!({ "jsonrpc": "2.0", "id": message["id"], "result": result })));
        }
        self.received.push(message);
    }

    /// The parameters of the latest `method` that `is_about` the right thing, once they are wanted.
    #[track_caller]
    pub fn latest(
        &mut self,
        method: &str,
        is_about: impl Fn(&Value) -> bool,
        is_wanted: impl Fn(&Value) -> bool,
    ) -> Value {
        let is_one = |it: &Value| it["method"] == method && is_about(&it["params"]);
        let start = self.received.iter().rposition(is_one).unwrap_or(0);
        self.since(start, |it| is_one(it) && is_wanted(&it["params"]))["params"].clone()
    }

    #[track_caller]
    pub fn wait_for(&mut self, method: &str, is_wanted: impl Fn(&Value) -> bool) -> Value {
        self.latest(method, |_| true, is_wanted)
    }

    pub fn uri(&self, name: &str) -> String {
        let name = name.split('/').map(|it| utf8_percent_encode(it, NON_ALPHANUMERIC).to_string());
        format!("file://{}.tla", self.project.path(&name.collect::<Vec<_>>().join("/")).display())
    }

    pub fn document(&self, name: &str) -> Value {
        json!({ "uri": self.uri(name), "version": self.texts[name].1 })
    }

    pub fn text(&self, name: &str) -> String {
        self.texts[name].0.clone()
    }

    pub fn open(&mut self, name: &str, body: &str) {
        self.open_text(name, module(name.rsplit('/').next().unwrap(), body));
    }

    pub fn open_text(&mut self, name: &str, text: String) {
        let item =
            json!({ "uri": self.uri(name), "languageId": "tlaplus", "version": 1, "text": text });
        self.texts.insert(name.into(), (text, 1));
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    pub fn set_text(&mut self, name: &str, text: String) {
        self.texts.insert(name.into(), (text.clone(), self.texts[name].1 + 1));
        let params =
            json!({ "textDocument": self.document(name), "contentChanges": [{ "text": text }] });
        self.notify("textDocument/didChange", params);
    }

    #[track_caller]
    pub fn edit(&mut self, name: &str, old: &str, new: &str) {
        assert!(self.text(name).contains(old), "no {old} in {}", self.text(name));
        self.set_text(name, self.text(name).replacen(old, new, 1));
    }

    /// Where the `$` is in `marked`, which without it is a part of the module.
    #[track_caller]
    pub fn position(&self, name: &str, marked: &str) -> Value {
        let text = self.text(name);
        let start = text.find(&marked.replace('$', "")).expect("the text occurs");
        let before = &text[..start + marked.find('$').unwrap_or(0)];
        let line = before.rsplit('\n').next().unwrap();
        json!({ "line": before.matches('\n').count(), "character": line.encode_utf16().count() })
    }

    #[track_caller]
    pub fn range(&self, marked: &str) -> Value {
        json!({ "start": self.position("M", marked), "end": self.position("M", marked) })
    }

    /// The parameters of a request about a place in `M`, with any others.
    #[track_caller]
    pub fn at(&self, marked: &str, mut others: Value) -> Value {
        others["textDocument"] = self.document("M");
        others["position"] = self.position("M", marked);
        others
    }

    #[track_caller]
    pub fn execute(&mut self, command: &str, marked: &str) {
        let arguments = json!([self.document("M"), self.range(marked)]);
        let params = json!({ "command": command, "arguments": arguments });
        assert_eq!(self.request("workspace/executeCommand", params), Value::Null);
    }

    /// Makes a workspace edit, opening the files that it names.
    pub fn apply(&mut self, edit: &Value) {
        for file in edit["documentChanges"].as_array().unwrap() {
            let name = self.name_of(&file["textDocument"]["uri"]);
            match self.texts.get(&name) {
                Some((_, version)) => assert_eq!(file["textDocument"]["version"], *version),
                None => self.open_text(&name, self.project.read(&format!("{name}.tla"))),
            }
            self.apply_edits(&name, &file["edits"]);
        }
    }

    pub fn apply_edits(&mut self, name: &str, edits: &Value) {
        let mut text = self.text(name);
        for edit in edits.as_array().unwrap().iter().rev() {
            let [start, end] = ["start", "end"].map(|it| offset(&text, &edit["range"][it]));
            text.replace_range(start..end, edit["newText"].as_str().unwrap());
        }
        self.set_text(name, text);
    }

    /// Runs a command, and makes the edit that it ends in.
    #[track_caller]
    pub fn run_to_edit(&mut self, command: &Value) {
        let start = self.received.len();
        self.request("workspace/executeCommand", command.clone());
        let request = self.since(start, |it| it["method"] == "workspace/applyEdit");
        self.apply(&request["params"]["edit"]);
    }

    pub fn actions(&mut self, marked: &str) -> Value {
        let (document, range) = (self.document("M"), self.range(marked));
        let params =
            json!({ "textDocument": document, "range": range, "context": { "diagnostics": [] } });
        self.request("textDocument/codeAction", params)
    }

    /// Takes the action whose title starts so.
    #[track_caller]
    pub fn take(&mut self, marked: &str, title: &str) {
        let all = self.actions(marked);
        let titles = each(&all, "title");
        let found = titles.iter().position(|it| it.starts_with(title));
        let action = &all[found.unwrap_or_else(|| panic!("only {titles:?}"))];
        match action.get("edit") {
            Some(edit) => self.apply(edit),
            None => self.run_to_edit(&action["command"]),
        }
    }

    /// The command of each lens of `M`.
    pub fn lenses(&mut self) -> Value {
        let params = json!({ "textDocument": self.document("M") });
        let lenses = self.request("textDocument/codeLens", params);
        lenses.as_array().unwrap().iter().map(|lens| lens["command"].clone()).collect()
    }

    /// `text type` for each semantic token on a line of `M`, counted from 0.
    pub fn tokens_of_line(&mut self, wanted: usize) -> Vec<String> {
        let legend = self.initialized["capabilities"]["semanticTokensProvider"]["legend"].clone();
        let tokens = self.request("textDocument/semanticTokens/full", self.at("", json!({})));
        let data: Vec<usize> = serde_json::from_value(tokens["data"].clone()).unwrap();
        let units: Vec<u16> = self.text("M").lines().nth(wanted).unwrap().encode_utf16().collect();
        let (mut line, mut start, mut found) = (0, 0, Vec::new());
        for token in data.chunks(5) {
            (line, start) = (line + token[0], token[1] + if token[0] == 0 { start } else { 0 });
            if line == wanted {
                let text = String::from_utf16(&units[start..start + token[2]]).unwrap();
                found.push(format!("{text} {}", legend["tokenTypes"][token[3]].as_str().unwrap()));
            }
        }
        found
    }

    /// Puts the cursor there, and waits for the goal to be as wanted.
    #[track_caller]
    pub fn goal_at(&mut self, marked: &str, is_wanted: impl Fn(&Value) -> bool) -> Value {
        self.execute("tlaps-rs.currentProofStep.set.lsp", marked);
        self.wait_for("tlaps-rs/goal", |it| is_wanted(&it[0]))[0].clone()
    }

    /// Nothing is left to prove in `M`, and it has no diagnostics.
    #[track_caller]
    pub fn expect_all_proved(&mut self) {
        let status = self.settled();
        let is_proved = each(&status["markers"], "status").iter().all(|it| *it == "proved");
        assert!(is_proved, "{} in\n{}", marks(&status), self.text("M"));
        assert_eq!(self.diagnostics("M", |_| true), "");
    }

    pub fn name_of(&self, uri: &Value) -> String {
        let file = uri.as_str().unwrap().rsplit('/').next().unwrap();
        percent_decode_str(file.trim_end_matches(".tla")).decode_utf8().unwrap().into()
    }

    /// The status of a module's current version, once it is wanted.
    #[track_caller]
    pub fn status(&mut self, name: &str, is_wanted: impl Fn(&Value) -> bool) -> Value {
        let (uri, version) = (self.uri(name), self.texts[name].1);
        let is_current = |it: &Value| it["version"] == version && is_wanted(it);
        self.latest("tlaps-rs/status", |it| it["uri"] == uri, is_current)
    }

    #[track_caller]
    pub fn settled(&mut self) -> Value {
        self.status("M", |it| it["busy"] == false)
    }

    /// `line: code` for each diagnostic of a module's current version, once they are wanted.
    #[track_caller]
    pub fn diagnostics(&mut self, name: &str, is_wanted: impl Fn(&str) -> bool) -> String {
        let (uri, version) = (self.uri(name), json!(self.texts.get(name).map(|it| it.1)));
        let is_current =
            |it: &Value| it["version"] == version && is_wanted(&listed(&it["diagnostics"], "code"));
        let found =
            self.latest("textDocument/publishDiagnostics", |it| it["uri"] == uri, is_current);
        listed(&found["diagnostics"], "code")
    }
}

fn offset(text: &str, position: &Value) -> usize {
    let [line, character] = ["line", "character"].map(|it| position[it].as_u64().unwrap() as usize);
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    let units: Vec<u16> = text[start..].encode_utf16().take(character).collect();
    start + String::from_utf16(&units).unwrap().len()
}

/// `line: field` for each of some things with ranges.
pub fn listed(things: &Value, field: &str) -> String {
    let line = |it: &Value| it["range"]["start"]["line"].as_u64().unwrap() + 1;
    let show = |it: &Value| format!("{}: {}", line(it), it[field].as_str().unwrap());
    things.as_array().unwrap().iter().map(show).collect::<Vec<_>>().join(", ")
}

pub fn marks(status: &Value) -> String {
    listed(&status["markers"], "status")
}

/// One field of each.
pub fn each<'a>(things: &'a Value, field: &str) -> Vec<&'a str> {
    things.as_array().unwrap().iter().map(|it| it[field].as_str().unwrap_or_default()).collect()
}
