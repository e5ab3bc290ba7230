//! Workers that die, hang or overrun, runs that are stopped, and output that nobody reads.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Child;

use crate::support::{ENDLESS, Finished, Project, signal, wait_until};

/// One worker takes the larger, endless obligation first.
fn endless_then_easy() -> Project {
    Project::new(&format!(
        "EXTENDS Naturals\n{ENDLESS}\nTHEOREM \\A n \\in Nat : n + 1 > 0 OBVIOUS"
    ))
}

fn start(project: &Project, flags: &str) -> Child {
    project.command(&format!("prove M.tla --format json --stretch 1000 {flags}")).spawn().unwrap()
}

fn finish(run: Child) -> Finished {
    run.wait_with_output().unwrap().into()
}

/// The fields of `/proc/<id>/stat` after the name: the state, the parent, and so on.
fn status(process: u32) -> Option<Vec<String>> {
    let text = fs::read_to_string(format!("/proc/{process}/stat")).ok()?;
    Some(text.rsplit_once(") ")?.1.split(' ').map(str::to_owned).collect())
}

fn is_gone(process: u32) -> bool {
    status(process).is_none_or(|fields| fields[0] == "Z")
}

/// The worker of `run` that has been proving for a good while.
pub fn busy_worker(run: &Child) -> u32 {
    let is_busy = |fields: Vec<String>| {
        fields[0] != "Z"
            && fields[1] == run.id().to_string()
            && fields[11].parse::<u32>().unwrap() >= 15
    };
    wait_until(|| {
        let names = fs::read_dir("/proc").unwrap().flatten().map(|entry| entry.file_name());
        names
            .filter_map(|name| name.to_str()?.parse().ok())
            .find(|id| status(*id).is_some_and(is_busy))
    })
}

#[track_caller]
fn assert_costs_one_obligation(run: Finished, reason: &str, detail: &str) {
    let run = run.exits(10);
    assert_eq!(run.statuses(), "3: unknown, 4: proved");
    let lost = &run.all("obligations")[0];
    assert_eq!(lost["reason"], reason);
    assert!(lost["detail"].as_str().unwrap().contains(detail), "{lost}");
}

#[test]
fn a_worker_that_is_killed_twice_costs_one_obligation() {
    for (fatal, detail) in [(libc::SIGKILL, "was killed"), (libc::SIGTERM, "SIGTERM")] {
        let project = endless_then_easy();
        let run = start(&project, "--threads 1");
        let first = busy_worker(&run);
        signal(first, fatal);
        wait_until(|| is_gone(first).then_some(()));
        signal(busy_worker(&run), fatal);
        assert_costs_one_obligation(finish(run), "crash", detail);
    }
}

#[test]
fn a_worker_that_crashes_is_not_given_the_job_again() {
    let project = endless_then_easy();
    let run = start(&project, "--threads 1");
    signal(busy_worker(&run), libc::SIGUSR1);
    assert_costs_one_obligation(finish(run), "crash", "SIGUSR1");
}

#[test]
fn a_worker_that_aborts_is_our_bug_and_costs_one_obligation() {
    let project = endless_then_easy();
    let run = start(&project, "--threads 1");
    signal(busy_worker(&run), libc::SIGABRT);
    assert_eq!(finish(run).exits(70).statuses(), "3: unknown, 4: proved");
}

#[test]
fn a_worker_that_hangs_costs_one_obligation() {
    let project = endless_then_easy();
    let run = start(&project, "--threads 1 --time-limit 0.002");
    let worker = busy_worker(&run);
    signal(worker, libc::SIGSTOP);
    assert_costs_one_obligation(finish(run), "timeout", "no progress");
    assert!(is_gone(worker));
}

#[test]
fn a_worker_is_held_to_its_limits() {
    let project = endless_then_easy();
    let run = finish(start(&project, "--threads 1 --time-limit 0.0003"));
    assert_costs_one_obligation(run, "timeout", "0.3 s of CPU time");
    let run = finish(start(&project, "--threads 1 --memory-limit 1"));
    assert_costs_one_obligation(run, "memory", "1 MB");
}

#[test]
fn a_stopped_run_keeps_its_results_and_leaves_no_worker() {
    for stop in [libc::SIGINT, libc::SIGKILL] {
        let project = endless_then_easy();
        let run = start(&project, "--threads 2");
        let worker = busy_worker(&run);
        let is_cached =
            || project.run("tlapm --noproving --line 4 M").stderr.contains("already:true");
        wait_until(|| is_cached().then_some(()));
        signal(run.id(), stop);
        let stopped = finish(run);
        wait_until(|| is_gone(worker).then_some(()));
        if stop == libc::SIGINT {
            let stopped = stopped.exits(130);
            assert_eq!(stopped.statuses(), "3: unknown, 4: proved");
            assert_eq!(stopped.all("obligations")[0]["reason"], "interrupted");
            assert_eq!(stopped.json()["interrupted"], true);
        }
    }
}

#[test]
fn a_closed_pipe_changes_nothing_but_a_full_disk_is_an_error() {
    let project = Project::new("THEOREM FALSE OBVIOUS");
    for arguments in ["prove M.tla", "prove M.tla --format json"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(Finished::of(project.command(arguments).stdout(writer)).exits(10).stderr, "");
    }
    let full = fs::File::create("/dev/full").unwrap();
    let run = Finished::of(project.command("prove M.tla").stdout(full)).exits(3);
    assert!(run.stderr.contains("cannot write the output"));
}

#[test]
fn watching_follows_imports_and_abandons_a_stale_run() {
    let project =
        Project::new("EXTENDS Base\nTHEOREM Two > 1 BY DEF Two\nTHEOREM Two > 0 BY DEF Two");
    let save = |path: &str, body: &str| {
        project.module(&format!("draft/{path}"), body);
        fs::rename(
            project.path(&format!("draft/{path}.tla")),
            project.path(&format!("{path}.tla")),
        )
        .unwrap();
    };
    save("Base", "EXTENDS Naturals\nTwo == 2");
    let mut run = start(&project, "--watch --no-cache");
    let mut rounds = BufReader::new(run.stdout.take().unwrap()).lines().map(|line| {
        let summary =
            &serde_json::from_str::<serde_json::Value>(&line.unwrap()).unwrap()["summary"];
        ["proved", "refuted", "cached"].map(|count| summary[count].as_u64().unwrap())
    });
    assert_eq!(rounds.next(), Some([2, 0, 0]));
    save("Base", "EXTENDS Naturals\nTwo == 1");
    assert_eq!(rounds.next(), Some([1, 1, 0]));
    save("M", &format!("EXTENDS Base\n{ENDLESS}"));
    busy_worker(&run);
    save("M", "EXTENDS Base\nTHEOREM Two > 0 BY DEF Two");
    assert_eq!(rounds.next(), Some([1, 0, 1]));
    signal(run.id(), libc::SIGINT);
    finish(run).exits(130);
}
