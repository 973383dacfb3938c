//! The states at one separator.

use crate::solvers::model::costs::Cost;

/// The targets that an end may still be joined to. Bit k is the k-th point after the separator. The
/// bits from the window's size up are all equal: they are the distant lane, so a shift right hands
/// it on to the point that enters the window.
pub type Mask = i64;
pub const MAX_WINDOW: usize = Mask::BITS as usize - 1;
/// No memory holds a front with more paths than this.
pub const MAX_PATHS: usize = 16;
/// No point, or no step of a trail.
pub const NONE: u32 = u32::MAX;

pub fn lanes(mut mask: Mask) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lane
    })
}

#[derive(Debug, Clone, Copy)]
pub struct End {
    pub point: u32,
    /// The next point on its path, or `NONE` for a lone point.
    pub neighbour: u32,
    pub targets: Mask,
    /// The least known cost of putting this point into a finished edge instead.
    pub insertion: Cost,
}

/// A lone point is both ends of its path.
pub type Path = [End; 2];

pub fn is_lone(path: &Path) -> bool {
    path[0].point == path[1].point
}

pub type Pair = (u32, u32);

#[inline(always)]
pub fn pair(a: u32, b: u32) -> Pair {
    (a.min(b), a.max(b))
}

#[inline(always)]
pub fn pair_of(path: &Path) -> Pair {
    pair(path[0].point, path[1].point)
}

/// A state's hash is the XOR of this over its paths. Equal hashes are always confirmed.
#[inline(always)]
pub fn hash_of((low, high): Pair) -> u64 {
    let product = u128::from((u64::from(low) << 32 | u64::from(high)) ^ 0x243f_6a88_85a3_08d3)
        * 0x9e37_79b9_7f4a_7c15;
    (product as u64 ^ (product >> 64) as u64).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}

#[inline(always)]
pub fn has_pair(paths: &[Path], wanted: Pair) -> bool {
    paths.iter().any(|path| pair_of(path) == wanted)
}

/// An end that the newest point was joined to, and that end's earlier neighbour.
#[derive(Debug, Clone, Copy)]
pub struct Link {
    pub end: u32,
    pub beyond: u32,
}

pub const NO_LINK: Link = Link {
    end: NONE,
    beyond: NONE,
};

/// The cheapest known path cover with a given pairing of open ends.
#[derive(Debug, Clone, Copy)]
pub struct State {
    pub first_path: u32,
    pub path_count: u8,
    /// Which of its paths holds node 0.
    pub path_of_zero: u8,
    /// A dead state is in no shortest tour, but its cost still serves to beat others.
    pub is_alive: bool,
    /// Relative to the cheapest state at the separator before.
    pub cost: Cost,
    pub hash: u64,
    /// Its latest step in the trail. Until the state has survived pruning, that is its parent's.
    pub step: u32,
    pub links: [Link; 2],
}

impl State {
    #[inline(always)]
    pub fn range(&self) -> std::ops::Range<usize> {
        self.first_path as usize..self.first_path as usize + usize::from(self.path_count)
    }
}

/// The states at one separator. No two have the same pairing, and `by_hash` finds each. Some live state
/// extends to a shortest tour along its ends' targets; every rule keeps that true.
#[derive(Default)]
pub struct Layer {
    pub states: Vec<State>,
    pub paths: Vec<Path>,
    pub by_hash: super::index::Index,
    /// The most states and paths that it has held. Their memory stays in use.
    most: [usize; 2],
}

impl Layer {
    /// Before the first point there is one state, with no path.
    pub fn initial() -> Self {
        let empty = State {
            first_path: 0,
            path_count: 0,
            path_of_zero: 0,
            is_alive: true,
            cost: 0,
            hash: 0,
            step: NONE,
            links: [NO_LINK; 2],
        };
        Self {
            states: vec![empty],
            ..Self::default()
        }
    }

    #[inline(always)]
    pub fn paths_of(&self, state: usize) -> &[Path] {
        &self.paths[self.states[state].range()]
    }

    pub fn alive(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.states.len()).filter(|&state| self.states[state].is_alive)
    }

    /// Keeps only `allowed` among an end's targets. The state dies if none is left.
    #[inline(always)]
    pub fn restrict(&mut self, state: usize, path: usize, side: usize, allowed: Mask) {
        let state = &mut self.states[state];
        let path = &mut self.paths[state.first_path as usize + path];
        path[side].targets &= allowed;
        if is_lone(path) {
            path[1 - side].targets &= allowed;
        }
        state.is_alive &= path[side].targets != 0;
    }

    pub fn clear(&mut self) {
        self.most = [
            self.most[0].max(self.states.len()),
            self.most[1].max(self.paths.len()),
        ];
        self.states.clear();
        self.paths.clear();
        self.by_hash.clear();
    }

    /// With what the rules keep for each state, and room in the index for `more` states.
    pub fn bytes_with(&self, more: usize) -> usize {
        self.most[0].max(self.states.len()) * (size_of::<State>() + 24)
            + self.most[1].max(self.paths.len()) * size_of::<Path>()
            + self.by_hash.bytes_with(more)
    }
}
