//! Points along a curve, as trails and roads are recorded.

use std::f64::consts::TAU;

use super::Draws;

/// How a heading drifts: on each scale, by about this many radians over this many units of length.
type Drift = [(f64, f64); 3];

const TRAIL: Drift = [(0.5, 4.0), (0.45, 60.0), (0.35, 1500.0)];
const ROAD: Drift = [(0.02, 4.0), (0.2, 60.0), (0.35, 1500.0)];
/// A recording's spacing lies between 1 / this and this, which is a hundredfold.
const PACE_RANGE: f64 = 10.0;
/// It takes about this many points to go from the slowest pace to the fastest and back.
const PACE_PERIOD: f64 = 300.0;
/// The share of a recording's points that repeat the one before.
const REPEAT_SHARE: f64 = 0.05;

struct Walker {
    draws: Draws,
    drift: Drift,
    /// The part of the heading on each scale.
    turns: [f64; 3],
    place: [f64; 2],
}

impl Walker {
    fn new(drift: Drift, seed: u64) -> Self {
        Self {
            draws: Draws::new(seed),
            drift,
            turns: [0.0; 3],
            place: [0.0; 2],
        }
    }

    fn walk(&mut self, length: f64) -> [f64; 2] {
        for (turn, (radians, scale)) in self.turns.iter_mut().zip(self.drift) {
            // An Ornstein–Uhlenbeck process, whose standard deviation stays `radians`.
            let kept = libm::exp(-length / scale);
            *turn = kept * *turn + radians * (1.0 - kept * kept).sqrt() * self.draws.normal();
        }
        self.place = self.ahead(length, 0.0);
        self.place
    }

    fn ahead(&self, forward: f64, left: f64) -> [f64; 2] {
        let (sin, cos) = libm::sincos(self.turns.iter().sum());
        [
            self.place[0] + forward * cos - left * sin,
            self.place[1] + forward * sin + left * cos,
        ]
    }
}

pub fn trail(n: usize, seed: u64) -> Vec<[f64; 2]> {
    let mut walker = Walker::new(TRAIL, seed);
    (0..n).map(|_| walker.walk(1.0)).collect()
}

pub fn recording(n: usize, seed: u64) -> Vec<[f64; 2]> {
    let (mut walker, mut phase) = (Walker::new(TRAIL, seed), 0.0);
    let next = |_| {
        phase += 2.0 * walker.draws.uniform() * TAU / PACE_PERIOD;
        let is_repeat = walker.draws.uniform() < REPEAT_SHARE;
        walker.walk(if is_repeat {
            0.0
        } else {
            libm::pow(PACE_RANGE, libm::sin(phase))
        })
    };
    (0..n).map(next).collect()
}

/// The points alternate between the two, which are `apart` and have one point to a unit each.
pub fn carriageways(n: usize, apart: f64, seed: u64) -> Vec<[f64; 2]> {
    let mut walker = Walker::new(ROAD, seed);
    let next = |point: usize| {
        let step = walker.draws.uniform();
        walker.walk(step);
        walker.ahead(0.0, if point.is_multiple_of(2) { 0.0 } else { apart })
    };
    (0..n).map(next).collect()
}
