//! The back-pointers of surviving states.

use super::state::{Link, NONE, State};

/// How one point was joined to the ends before it.
#[derive(Clone, Copy)]
pub struct TrailStep {
    pub previous: u32,
    pub links: [Link; 2],
}

#[derive(Default)]
pub struct Trail {
    /// Each step comes after the one before it.
    pub steps: Vec<TrailStep>,
    kept: usize,
    /// The most steps that it has held. Their memory stays in use.
    most: usize,
}

impl Trail {
    pub fn record(&mut self, state: &mut State) {
        self.steps.push(TrailStep {
            previous: state.step,
            links: state.links,
        });
        state.step = self.steps.len() as u32 - 1;
    }

    /// With `more` steps, and the table of a collection.
    pub fn bytes_with(&self, more: usize) -> usize {
        self.most.max(self.steps.len() + more) * (size_of::<TrailStep>() + size_of::<u32>())
    }

    /// Drops the steps that no live state leads back to, once their number has doubled.
    pub fn collect_garbage(&mut self, states: &mut [State]) {
        if self.steps.len() < 2 * self.kept + (1 << 16) {
            return;
        }
        self.most = self.most.max(self.steps.len());
        let mut moved_to = vec![NONE; self.steps.len()];
        for state in states.iter().filter(|state| state.is_alive) {
            let mut step = state.step;
            while step != NONE && std::mem::replace(&mut moved_to[step as usize], 0) == NONE {
                step = self.steps[step as usize].previous;
            }
        }
        self.kept = 0;
        for old in 0..moved_to.len() {
            if moved_to[old] != NONE {
                let TrailStep { previous, links } = self.steps[old];
                let previous = moved_to.get(previous as usize).copied().unwrap_or(NONE);
                self.steps[self.kept] = TrailStep { previous, links };
                moved_to[old] = self.kept as u32;
                self.kept += 1;
            }
        }
        self.steps.truncate(self.kept);
        states
            .iter_mut()
            .filter(|state| state.is_alive)
            .for_each(|state| state.step = moved_to[state.step as usize]);
    }

    /// The edges of the path cover whose last step, that of point `count − 1`, is `step`.
    pub fn edges(&self, step: u32, count: usize) -> impl Iterator<Item = (usize, usize)> + '_ {
        let steps = std::iter::successors(self.steps.get(step as usize), |step| {
            self.steps.get(step.previous as usize)
        });
        steps.zip((0..count).rev()).flat_map(|(step, point)| {
            step.links
                .into_iter()
                .filter(|link| link.end != NONE)
                .map(move |link| (link.end as usize, point))
        })
    }
}
