//! The handlers. Each passes its message to the session before it awaits anything, so the session
//! sees messages in the order in which they were sent.

use std::sync::OnceLock;

use serde_json::Value;
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::*;
use tower_lsp_server::{Client, LanguageServer};

use super::capabilities::announcement;
use crate::editor::Abilities;
use crate::features::actions::{self, lenses};
use crate::features::language::{completion, hover, references, rename, structure, tokens, typing};
use crate::features::pluscal;
use crate::outbox::{Outbox, Output};
use crate::session::{self, Inbox, Session};
use crate::setup::Setup;
use crate::workspace::View;

pub struct Server {
    client: Client,
    output: Output,
    setup: Setup,
    inbox: OnceLock<Inbox>,
}

impl Server {
    pub fn new(client: Client, output: Output, setup: Setup) -> Server {
        Server { client, output, setup, inbox: OnceLock::new() }
    }

    pub async fn cancel_progress(&self, params: Value) {
        self.tell(move |session| session.cancel_progress(&params["token"]));
    }

    fn tell(&self, job: impl FnOnce(&mut Session) + Send + 'static) {
        if let Some(inbox) = self.inbox.get() {
            inbox.tell(job);
        }
    }

    async fn ask<T: Send + 'static>(
        &self,
        question: impl FnOnce(&mut Session) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let (sender, answer) = tokio::sync::oneshot::channel();
        self.tell(move |session| {
            // It is closed if the request has been cancelled meanwhile.
            if !sender.is_closed() {
                _ = sender.send(question(session));
            }
        });
        answer.await.unwrap_or_else(|_| Err(Error::internal_error()))
    }

    /// The answer is null if the document is not open.
    async fn about<T: Send + 'static>(
        &self,
        document: TextDocumentIdentifier,
        question: impl FnOnce(&View) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        self.ask(move |session| Ok(session.view(&document.uri).as_ref().and_then(question))).await
    }

    async fn at<T: Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        question: impl FnOnce(&View, u32) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let TextDocumentPositionParams { text_document, position } = place;
        self.about(text_document, move |view| question(view, view.offset(position))).await
    }
}

impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let abilities = Abilities::of(&params);
        let outbox = Outbox::new(self.client.clone(), self.output.clone(), abilities);
        let result = announcement(&abilities, self.setup.library.as_deref());
        let inbox = session::start(outbox, abilities, self.setup.clone(), &params);
        _ = self.inbox.set(inbox.map_err(|_| Error::internal_error())?);
        Ok(result)
    }

    async fn initialized(&self, _: InitializedParams) {
        self.tell(|session| session.outbox.watch_modules());
    }

    async fn shutdown(&self) -> Result<()> {
        self.tell(Session::stop);
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.tell(|session| session.open(params.text_document));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.tell(|session| session.change(params));
    }

    async fn will_save_wait_until(
        &self,
        params: WillSaveTextDocumentParams,
    ) -> Result<Option<Vec<TextEdit>>> {
        self.about(params.text_document, pluscal::before_saving).await
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.tell(move |session| session.close(&params.text_document.uri));
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        self.tell(Session::look_at_disk);
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        self.tell(move |session| session.configure(&params.settings["tlaps-rs"]));
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        self.ask(move |session| session.execute(&params).map(|()| None)).await
    }

    /// Diagnostics are pushed. The official extension pulls in order to have them sent again.
    async fn diagnostic(
        &self,
        params: DocumentDiagnosticParams,
    ) -> Result<DocumentDiagnosticReportResult> {
        self.tell(move |session| session.resend(&params.text_document.uri));
        Ok(DocumentDiagnosticReport::Full(Default::default()).into())
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let place = params.text_document_position_params;
        self.at(place, hover::hover).await
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        let place = params.text_document_position_params;
        self.at(place, |view, offset| references::definition(view, offset).map(Into::into)).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let with_declaration = params.context.include_declaration;
        let place = params.text_document_position;
        self.at(place, move |view, offset| references::references(view, offset, with_declaration))
            .await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        self.at(params.text_document_position_params, references::highlights).await
    }

    async fn prepare_rename(
        &self,
        place: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        let answer = self.at(place, |view, offset| Some(rename::prepare(view, offset))).await?;
        answer.transpose().map_err(Error::invalid_params)
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let (place, name) = (params.text_document_position, params.new_name);
        let answer =
            self.at(place, move |view, offset| Some(rename::rename(view, offset, &name))).await?;
        answer.transpose().map_err(Error::invalid_params)
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let is_unasked = params.context.is_some_and(|it| it.trigger_character.is_some());
        self.at(params.text_document_position, move |view, offset| {
            Some(completion::complete(view, offset, is_unasked).into())
        })
        .await
    }

    async fn on_type_formatting(
        &self,
        params: DocumentOnTypeFormattingParams,
    ) -> Result<Option<Vec<TextEdit>>> {
        let (place, typed) = (params.text_document_position, params.ch);
        self.at(place, move |view, offset| Some(typing::after(view, offset, &typed))).await
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        self.about(params.text_document, |view| Some(structure::outline(view))).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.about(params.text_document, |view| Some(structure::folds(view.analysis()))).await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        self.about(params.text_document, |view| {
            Some(tokens::tokens(view.analysis(), view.abilities().dialect).into())
        })
        .await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let (range, only) = (params.range, params.context.only);
        self.about(params.text_document, move |view| Some(actions::offered(view, range, only)))
            .await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.about(params.text_document, |view| Some(lenses::all(view))).await
    }
}
