//! Every number that steers the `sweep` solver. They change the work but never the length, and tests
//! vary them. Unless a field says otherwise, its value was chosen on the sets of docs/performance.md.

#[derive(Debug, Clone, Copy)]
pub struct Tuning {
    // The rules of a sweep.
    /// Answer points in convex position by their hull.
    pub hull: bool,
    /// Each of these four switches on the rule of that name.
    pub envelope: bool,
    pub history: bool,
    pub look_ahead: bool,
    pub reduce: bool,
    /// The number of near lanes, up to 63. By default it follows the strip's crowding.
    pub window: Option<usize>,
    /// Sweep from both ends. By default long strips are.
    pub two_sided: Option<bool>,
    /// The lead, in mean edges, from which a `Wager` is made.
    pub wager: Option<i32>,

    // The sweep along the strip.
    /// Its share of the work in a narrow strip.
    pub narrow_strip: SweepShare,
    /// The same in a wide one.
    pub wide_strip: SweepShare,
    /// With more points than this in a stretch as long as it is wide, a strip is *wide*. Its sweep
    /// hardly ever finishes.
    pub wide_crowding: usize,
    /// From this many nodes on, even a thin front can miss a time limit. The sweep then watches its
    /// pace, and gives up in time for a good tour to be found.
    pub paced_nodes: usize,
    /// A point is an outlier if it makes the strip this many times as wide.
    pub outlier_widening: f64,
    /// Knots are thinned only in a strip with at most this many points in a typical stretch as long as
    /// it is wide. The sweep of a wider one would be slow even so.
    pub thinned_crowding: usize,
    /// A stretch is a knot if it has twice the typical number of points and this many more, which
    /// chance seldom gives.
    pub knot_excess: usize,

    // The rounds.
    /// The effort of round 1. Each later round has twice that of the one before.
    pub first_effort: usize,
    /// A method that takes less than this share off the gap has stalled.
    pub stall: f64,
    /// A stalled method gets its effort divided by this.
    pub stalled_divisor: usize,
    /// What the curve, local search and the ascent hold for each node, as measured at their peak.
    pub bytes_per_node: usize,
    /// The same for each coordinate of a node.
    pub bytes_per_coordinate: usize,
    /// If the rounds hold more than this share of the memory when it runs out, the sweep along the
    /// strip gets a last try without them.
    pub retry_share: f64,

    // Local search.
    /// The moves that it tries for each node and unit of effort, which takes as long as the ascent does.
    pub moves_per_effort: usize,
    /// Smaller sets get the moves of this many nodes, which cost little and spare a round of sweeps.
    pub least_kicked_nodes: usize,
    /// A first tour that is this many times the shortest of them is not worth a descent.
    pub start_tolerance: f64,

    // Tour merging.
    /// The same as `moves_per_effort`.
    pub merging_moves_per_effort: usize,
    /// A fresh tour starts from this share of the 1-tree's edges.
    pub tree_share: f64,
    /// It then gets this many moves for each node. Many fair tours give more than a few good ones.
    pub fresh_moves_per_node: usize,
    /// The most states in a layer. Two tours seldom need more.
    pub merging_cap: usize,

    // The ascent.
    /// The first step's size, in typical edges.
    pub first_step: f64,
    /// The first step is at most this many times the relative gap, so that it keeps what is nearly right.
    pub step_per_gap: f64,
    /// Each climb starts at this share of the step that the one before started at.
    pub climb_decay: f64,
    /// A climb's last step, as a share of its first.
    pub step_decay: f64,
    /// The share of the last direction that stays in the next.
    pub momentum: f64,
    /// The steps between two pricings, which take as long as about 15 steps.
    pub steps_per_leg: usize,

    // Bounded sweeps.
    /// The most states in a layer of the first one.
    pub first_cap: usize,
    /// The cap of the one sweep that goes on past the states that it drops, to find a better tour.
    pub tour_seeking_cap: usize,
    /// The least and the greatest factor by which the cap grows from round to round.
    pub cap_growth: [usize; 2],
    /// Listing this many edges takes as long as one state does.
    pub edges_per_state: usize,
    /// What the list of edges, two sweeps' copies and their forests take for each edge, with as much
    /// again left for the states.
    pub bytes_per_edge: usize,
    /// With memory for fewer edges than this, no sweep is tried.
    pub least_edges_per_node: usize,
    /// A set whose `Curve::breadth` is at most this is *thin*. Its sweep has few states, and many
    /// plausible short cuts.
    pub thin_breadth: usize,
    /// It starts with this many of them listed.
    pub thin_edges_per_node: usize,
    /// With more edges than this each order is costly to try, so only the best two are.
    pub edges_for_more_orders: usize,
    /// No memory holds this many states, so a sweep that is not exact by then lacks open paths.
    pub max_cap: usize,
    /// The plausible edges that are listed at first. They double when they hold the bound down.
    pub first_edges_per_node: usize,
    /// The orders that are tried at first. The worse half goes after each round.
    pub orders: usize,
    /// This many stay, and run side by side whatever the number of threads.
    pub parallel_orders: usize,
    /// The orders are chosen anew once the gap has fallen to this share.
    pub reorder_gap: f64,
    /// A set whose `Curve::breadth` is above this is not swept. It is about 25 points across.
    pub max_breadth: usize,
}

/// How much work the sweep along the strip gets. It is counted in the states of crowded layers.
#[derive(Debug, Clone, Copy)]
pub struct SweepShare {
    /// Before any other method starts: about what starting them takes.
    pub head_start_per_node: usize,
    /// The same for all nodes together.
    pub most_head_start: usize,
    /// In a round it gets one state for each node and this much effort.
    pub effort_per_state: usize,
    /// What each node that it passes gives back. At that pace it beats the rounds.
    pub refund: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            hull: true,
            envelope: true,
            history: true,
            look_ahead: true,
            reduce: true,
            window: None,
            two_sided: None,
            wager: Some(100),

            narrow_strip: SweepShare {
                head_start_per_node: 150,
                most_head_start: 100_000,
                effort_per_state: 12,
                refund: 300,
            },
            wide_strip: SweepShare {
                head_start_per_node: 3,
                most_head_start: 50_000,
                effort_per_state: 200,
                refund: 0,
            },
            wide_crowding: 100,
            paced_nodes: 20_000,
            outlier_widening: 2.0,
            thinned_crowding: 48,
            knot_excess: 12,

            first_effort: 200,
            stall: 0.005,
            stalled_divisor: 8,
            bytes_per_node: 640,
            bytes_per_coordinate: 48,
            retry_share: 0.125,

            moves_per_effort: 3,
            least_kicked_nodes: 1000,
            start_tolerance: 1.1,

            merging_moves_per_effort: 4,
            tree_share: 0.9,
            fresh_moves_per_node: 200,
            merging_cap: 30,

            first_step: 0.1,
            step_per_gap: 3.0,
            climb_decay: 0.25,
            step_decay: 0.02,
            momentum: 0.7,
            steps_per_leg: 25,

            first_cap: 30,
            tour_seeking_cap: 30,
            cap_growth: [3, 30],
            edges_per_state: 30,
            bytes_per_edge: 100,
            least_edges_per_node: 4,
            thin_breadth: 20,
            thin_edges_per_node: 512,
            edges_for_more_orders: 200_000,
            max_cap: 1 << 26,
            first_edges_per_node: 32,
            orders: 8,
            parallel_orders: 2,
            reorder_gap: 2.0 / 3.0,
            max_breadth: 120,
        }
    }
}

#[cfg(test)]
impl Tuning {
    /// At 0 the rounds start at once, and at `usize::MAX` they never do.
    pub fn with_head_start(self, states: usize) -> Self {
        let with = |share| SweepShare {
            head_start_per_node: states,
            most_head_start: states,
            ..share
        };
        Self {
            narrow_strip: with(self.narrow_strip),
            wide_strip: with(self.wide_strip),
            ..self
        }
    }
}
