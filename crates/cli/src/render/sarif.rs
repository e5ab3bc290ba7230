//! SARIF 2.1.0, for code scanning.

use std::collections::BTreeSet;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use tlaps_engine::run::Report;
use tlaps_semantics::Site;

use super::codes::describe;
use super::finding::{Finding, findings};

const NOT_IN_PATHS: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

pub fn document(report: &Report, allow_omitted: bool) -> Value {
    let findings: Vec<Finding> = findings(report, allow_omitted).collect();
    let codes: BTreeSet<&str> = findings.iter().map(|finding| finding.diagnostic.code).collect();
    let rules: Vec<Value> = codes.into_iter().map(rule).collect();
    let notification = |why: &String| json!({ "level": "error", "message": message(why) });
    let notifications: Vec<Value> = report.unmatched.iter().map(notification).collect();
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": {
                "driver": { "name": "tlaps-rs", "version": env!("CARGO_PKG_VERSION"), "rules": rules }
            },
            "invocations": [{
                "executionSuccessful": !report.interrupted && notifications.is_empty(),
                "toolExecutionNotifications": notifications,
            }],
            "columnKind": "unicodeCodePoints",
            "results": findings.iter().map(result).collect::<Vec<_>>(),
        }],
    })
}

fn rule(code: &str) -> Value {
    let description = describe(code);
    json!({
        "id": code,
        "shortDescription": message(description.summary()),
        "fullDescription": message(&description.cause),
        "help": message(description.help),
    })
}

/// In a message, `{0}` would be a placeholder and `[text](target)` a link.
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}").replace("](", "] (") })
}

fn result(finding: &Finding) -> Value {
    let diagnostic = &finding.diagnostic;
    let related = diagnostic.related.iter().enumerate().map(|(id, related)| {
        json!({ "id": id, "physicalLocation": place(&related.site), "message": message(&related.label) })
    });
    json!({
        "ruleId": diagnostic.code,
        "level": if diagnostic.is_error() { "error" } else { "warning" },
        "message": message(&finding.plain_text()),
        "locations": [{ "physicalLocation": place(&diagnostic.site) }],
        "relatedLocations": related.collect::<Vec<_>>(),
    })
}

fn place(site: &Site) -> Value {
    let path = super::repository_path(site);
    let scheme = if path.starts_with('/') { "file://" } else { "" };
    let (start, end) = (site.start(), site.source.lines().position(site.span.end));
    json!({
        "artifactLocation": { "uri": format!("{scheme}{}", utf8_percent_encode(&path, NOT_IN_PATHS)) },
        "region": {
            "startLine": start.line,
            "startColumn": start.column,
            "endLine": end.line,
            "endColumn": end.column,
        },
    })
}
