//! The next point opens a path, extends one, or joins two.
//!
//! A child with the same ends as an earlier one replaces it only if it is cheaper, and brings its
//! own targets: they were cleared for its paths, not for its ends.

use super::rules::history::Outlook;
use super::state::{
    End, Layer, Link, MAX_PATHS, Mask, NO_LINK, NONE, Path, State, has_pair, hash_of, is_lone,
    lanes, pair_of,
};
use super::window::Window;
use crate::solvers::limits::Limit;

/// An end of the parent: its path and side.
type EndAt = (usize, usize);

/// A state of the layer before.
pub struct Parent<'a> {
    pub state: State,
    pub paths: &'a [Path],
    /// What the parent's history leaves the new point as an end.
    pub outlook: Outlook,
}

impl Parent<'_> {
    /// The window has moved past the new point, which is still lane 0 of the parent's targets.
    pub fn add_children(&self, window: &Window, next: &mut Layer) -> Result<(), Limit> {
        let remaining = window.costs.len() - window.first;
        let possible = window.near | window.distant;
        // As bits 2·path + side: the ends that may take the new point, and those that have nothing
        // else.
        let (mut able, mut forced): (Mask, Mask) = (0, 0);
        for (index, end) in self.paths.as_flattened().iter().enumerate() {
            able |= (end.targets & 1) << index;
            forced |= Mask::from(end.targets >> 1 & possible == 0) << index;
        }
        // The two ends of a lone point are alike, so only its first takes part.
        for (index, _) in self
            .paths
            .iter()
            .enumerate()
            .filter(|(_, path)| is_lone(path))
        {
            able &= !(2 << (2 * index));
        }
        let place = |bit: usize| (bit / 2, bit % 2);
        let count = self.paths.len();
        // A child leaves no forced end behind, and needs a later point to close each of its paths.
        // The new point opens a path.
        if forced == 0 && count < remaining && self.outlook.targets != 0 {
            if count == MAX_PATHS {
                return Err(Limit::OpenPaths);
            }
            self.add_child(window, next, &[]);
        }
        for first in lanes(able) {
            // It extends one.
            if forced & !(1 << first) == 0 && count <= remaining && self.outlook.targets != 0 {
                self.add_child(window, next, &[place(first)]);
            }
            // It joins that path to a later one. Both ends of one path would close a cycle too
            // soon.
            let later_paths: Mask = -1 << (2 * (first / 2 + 1));
            for second in lanes(able & later_paths) {
                if forced & !(1 << first | 1 << second) == 0 {
                    self.add_child(window, next, &[place(first), place(second)]);
                }
            }
        }
        Ok(())
    }

    /// The child in which the new point is joined to the ends at `places`. Its new path comes last.
    #[inline(always)]
    fn add_child(&self, window: &Window, next: &mut Layer, places: &[EndAt]) {
        let point = window.first as u32 - 1;
        let possible = window.near | window.distant;
        // Lane 0 has been passed, so the others move down.
        let advanced = |end: End| End {
            targets: end.targets >> 1 & possible,
            ..end
        };
        let neighbour = places
            .first()
            .map_or(NONE, |&(path, side)| self.paths[path][side].point);
        let own = End {
            point,
            neighbour,
            targets: self.outlook.targets,
            insertion: self.outlook.insertion,
        };
        let mut child = State {
            first_path: next.paths.len() as u32,
            links: [NO_LINK; 2],
            ..self.state
        };
        // Each end taken puts the far end of its path in place of one of the new point's own.
        let mut new_path = [own; 2];
        for (slot, &(path, side)) in places.iter().enumerate() {
            let (taken, other) = (self.paths[path][side], self.paths[path][1 - side]);
            child.cost += window.cost(taken.point, point);
            child.hash ^= hash_of(pair_of(&self.paths[path]));
            child.links[slot] = Link {
                end: taken.point,
                beyond: taken.neighbour,
            };
            new_path[slot] = advanced(End {
                neighbour: if other.neighbour == NONE {
                    point
                } else {
                    other.neighbour
                },
                ..other
            });
        }
        child.hash ^= hash_of(pair_of(&new_path));
        child.path_count = (self.paths.len() + 1 - places.len()) as u8;
        let zero = usize::from(self.state.path_of_zero);
        child.path_of_zero = match places.iter().any(|place| place.0 == zero) {
            true => child.path_count - 1,
            false => (zero - places.iter().filter(|place| place.0 < zero).count()) as u8,
        };
        let untouched =
            (0..self.paths.len()).filter(|&index| places.iter().all(|place| place.0 != index));
        // Two pairings with one hash both stay, which costs time but loses nothing.
        let rival = next.by_hash.first(child.hash, next.states.len());
        let is_same = rival < next.states.len() && {
            let paths = next.paths_of(rival);
            paths.len() == usize::from(child.path_count)
                && has_pair(paths, pair_of(&new_path))
                && untouched
                    .clone()
                    .all(|index| has_pair(paths, pair_of(&self.paths[index])))
        };
        if !is_same {
            next.paths
                .extend(untouched.map(|index| self.paths[index].map(advanced)));
            next.paths.push(new_path);
            next.states.push(child);
        } else if child.cost < next.states[rival].cost {
            child.first_path = next.states[rival].first_path;
            let paths = untouched
                .map(|index| self.paths[index].map(advanced))
                .chain([new_path]);
            next.paths[child.range()]
                .iter_mut()
                .zip(paths)
                .for_each(|(slot, path)| *slot = path);
            next.states[rival] = child;
        }
    }
}
