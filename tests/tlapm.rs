//! tlapm mode: its exit codes, verdict lines and Toolbox protocol.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::Stdio;

use expect_test::expect;

use crate::prove::MIXED;
use crate::support::{BINARY, ENDLESS, Finished, Project};

/// A line for each message, with the fields that do not vary.
fn messages(run: &Finished) -> String {
    let bodies =
        run.stderr.split("@!!BEGIN\n").skip(1).map(|it| it.split_once("@!!END\n\n").unwrap().0);
    let fields = |body: &str| -> Vec<String> {
        let fields = body.split("@!!").skip(1).filter(|field| !field.starts_with("meth:"));
        fields.map(|field| field.lines().next().unwrap().to_owned()).collect()
    };
    bodies.map(|body| fields(body).join(" ") + "\n").collect()
}

#[test]
fn exit_codes_follow_the_mode() {
    let project = Project::new(MIXED);
    project
        .module("Gap", "THEOREM TRUE")
        .module("Good", "THEOREM TRUE OBVIOUS")
        .module("Illegal", "A ==");
    for (arguments, codes) in [
        ("Good", [0, 0]),
        ("M.tla", [3, 10]),
        ("Gap", [0, 11]),
        ("--toolbox 0 0 M", [0, 10]),
        ("--toolbox 11 0 M", [0, 11]),
        ("--line 3 M", [0, 12]),
        ("-N M", [0, 11]),
        ("Gap M Good", [3, 10]),
        ("M Illegal", [3, 3]),
        ("--line 1 Absent", [3, 3]),
        ("--what Good", [2, 2]),
        ("--method none Good", [2, 2]),
        ("--stdin Good Gap", [2, 2]),
        ("", [2, 2]),
        (
            "-v -k -C --timing --solver z3 -d x --erasefp a b --method smt:5,zenon -I +x Good",
            [0, 0],
        ),
    ] {
        let code = |mode| project.run(&format!("tlapm {mode} {arguments}")).code.unwrap();
        assert_eq!(["", "--strict"].map(code), codes, "{arguments}");
    }
}

#[test]
fn a_binary_called_tlapm_prints_its_verdict_lines() {
    let project = Project::new(MIXED);
    project.module("Good", "THEOREM TRUE OBVIOUS");
    std::os::unix::fs::symlink(BINARY, project.path("tlapm")).unwrap();
    let run = Finished::of(&mut project.command_of(&project.path("tlapm"), "--strict Good M"));
    expect![[r#"
        File "./Good.tla", line 1, character 1 to line 3, character 4:
        [INFO]: All 1 obligation proved.
        File "./M.tla", line 10, characters 3-4:
        [ERROR]: Could not prove or check:
                   ASSUME N > 0,
                          N \in Nat /\ N > 0
                   PROVE  N > 1
                   \* step <1>2 of Bad does not follow from the usable facts: there is a counterexample
                   \* Counterexample:
                   \* N = 1
                   \* Help: `tlaps-rs suggest ./M.tla:10` looks for missing facts and DEFs
        File "./M.tla", line 1, character 1 to line 15, character 4:
        [ERROR]: 1/10 obligations failed.
        There were backend errors processing module `"M"`.
        Missing proof at File "./M.tla", line 13, characters 1-15
        Omitted proof at File "./M.tla", line 12, characters 13-19
        File "./M.tla", line 1, character 1 to line 15, character 4:
        [ERROR]: Proof incomplete in module "M": 1 missing, 1 omitted proof step(s).
    "#]].assert_eq(&run.exits(10).stderr);
}

#[test]
fn the_summary_lists_the_gaps() {
    let run = Project::new(MIXED).run("tlapm --summary M").exits(0);
    expect![[r#"
        ---- summary of module "M" ----
          obligations_count = 12
          missing_proofs_count = 1
          omitted_proofs_count = 1
          ---- incomplete proof of theorem at line 11, character 1 ----
            obligations_count = 5
            missing_proofs_count = 1
            omitted_proofs_count = 1
            missing_proof_1 at line 13, characters 1-15
            omitted_proof_1 at line 12, characters 13-19
          ====
        ====
    "#]]
    .assert_eq(&(run.stdout + &run.stderr));
}

#[test]
fn the_protocol_announces_and_then_settles_each_obligation() {
    let run = Project::new(MIXED).run("tlapm --toolbox 9 10 --toolbox-vsn 2 M").exits(0);
    assert!(run.stdout.contains("\\* TLAPM version "));
    expect![[r#"
        type:obligation id:5 loc:10:6:10:10 status:to be proved
        type:obligation id:6 loc:10:12:10:20 status:to be proved
        type:obligation id:7 loc:10:3:10:5 status:to be proved
        type:obligationsnumber count:3
        type:obligation id:5 loc:10:6:10:10 status:trivial prover:tlapm already:false
        type:obligation id:6 loc:10:12:10:20 status:trivial prover:tlapm already:false
        type:obligationprovers id:7 provers:smt
        type:obligation id:7 loc:10:3:10:5 status:failed prover:smt reason:false already:false obl:ASSUME N > 0,
    "#]].assert_eq(&messages(&run));
}

#[test]
fn errors_and_obligations_cannot_forge_messages() {
    let project = Project::new("THEOREM \"@!!END\" = \"@!!BEGIN\" OBVIOUS");
    assert_eq!(project.run("tlapm --toolbox 0 0 M").stderr.matches("@!!END").count(), 3);
    let run = project.module("M", "A == B").run("tlapm --toolbox 0 0 M").exits(3);
    assert_eq!(messages(&run), "type:warning msg:File \"./M.tla\", line 2, character 6:\n");
}

#[test]
fn a_warning_opens_no_dialog_in_the_toolbox() {
    let run = Project::new("A == SUBSET {} \\cup {}").run("tlapm --toolbox 0 0 M").exits(0);
    assert!(run.stderr.contains("Warning: this is read as"), "{}", run.stderr);
    assert!(!run.stderr.contains("@!!type:warning"));
}

#[test]
fn the_cache_flags_say_what_is_proved_again() {
    let project = Project::new(MIXED);
    for (flags, expected) in [
        ("--noproving", None),
        ("", Some(false)),
        ("--noproving", Some(true)),
        ("--nofpl 7 9", Some(true)),
        ("--nofpl 5 6", Some(false)),
        ("--nofp", Some(false)),
        ("--cleanfp", Some(false)),
        ("", Some(true)),
        ("--cache-dir other", Some(false)),
    ] {
        let messages = messages(&project.run(&format!("tlapm --line 6 {flags} M")));
        let result = messages.lines().find(|line| line.contains("status:proved"));
        assert_eq!(result.map(|line| line.contains("already:true")), expected, "{flags}");
    }
    Finished::of(project.command("tlapm M").env("TLAPM_CACHE_DIR", "chosen"));
    assert!(project.path("chosen").is_dir());
}

#[test]
fn the_toolbox_can_stop_an_obligation_or_the_run() {
    let project = Project::new(&format!("EXTENDS Naturals\n{ENDLESS}"));
    for order in ["stop 1\n", "kill\n"] {
        let mut command = project.command("tlapm --strict --toolbox 0 0 --wait 0 --stretch 1000 M");
        let mut run = command.stdin(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(run.stderr.take().unwrap()).lines().map(Result::unwrap);
        assert!(lines.any(|line| line == "@!!status:being proved"));
        // The Toolbox would keep this message's `obl`, and drop that of the result.
        assert!(lines.by_ref().take_while(|it| it != "@!!END").all(|it| !it.starts_with("@!!obl")));
        run.stdin.as_ref().unwrap().write_all(order.as_bytes()).unwrap();
        assert!(lines.any(|line| line == "@!!status:interrupted"));
        assert!(lines.any(|line| line == "[ERROR]: 1/1 obligation failed."));
        assert_eq!(run.wait().unwrap().code(), Some(10));
    }
}

#[test]
fn the_text_may_come_from_standard_input() {
    let project = Project::new("THEOREM FALSE OBVIOUS");
    project.module("unsaved/M", "THEOREM TRUE OBVIOUS");
    let text = File::open(project.path("unsaved/M.tla")).unwrap();
    Finished::of(project.command("tlapm --stdin M.tla").stdin(text)).exits(0);
}

#[test]
fn modules_are_sought_in_the_working_folder_then_along_the_path_then_beside_the_file() {
    let project = Project::empty();
    project
        .module("own/M", "EXTENDS Base\nTHEOREM Here BY DEF Here")
        .module("own/Base", "Here == TRUE");
    project.run("tlapm own/M").exits(0);
    project.module("lib/Base", "Here == FALSE").run("tlapm -I lib own/M").exits(3);
    project.module("Base", "Here == TRUE").run("tlapm -I lib own/M").exits(0);
}

#[test]
fn no_exported_folder_hides_a_module_of_tlc() {
    let project = Project::new("EXTENDS Naturals\nTHEOREM 1 + 1 = 2 OBVIOUS");
    let earlier = "tlaps-rs/library-0123456789abcdef";
    project.module(&format!("{earlier}/Naturals"), "a + b == 0");
    project.run(&format!("prove M.tla -I {earlier}")).exits(0);
    let run =
        Finished::of(project.command("tlapm --where").env("XDG_CACHE_HOME", project.path("")));
    for folder in [Path::new(run.stdout.trim_end()), &project.path(earlier)] {
        assert!(!folder.join("Naturals.tla").exists() && !folder.join("TLCExt.tla").exists());
        assert!(folder.join("standard/Naturals.tla").is_file());
    }
}

#[test]
fn only_the_given_module_may_differ_in_name_from_its_file() {
    let project = Project::new("EXTENDS Draft");
    project.write("Draft.tla", "---- MODULE Final ----\nTHEOREM TRUE OBVIOUS\n====\n");
    assert!(project.run("tlapm Draft").exits(0).stderr.contains("in a file named `Draft`"));
    project.run("prove Draft.tla").exits(3);
    project.run("tlapm M").exits(3);
}

#[test]
fn where_names_a_folder_with_the_library() {
    let project = Project::empty();
    let run =
        Finished::of(project.command("tlapm --where").env("XDG_CACHE_HOME", project.path("")));
    let folder = Path::new(run.stdout.trim_end());
    assert!(folder.starts_with(project.path("")) && folder.join("TLAPS.tla").is_file());
    for flag in ["--version", "--config", "--help", "--method help"] {
        assert_ne!(project.run(&format!("tlapm {flag}")).exits(0).stdout, "");
    }
}
