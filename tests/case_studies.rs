//! Plants a bug in the algorithm of each case study, and sees its proof fail. Also runs their models.

use std::fs;

use serde_json::Value;

use crate::support::{Finished, Project, repository};

/// Enough for the theorems below, and small so that a failing step gives up soon.
const STRETCH: &str = "0.2";

struct PlantedBug {
    /// Under `proofs/`.
    folder: &'static str,
    file: &'static str,
    /// Occurs once in `file`.
    text: &'static str,
    replacement: &'static str,
    /// The file and name of the theorem that notices. Other theorems are taken as given.
    theorem: (&'static str, &'static str),
}

impl PlantedBug {
    fn is_caught(&self) {
        let project = Project::empty();
        for entry in fs::read_dir(repository("proofs").join(self.folder)).unwrap() {
            let path = entry.unwrap().path();
            if path.extension().is_some_and(|it| it == "tla") {
                let name = path.file_name().unwrap().to_str().unwrap();
                project.write(name, fs::read(&path).unwrap());
            }
        }
        let (proof, theorem) = self.theorem;
        let arguments = format!("{proof} --theorem {theorem} --stretch {STRETCH} --threads 1");
        project.prove(&arguments).exits(0);

        let correct = project.read(self.file);
        assert_eq!(correct.matches(self.text).count(), 1, "`{}` in {}", self.text, self.file);
        project.write(self.file, correct.replace(self.text, self.replacement));
        let theorems = project.prove(&arguments).exits(10).all("theorems");
        let noticed = theorems.iter().find(|it| it["name"] == theorem).unwrap();
        assert_eq!(noticed["status"], "unproved");
    }
}

/// One test for each row, so that they run in parallel and fail by name.
macro_rules! planted_bugs {
    ($($name:ident: $bug:expr,)*) => {$(
        #[test]
        fn $name() {
            $bug.is_caught();
        }
    )*};
}

planted_bugs! {
    a_cache_miss_that_ignores_queued_writes: PlantedBug {
        folder: "memory",
        file: "WriteThroughCache.tla",
        text: "![p][r.adr] = vmem[r.adr]",
        replacement: "![p][r.adr] = wmem[r.adr]",
        theorem: ("WriteThroughCacheProof.tla", "AlwaysFresh"),
    },
    a_read_that_is_answered_before_its_value_arrives: PlantedBug {
        folder: "memory",
        file: "WriteThroughCache.tla",
        text: r"/\ cache[p][buf[p].adr] # NoVal",
        replacement: "",
        theorem: ("WriteThroughCacheProof.tla", "Mapped"),
    },
    a_full_fifo_that_drops_a_message: PlantedBug {
        folder: "memory",
        file: "BoundedFIFO.tla",
        text: r"Inner(q)!Next /\",
        replacement: r"(Inner(q)!Next \/ (Len(q) = N /\ q' = Tail(q) /\ UNCHANGED <<in, out>>)) /\",
        theorem: ("BoundedFIFOProof.tla", "SameQueue"),
    },
    a_read_that_is_answered_before_the_tail: PlantedBug {
        folder: "chain",
        file: "ChainReplication.tla",
        text: "IF s = TAIL THEN",
        replacement: r#"IF s = TAIL \/ op.type = "r" THEN"#,
        theorem: ("ChainProof.tla", "TailIsTheServer"),
    },
    a_sweep_that_runs_past_its_range: PlantedBug {
        folder: "queue",
        file: "HWQueue.tla",
        text: "i[t] <= range[t]",
        replacement: "i[t] < back",
        theorem: ("HWImplementsPool.tla", "SwapMaps"),
    },
    a_scan_that_ignores_serial_numbers: PlantedBug {
        folder: "snapshot",
        file: "AfekSimplified.tla",
        text: "rdVal1[i] = rdVal2[i]",
        replacement: "Plain(rdVal1[i]) = Plain(rdVal2[i])",
        theorem: ("AfekSimplifiedH.tla", "Simulation"),
    },
    a_replica_that_discards_writes: PlantedBug {
        folder: "chain",
        file: "ChainReplication.tla",
        text: "![s] = op.val]",
        replacement: "![s] = IF s = TAIL THEN op.val ELSE @]",
        theorem: ("ChainProof.tla", "ReplicasAgree"),
    },
    a_cache_that_need_not_answer: PlantedBug {
        folder: "memory",
        file: "LiveCacheProof.tla",
        text: r"WF_vars(Answer(p)) /\ ",
        replacement: "",
        theorem: ("LiveCacheProof.tla", "Responds"),
    },
    an_acknowledgement_of_the_wrong_bit: PlantedBug {
        folder: "alternatingbit",
        file: "AlternatingBit.tla",
        text: "Append(ackQ, rBit)",
        replacement: "Append(ackQ, sBit)",
        theorem: ("AlternatingBitProof.tla", "Ordered"),
    },
    a_clock_with_no_deadline: PlantedBug {
        folder: "realtime",
        file: "TimedClock.tla",
        text: "[](t <= 3600 + Rho)",
        replacement: "[](t >= 0)",
        theorem: ("TimedClockProof.tla", "NeverStops"),
    },
    a_wait_that_is_no_longer_than_the_write: PlantedBug {
        folder: "realtime",
        file: "Fischer.tla",
        text: "Delta < Epsilon",
        replacement: "Delta <= Epsilon",
        theorem: ("FischerProof.tla", "Invariant"),
    },
    a_buffer_that_overwrites_a_full_channel: PlantedBug {
        folder: "opensystem",
        file: "OpenBuffer.tla",
        text: "gives => Send(right)",
        replacement: "gives => right'.rdy = 1 - right.rdy",
        theorem: ("TwoBuffers.tla", "InUse"),
    },
    a_producer_that_does_not_wait_for_room: PlantedBug {
        folder: "buffer",
        file: "FineBuffer.tla",
        text: r"/\ p (-) c # N",
        replacement: "",
        theorem: ("FineBufferProof.tla", "Invariant"),
    },
    a_process_that_never_backs_off: PlantedBug {
        folder: "mutex",
        file: "OneBit.tla",
        text: "peer[i] < i THEN",
        replacement: "FALSE THEN",
        theorem: ("OneBitProof.tla", "Invariant"),
    },
    a_baker_that_ignores_the_doorway: PlantedBug {
        folder: "mutex",
        file: "FairBakery.tla",
        text: r"~choosing[j] /\ ",
        replacement: "",
        theorem: ("FairBakeryProof.tla", "AlwaysOrder"),
    },
    serial_numbers_of_one_bit: PlantedBug {
        folder: "snapshot",
        file: "Afek.tla",
        text: "imem[i].serial + 1",
        replacement: "IF imem[i].serial = 0 THEN 1 ELSE 0",
        theorem: ("AfekProof.tla", "SerialsRise"),
    },
    an_object_that_need_not_return: PlantedBug {
        folder: "snapshot",
        file: "Linearizability.tla",
        text: r" /\ WF_vars(EndOp(i))",
        replacement: "",
        theorem: ("LinearIsNew.tla", "Fair"),
    },
}

/// A proof says nothing of an action that can never be taken.
fn takes_every_action(model: &str) {
    let project = Project::empty();
    let mut command = project.command("model-check --format json --threads 1");
    let report = Finished::of(command.arg(repository("proofs").join(model))).exits(0).json();
    let coverage = report["coverage"].as_array().unwrap();
    assert!(coverage.len() > 1, "{report}");
    for row in coverage {
        let is_taken = |it: &Value| it["action"] == row["action"] && it["steps"] != 0;
        assert!(coverage.iter().any(is_taken), "{model}: {row}");
    }
}

macro_rules! models {
    ($($name:ident: $model:literal,)*) => {$(
        #[test]
        fn $name() {
            takes_every_action($model);
        }
    )*};
}

models! {
    model_of_the_alternating_bit: "alternatingbit/Model.tla",
    model_of_the_fine_buffer: "buffer/FineBufferModel.tla",
    model_of_the_live_cache: "memory/CacheModel.tla",
    model_of_the_one_bit_algorithm: "mutex/OneBit.tla",
    model_of_the_bakery: "mutex/BakeryModel.tla",
    model_of_two_buffers: "opensystem/Model.tla",
    model_of_the_timed_clock: "realtime/ClockModel.tla",
    model_of_fischer: "realtime/FischerModel.tla",
    model_of_the_whole_snapshot_algorithm: "snapshot/AfekModel.tla",
    model_of_the_linear_snapshot: "snapshot/LinearSnapshot.tla",
}
