//! JUnit XML: a suite for each module, and a case for each error and each obligation.

use tlaps_engine::run::{ModuleReport, ObligationReport, Report, Status};

use super::finding::{Finding, location, subject};
use super::markup::Escaped;

struct Case {
    name: String,
    line: u32,
    seconds: f64,
    problem: Option<Problem>,
}

struct Problem {
    /// `error`, `failure` or `skipped`.
    element: &'static str,
    code: &'static str,
    message: String,
    text: String,
}

pub fn document(report: &Report, allow_omitted: bool) -> String {
    let modules = report.modules.iter();
    let mut suites: Vec<(&str, &str, Vec<Case>)> =
        modules.map(|it| (&*it.name, &*it.path, cases(it, allow_omitted))).collect();
    if !report.unmatched.is_empty() {
        suites.push(("selection", "", report.unmatched.iter().map(|why| unmatched(why)).collect()));
    }
    let totals = counts(suites.iter().flat_map(|(_, _, cases)| cases));
    let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml += &format!("<testsuites name=\"tlaps-rs\" {totals}>\n");
    for (name, path, cases) in &suites {
        let (name, path) = (Escaped(name), Escaped(path));
        xml += &format!("  <testsuite name=\"{name}\" file=\"{path}\" {}>\n", counts(cases.iter()));
        xml.extend(cases.iter().map(|case| case.element(&name, &path)));
        xml += "  </testsuite>\n";
    }
    xml + "</testsuites>\n"
}

fn cases(module: &ModuleReport, allow_omitted: bool) -> Vec<Case> {
    let errors = module.diagnostics.iter().filter(|it| it.is_error()).map(|error| Case {
        name: format!("{} at {}", error.code, location(&error.site)),
        line: error.site.start().line,
        seconds: 0.0,
        problem: Some(Problem::new("error", &Finding::from(error))),
    });
    errors.chain(module.obligations.iter().map(|it| obligation_case(it, allow_omitted))).collect()
}

fn obligation_case(obligation: &ObligationReport, allow_omitted: bool) -> Case {
    let is_skipped = allow_omitted && obligation.status == Status::Omitted;
    let element = if is_skipped { "skipped" } else { "failure" };
    let finding = Finding::of_obligation(obligation, allow_omitted);
    Case {
        name: format!("{} at {}:{}", subject(obligation), obligation.line, obligation.column),
        line: obligation.line,
        seconds: obligation.seconds,
        problem: finding.map(|finding| Problem::new(element, &finding)),
    }
}

fn unmatched(why: &str) -> Case {
    let (element, code) = ("error", "nothing-selected");
    let problem = Problem { element, code, message: why.into(), text: String::new() };
    Case { name: why.into(), line: 1, seconds: 0.0, problem: Some(problem) }
}

fn counts<'a>(cases: impl Iterator<Item = &'a Case> + Clone) -> String {
    let problems = cases.clone().filter_map(|case| case.problem.as_ref());
    let [failures, errors, skipped] = ["failure", "error", "skipped"]
        .map(|element| problems.clone().filter(|it| it.element == element).count());
    let seconds = cases.clone().fold(0.0, |sum, case| sum + case.seconds);
    format!(
        r#"tests="{}" failures="{failures}" errors="{errors}" skipped="{skipped}" time="{seconds:.3}""#,
        cases.count()
    )
}

impl Problem {
    fn new(element: &'static str, finding: &Finding) -> Problem {
        let text = format!("{}: {}", location(&finding.diagnostic.site), finding.plain_text());
        Problem { element, code: finding.diagnostic.code, message: finding.headline(), text }
    }
}

impl Case {
    fn element(&self, module: &Escaped, path: &Escaped) -> String {
        let (name, line, seconds) = (Escaped(&self.name), self.line, self.seconds);
        let start = format!(
            r#"    <testcase name="{name}" classname="{module}" file="{path}" line="{line}" time="{seconds:.3}""#
        );
        let Some(Problem { element, code, message, text }) = &self.problem else {
            return start + "/>\n";
        };
        let (message, text) = (Escaped(message), Escaped(text));
        let problem = format!(r#"<{element} type="{code}" message="{message}">{text}</{element}>"#);
        format!("{start}>\n      {problem}\n    </testcase>\n")
    }
}
