//! Adds what the threads have found to the table, the queue and the graph.

use super::Ended;
use super::breadth::Search;
use super::expand::{Findings, START, Target};
use crate::liveness::Edge;
use crate::report::Stop;

/// A fingerprint's place is fetched this many candidates ahead of its turn.
const LOOK_AHEAD: usize = 8;

impl Search<'_, '_> {
    pub(super) fn merge(&mut self, found: &Findings) -> Result<(), Ended> {
        let report = &mut self.run.report;
        report.progress.generated += found.generated;
        report.coverage.iter_mut().zip(&found.steps).for_each(|(it, steps)| it.steps += steps);
        let (width, mut numbers) = (self.run.model.variables.len(), Vec::new());
        for (index, candidate) in found.candidates.iter().enumerate() {
            if let Some(later) = found.candidates.get(index + LOOK_AHEAD) {
                self.seen.expect(later.fingerprint);
            }
            let number = self.links.len() as u32;
            if self.seen.is_full() {
                if 2 * self.seen.bytes() > self.free_bytes() || number > START / 4 * 3 {
                    return Err(self.run.stop(Stop::Memory));
                }
                self.seen.grow();
            }
            let known = self.seen.get_or_add(candidate.fingerprint, number);
            if known.is_none() {
                self.links.push(candidate.link);
                self.states.values.extend_from_slice(&found.values[index * width..][..width]);
                if candidate.link.parent != START {
                    self.run.report.coverage[candidate.action as usize].new_states += 1;
                }
            }
            numbers.extend(self.mode.keeps_graph.then_some(known.unwrap_or(number)));
        }
        self.add_edges(found, &numbers);
        Ok(())
    }

    /// `numbers` are those of the candidates.
    fn add_edges(&mut self, found: &Findings, numbers: &[u32]) {
        let (graph, mut numbers) = (&mut self.graph, numbers.iter());
        let (first, count) = (graph.edges.len(), found.ends.last().map_or(0, |end| *end));
        let words = found.labels.len() / found.targets.len().max(1);
        for (index, target) in found.targets[..count].iter().enumerate() {
            let label = &found.labels[index * words..][..words];
            let label = graph
                .labels
                .get_index_of(label)
                .unwrap_or_else(|| graph.labels.insert_full(label.into()).0);
            let target = match target {
                Target::Known(number) => *number,
                Target::Candidate => *numbers.next().expect("each has a number"),
            };
            graph.edges.push(Edge { target, label: label as u32 });
        }
        graph.ends.extend(found.ends.iter().map(|end| first + end));
    }
}
