//! Rule: among states that differ in one end only, another reaches the target more cheaply.

use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::Cost;
use crate::solvers::sweep::distant::Distant;
use crate::solvers::sweep::index::Index;
use crate::solvers::sweep::state::{
    Layer, MAX_PATHS, NONE, Path, has_pair, hash_of, is_lone, pair_of,
};
use crate::solvers::sweep::targets::Target;
use crate::solvers::sweep::window::Window;

/// In a larger group, ends are compared with this many of the best. Skipping a comparison is sound.
const MAX_RIVALS: usize = 12;
/// The steps of one search among the capsules. Giving up keeps the target, which is sound.
const SEARCH_EFFORT: usize = 512;
/// Younger ends mostly die by themselves, which is cheaper than a search.
const LEAST_SEARCHED_AGE: usize = 16;

/// One end of one state.
#[derive(Clone, Copy)]
struct Member {
    state: u32,
    path: u8,
    side: u8,
    /// The next member of its group, or `NONE`.
    next: u32,
}

#[derive(Default)]
pub struct Envelope {
    members: Vec<Member>,
    most_members: usize,
    by_rest: Index,
    /// The first member of each group of two or more.
    groups: Vec<u32>,
    /// The end and the cost of each state in the group at hand.
    rivals: Vec<(u32, Cost)>,
    leads: Vec<(usize, Cost)>,
}

impl Member {
    fn path(self, layer: &Layer) -> &Path {
        &layer.paths_of(self.state as usize)[usize::from(self.path)]
    }

    fn agrees_elsewhere(self, other: Self, layer: &Layer) -> bool {
        let (own, others) = (
            layer.paths_of(self.state as usize),
            layer.paths_of(other.state as usize),
        );
        let partner = |member: Self| member.path(layer)[usize::from(1 - member.side)].point;
        let mut rest = own
            .iter()
            .enumerate()
            .filter(|&(index, _)| index != usize::from(self.path));
        own.len() == others.len()
            && partner(self) == partner(other)
            && rest.all(|(_, path)| has_pair(others, pair_of(path)))
    }
}

impl Envelope {
    pub fn prune(
        &mut self,
        window: &mut Window,
        layer: &mut Layer,
        budget: Budget,
    ) -> Result<(), Limit> {
        self.form_groups(layer, window.spared, budget)?;
        for group in 0..self.groups.len() {
            if group % 4096 == 4095 {
                budget.check(0)?;
            }
            let first = self.members[self.groups[group] as usize];
            let members = || {
                std::iter::successors(Some(first), |member| {
                    self.members.get(member.next as usize).copied()
                })
            };
            let end = |layer: &Layer, member: Member| member.path(layer)[usize::from(member.side)];
            self.rivals.clear();
            self.rivals.extend(members().map(|member| {
                (
                    end(layer, member).point,
                    layer.states[member.state as usize].cost,
                )
            }));
            if self.rivals.len() > MAX_RIVALS {
                // Half for the nearest target, and half for the furthest.
                let half = MAX_RIVALS / 2;
                for (start, target) in [
                    (0, window.first),
                    (half, window.first_distant().min(window.costs.len() - 1)),
                ] {
                    let reach = |&(point, cost): &(u32, Cost)| {
                        (cost + window.cost(point, target as u32), point)
                    };
                    self.rivals[start..].select_nth_unstable_by_key(half, reach);
                }
                self.rivals.truncate(MAX_RIVALS);
            }
            for member in members() {
                let state = layer.states[member.state as usize];
                if !state.is_alive {
                    continue;
                }
                let (point, mut targets) = (end(layer, member).point, end(layer, member).targets);
                let leads = self
                    .rivals
                    .iter()
                    .filter(|rival| rival.0 != point)
                    .map(|&(rival, cost)| (rival, cost - state.cost));
                for (rival, lead) in leads.clone() {
                    targets &= !window.losses(point, rival, lead, targets);
                    if targets == 0 {
                        break;
                    }
                }
                if let Distant::Listed(lists) = &window.beyond
                    && targets & window.distant != 0
                    && self.rivals.len() > 2
                {
                    // Each target may have its own rival.
                    let is_beaten = |target: &Target| {
                        leads.clone().any(|(rival, lead)| {
                            target.length - window.costs.length(rival as usize, target.node) > lead
                        })
                    };
                    if lists.of(point as usize).iter().rev().all(is_beaten) {
                        targets &= window.near;
                    }
                }
                // An end that outlasts the cone's bound is worth a closer look, at ever longer
                // intervals.
                let age = window.first - point as usize;
                let is_placed =
                    |point: u32| !window.costs.touches_hub(point as usize, point as usize);
                if targets & window.distant != 0
                    && matches!(window.beyond, Distant::InCone(_))
                    && is_placed(point)
                    && age >= window.size().min(LEAST_SEARCHED_AGE)
                    && age.is_power_of_two()
                {
                    self.leads.clear();
                    self.leads.extend(
                        leads
                            .filter(|&(rival, _)| is_placed(rival))
                            .map(|(rival, lead)| (rival as usize, lead)),
                    );
                    if window
                        .costs
                        .first_unbeaten(
                            point as usize,
                            &self.leads,
                            window.first_distant(),
                            SEARCH_EFFORT,
                        )
                        .is_none()
                    {
                        targets &= window.near;
                    }
                }
                layer.restrict(
                    member.state as usize,
                    member.path.into(),
                    member.side.into(),
                    targets,
                );
            }
        }
        Ok(())
    }

    /// With room in the index for `more` members.
    pub fn bytes_with(&self, more: usize) -> usize {
        self.most_members.max(self.members.len()) * (size_of::<Member>() + 2)
            + self.by_rest.bytes_with(more)
    }

    fn form_groups(&mut self, layer: &Layer, spared: u32, budget: Budget) -> Result<(), Limit> {
        self.most_members = self.most_members.max(self.members.len());
        self.members.clear();
        self.groups.clear();
        self.by_rest.clear();
        for (number, state) in layer.states.iter().enumerate() {
            if number % 256 == 255 {
                budget.check(self.bytes_with(256 * 2 * MAX_PATHS))?;
            }
            for (index, path) in layer.paths_of(number).iter().enumerate() {
                let rest = state.hash ^ hash_of(pair_of(path));
                for side in 0..if is_lone(path) { 1 } else { 2 } {
                    if path[usize::from(side)].point == spared {
                        continue;
                    }
                    let mut member = Member {
                        state: number as u32,
                        path: index as u8,
                        side,
                        next: NONE,
                    };
                    let own = self.members.len();
                    let first = self.by_rest.first(
                        rest ^ hash_of((path[usize::from(1 - side)].point, NONE)),
                        own,
                    );
                    if first != own && member.agrees_elsewhere(self.members[first], layer) {
                        member.next = std::mem::replace(&mut self.members[first].next, own as u32);
                        if member.next == NONE {
                            self.groups.push(first as u32);
                        }
                    }
                    self.members.push(member);
                }
            }
        }
        Ok(())
    }
}
