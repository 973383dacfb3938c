//! `--stats`: a solver's counts of its work.

use crate::solvers::limits::budget::Watch;
use itertools::Itertools;
use serde_json::Value;

/// `None` unless the counts were asked for.
pub struct Work(Option<Vec<(&'static str, usize)>>);

impl Work {
    pub fn new(is_wanted: bool) -> Self {
        Self(is_wanted.then(Vec::new))
    }

    pub fn read(&mut self, watch: &Watch) {
        if let (Some(counts), Some(reported)) = (&mut self.0, watch.work.get()) {
            counts.clone_from(reported);
        }
    }

    pub fn text(&self) -> String {
        let line = |(name, count): &(&str, usize)| format!("{count} {}", name.replace('_', " "));
        match self.0.as_deref() {
            None => String::new(),
            Some([]) => "stats     none were counted\n".into(),
            Some(counts) => format!(
                "stats     {}\n",
                counts.iter().map(line).join("\n          ")
            ),
        }
    }

    pub fn added_to(&self, mut answer: Value) -> Value {
        if let Some(counts) = &self.0 {
            answer["stats"] = counts.iter().copied().collect();
        }
        answer
    }
}
