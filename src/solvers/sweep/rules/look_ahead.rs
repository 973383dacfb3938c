//! Rule: no orientation of the paths gives every end a target that survives 2-opt.
//!
//! A tour runs through each path in one direction, so it leaves by one end and enters by the other.
//! If it leaves p for q and r for s ≠ q, then the edges pr and qs make a tour too. So a shortest
//! tour has
//!
//! ```text
//! |pq| + |rs| − |qs| ≤ J,
//! ```
//!
//! where J is |pr|, or the extra cost of the layer's state that has p and r joined if that is less.
//! The same holds for two ends that it enters. A target q of p is *supported* by r if some target s
//! of r meets this.
//!
//! Unsupported targets are cleared in three rounds, each dearer than the last:
//!
//! 1. `bypass`: the two ends of one path, against the state that does without it;
//! 2. `compare`: each two paths, run in the same or in opposite directions;
//! 3. `orient`: all paths together, in every choice of directions.

use crate::solvers::model::costs::Cost;
use crate::solvers::sweep::state::{
    End, Layer, Mask, Path, has_pair, hash_of, is_lone, lanes, pair, pair_of,
};
use crate::solvers::sweep::window::{CostRow, Window};

/// Further paths are left out, which is sound. Each doubles the directions to be tried.
const MAX_ORIENTED: usize = 8;

/// The targets of a path's two ends.
type Targets = [Mask; 2];

#[derive(Default)]
pub struct LookAhead {
    /// `[a][b][o]`: what path b leaves to path a, if side 0 of a leaves as side o of b does.
    supports: [[[Targets; 2]; MAX_ORIENTED]; MAX_ORIENTED],
    survivors: [Targets; MAX_ORIENTED],
}

impl LookAhead {
    pub fn prune(&mut self, window: &mut Window, layer: &mut Layer, state: usize) {
        // A path's hub, while it has no edge, is the oldest path and supports every target.
        let has_idle_hub =
            window.costs.path_ends().is_some() && pair_of(&layer.paths_of(state)[0]) == (0, 0);
        let count = usize::from(layer.states[state].path_count) - usize::from(has_idle_hub);
        if count > 1 {
            layer.states[state].is_alive = self.narrow(window, layer, state, count);
        }
    }

    fn narrow(
        &mut self,
        window: &mut Window,
        layer: &mut Layer,
        state: usize,
        count: usize,
    ) -> bool {
        // The newest paths are the most likely to be needless, so they come first.
        let at = |index: usize| layer.states[state].range().end - 1 - index;
        let places: [usize; MAX_ORIENTED] = std::array::from_fn(|index| at(index.min(count - 1)));
        let count = count.min(MAX_ORIENTED);
        let mut pairs = (1..count).flat_map(|b| (0..b).map(move |a| (a, b)));
        if !places[..count]
            .iter()
            .all(|&place| bypass(window, layer, state, place))
            || !pairs.all(|pair| self.compare(window, layer, state, &places, pair))
        {
            return false;
        }
        if count == 2 {
            return true;
        }
        self.survivors = [[0; 2]; MAX_ORIENTED];
        self.orient(
            count,
            1,
            0,
            places.map(|place| layer.paths[place].map(|end| end.targets)),
        );
        (0..count).all(|index| set_targets(&mut layer.paths[places[index]], self.survivors[index]))
    }

    /// Fills the supports between paths `a` and `b`. Returns whether their ends still have targets.
    #[inline(always)]
    fn compare(
        &mut self,
        window: &mut Window,
        layer: &mut Layer,
        state: usize,
        places: &[usize; MAX_ORIENTED],
        (a, b): (usize, usize),
    ) -> bool {
        let (first, second) = (layer.paths[places[a]], layer.paths[places[b]]);
        // The supported targets of end `side` of the first path and end `other` of the second.
        let mut together = |side: usize, other: usize| {
            let joined = pair(first[1 - side].point, second[1 - other].point);
            let extra = cost_without(
                layer,
                state,
                &[pair_of(&first), pair_of(&second)],
                Some(joined),
            );
            let limit = extra.min(window.cost(first[side].point, second[other].point));
            support(window, first[side], second[other], limit)
        };
        // The same for the two ends that leave and for the two that enter, or nothing if either
        // pair fails.
        let mut oriented = |other: usize| match together(0, other) {
            [0, _] => [[0; 2]; 2],
            leaving if is_lone(&first) && is_lone(&second) => [leaving; 2],
            leaving => Some(together(1, 1 - other))
                .filter(|entering| entering[0] != 0)
                .map_or([[0; 2]; 2], |entering| [leaving, entering]),
        };
        // `ends_01` is for end 0 of the first path with end 1 of the second. A lone point's two
        // ends are alike.
        let [ends_00, ends_11] = oriented(0);
        let [ends_01, ends_10] = match (is_lone(&first), is_lone(&second)) {
            (_, true) => [ends_00, ends_11],
            (true, _) => [ends_11, ends_00],
            _ => oriented(1),
        };
        self.supports[a][b] = [[ends_00[0], ends_11[0]], [ends_01[0], ends_10[0]]];
        self.supports[b][a] = [[ends_00[1], ends_11[1]], [ends_10[1], ends_01[1]]];
        [(a, b), (b, a)].into_iter().all(|(own, other)| {
            let [same, opposite] = self.supports[own][other];
            set_targets(
                &mut layer.paths[places[own]],
                [same[0] | opposite[0], same[1] | opposite[1]],
            )
        })
    }

    /// Tries both directions of path `next` and those after it. Bit i of `turned` is that of path
    /// i.
    fn orient(
        &mut self,
        count: usize,
        next: usize,
        turned: usize,
        targets: [Targets; MAX_ORIENTED],
    ) {
        if next == count {
            for (survivors, targets) in self
                .survivors
                .as_flattened_mut()
                .iter_mut()
                .zip(targets.as_flattened())
            {
                *survivors |= targets;
            }
            return;
        }
        for turn in 0..2 {
            let mut targets = targets;
            let is_possible = (0..next).all(|earlier| {
                let relative = (turned >> earlier & 1) ^ turn;
                [(earlier, next), (next, earlier)]
                    .into_iter()
                    .all(|(own, other)| {
                        let support = self.supports[own][other][relative];
                        targets[own] = [targets[own][0] & support[0], targets[own][1] & support[1]];
                        targets[own][0] != 0 && targets[own][1] != 0
                    })
            });
            if is_possible {
                self.orient(count, next + 1, turned | turn << next, targets);
            }
        }
    }
}

/// A tour could join this path's two targets directly, if the path's points are covered in another
/// way: by the state that lacks it, or by putting a lone point into a finished edge. Returns
/// whether its ends still have targets.
#[inline(always)]
fn bypass(window: &mut Window, layer: &mut Layer, state: usize, place: usize) -> bool {
    let path = layer.paths[place];
    let without = cost_without(layer, state, &[pair_of(&path)], None);
    let limit = if is_lone(&path) {
        without.min(path[0].insertion)
    } else {
        without
    };
    limit >= UNKNOWN
        || set_targets(
            &mut layer.paths[place],
            support(window, path[0], path[1], limit),
        )
}

/// Returns whether both ends still have a target. Either end of a lone point may play either part.
#[inline(always)]
fn set_targets(path: &mut Path, allowed: Targets) -> bool {
    let allowed = [path[0].targets & allowed[0], path[1].targets & allowed[1]];
    let is_possible = allowed[0] != 0 && allowed[1] != 0;
    [path[0].targets, path[1].targets] = if is_lone(path) {
        [allowed[0] | allowed[1]; 2]
    } else {
        allowed
    };
    is_possible
}

/// The extra cost of a state that the layer does not hold. At 2⁶⁰ it is above any sum of a few costs, so
/// such a state beats nothing.
const UNKNOWN: Cost = Cost::MAX / 8;

/// How much more the state costs that has `added` in place of `removed`, if the layer holds it.
#[inline(always)]
fn cost_without(
    layer: &Layer,
    state: usize,
    removed: &[(u32, u32)],
    added: Option<(u32, u32)>,
) -> Cost {
    let hash = removed
        .iter()
        .chain(&added)
        .fold(layer.states[state].hash, |hash, &pair| hash ^ hash_of(pair));
    let is_wanted = |&other: &usize| {
        let (own, others) = (layer.paths_of(state), layer.paths_of(other));
        let mut wanted = own
            .iter()
            .map(pair_of)
            .filter(|pair| !removed.contains(pair))
            .chain(added);
        others.len() + 1 == own.len() && wanted.all(|pair| has_pair(others, pair))
    };
    layer
        .by_hash
        .get(hash)
        .filter(is_wanted)
        .map_or(UNKNOWN, |other| {
            layer.states[other].cost - layer.states[state].cost
        })
}

/// The targets q of `p` and s ≠ q of `r` that occur in some |pq| + |rs| − |qs| ≤ `limit`.
#[inline]
fn support(window: &mut Window, p: End, r: End, limit: Cost) -> Targets {
    if p.point.min(r.point) == window.spared {
        return [p.targets, r.targets];
    }
    // The end with fewer targets is gone through one by one, and the other all at once.
    let is_swapped =
        (p.targets & window.near).count_ones() > (r.targets & window.near).count_ones();
    let (p, r) = if is_swapped { (r, p) } else { (p, r) };
    let (p_point, r_point) = (p.point as usize, r.point as usize);
    let (p_row, r_row) = (window.row(p_point), window.row(r_point));
    let (p_distant, r_distant) = (p.targets & window.distant, r.targets & window.distant);
    let (mut of_p, mut of_r) = (0, 0);
    for lane in lanes(p.targets & window.near) {
        let (target, lead) = (window.first + lane, limit - window.lane(p_row, lane));
        let (row, others) = (window.row(target), r.targets & window.near & !(1 << lane));
        let partners = others & !window.near_losses(r_row, row, lead, others);
        of_p |= Mask::from(partners != 0) << lane;
        of_r |= partners;
    }
    // One end takes a distant target, and the other a near one.
    let mut with_distant = |far: usize, row: CostRow, targets: Mask| {
        let leads = window.distant_leads(far, targets);
        targets & window.near & !window.near_losses(row, leads, limit, targets)
    };
    if r_distant != 0 {
        let partners = with_distant(r_point, p_row, p.targets);
        (of_p, of_r) = (
            of_p | partners,
            of_r | if partners != 0 { r_distant } else { 0 },
        );
    }
    if p_distant != 0 {
        let partners = with_distant(p_point, r_row, r.targets);
        (of_p, of_r) = (
            of_p | if partners != 0 { p_distant } else { 0 },
            of_r | partners,
        );
    }
    let (costs, first) = (window.costs, window.first_distant());
    if p_distant & r_distant != 0
        && !window
            .beyond
            .detour_exceeds(costs, first, p_point, r_point, limit)
    {
        (of_p, of_r) = (of_p | p_distant, of_r | r_distant);
    }
    if is_swapped {
        [of_r, of_p]
    } else {
        [of_p, of_r]
    }
}
