//! A tour in which reversing a stretch takes O(√n): it is a list of strands, each a run of one
//! array.

const LEAST_STRAND: usize = 128;

#[derive(Clone, Copy)]
struct Strand {
    /// Its first and last place in the array.
    ends: [u32; 2],
    is_reversed: bool,
    /// Its place in the list.
    rank: u32,
}

#[derive(Default)]
pub struct Rope {
    points: Vec<u32>,
    /// Each point's place in the array, and its strand.
    homes: Vec<(u32, u32)>,
    strands: Vec<Strand>,
    list: Vec<u32>,
    /// With more strands than this, the array is laid out anew.
    most_strands: usize,
}

impl Rope {
    pub fn new(tour: &[usize]) -> Self {
        let mut rope = Self {
            homes: vec![(0, 0); tour.len()],
            ..Self::default()
        };
        rope.lay_out(tour.iter().map(|&point| point as u32).collect());
        rope
    }

    fn lay_out(&mut self, points: Vec<u32>) {
        let size = (2 * points.len().isqrt()).max(LEAST_STRAND);
        self.strands.clear();
        for (rank, run) in (0..).zip(points.chunks(size)) {
            let start = rank * size as u32;
            self.strands.push(Strand {
                ends: [start, start + run.len() as u32 - 1],
                is_reversed: false,
                rank,
            });
            (start..)
                .zip(run)
                .for_each(|(place, &point)| self.homes[point as usize] = (place, rank));
        }
        self.list = (0..self.strands.len() as u32).collect();
        (self.points, self.most_strands) = (points, 3 * self.strands.len() + 8);
    }

    fn in_order(&self) -> Vec<u32> {
        let mut order = Vec::with_capacity(self.points.len());
        for &strand in &self.list {
            let Strand {
                ends: [first, last],
                is_reversed,
                ..
            } = self.strands[strand as usize];
            let run = &self.points[first as usize..=last as usize];
            if is_reversed {
                order.extend(run.iter().rev())
            } else {
                order.extend(run)
            }
        }
        order
    }

    pub fn tour(&self) -> Vec<usize> {
        self.in_order()
            .into_iter()
            .map(|point| point as usize)
            .collect()
    }

    #[inline(always)]
    pub fn step(&self, point: usize, forward: bool) -> usize {
        let (place, strand) = self.homes[point];
        let strand = self.strands[strand as usize];
        let upward = forward != strand.is_reversed;
        if place != strand.ends[usize::from(upward)] {
            return self.points[if upward { place + 1 } else { place - 1 } as usize] as usize;
        }
        let rank = (strand.rank as usize + if forward { 1 } else { self.list.len() - 1 })
            % self.list.len();
        let next = self.strands[self.list[rank] as usize];
        self.points[next.ends[usize::from(forward == next.is_reversed)] as usize] as usize
    }

    /// It grows along the tour, from some start.
    #[inline(always)]
    pub fn position(&self, point: usize) -> u64 {
        let (place, strand) = self.homes[point];
        let strand = self.strands[strand as usize];
        u64::from(strand.rank) << 32 | u64::from(if strand.is_reversed { !place } else { place })
    }

    /// Whether a walk from `a` reaches `b` no later than `c`.
    #[inline(always)]
    pub fn is_between(&self, [a, b, c]: [usize; 3], forward: bool) -> bool {
        let [a, b, c] =
            if forward { [a, b, c] } else { [c, b, a] }.map(|point| self.position(point));
        b.wrapping_sub(a) <= c.wrapping_sub(a)
    }

    /// Replaces the edges ab and cd, which run in one direction, with ac and bd.
    pub fn exchange(&mut self, [a, b, c, d]: [usize; 4]) {
        let [a, b, c, d] = if self.step(a, true) == b {
            [a, b, c, d]
        } else {
            [d, c, b, a]
        };
        // Reversing the stretch from b to c, or all the rest, gives the same tour.
        for (from, to) in [(b, c), (d, a)] {
            let ((first, strand), (last, other)) = (self.homes[from], self.homes[to]);
            if strand == other && self.position(from) <= self.position(to) {
                let places = first.min(last)..=first.max(last);
                self.points[*places.start() as usize..=*places.end() as usize].reverse();
                return places
                    .for_each(|place| self.homes[self.points[place as usize] as usize].0 = place);
            }
        }
        self.start_strand_at(b);
        self.start_strand_at(d);
        let [from, until] =
            [b, d].map(|point| self.strands[self.homes[point].1 as usize].rank as usize);
        let ranks = from.min(until)..from.max(until);
        self.list[ranks.clone()].reverse();
        for rank in ranks {
            let strand = &mut self.strands[self.list[rank] as usize];
            (strand.rank, strand.is_reversed) = (rank as u32, !strand.is_reversed);
        }
        if self.strands.len() > self.most_strands {
            self.lay_out(self.in_order());
        }
    }

    fn start_strand_at(&mut self, point: usize) {
        let (place, old) = self.homes[point];
        let Strand {
            ends: [first, last],
            is_reversed,
            rank,
        } = self.strands[old as usize];
        let cut = place + u32::from(is_reversed);
        if cut == first || cut > last {
            return;
        }
        // The shorter part becomes a new strand.
        let parts = [[first, cut - 1], [cut, last]];
        let moves_upper = last - cut < cut - first;
        let (moved, new) = (parts[usize::from(moves_upper)], self.strands.len() as u32);
        self.strands[old as usize].ends = parts[usize::from(!moves_upper)];
        self.strands.push(Strand {
            ends: moved,
            is_reversed,
            rank,
        });
        (moved[0]..=moved[1])
            .for_each(|place| self.homes[self.points[place as usize] as usize].1 = new);
        self.list
            .insert(rank as usize + usize::from(moves_upper != is_reversed), new);
        (rank..)
            .zip(&self.list[rank as usize..])
            .for_each(|(rank, &strand)| self.strands[strand as usize].rank = rank);
    }
}
