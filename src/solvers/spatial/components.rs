//! Union–find.

#[derive(Default)]
pub struct Components(Vec<u32>);

impl Components {
    pub fn new(count: usize) -> Self {
        Self((0..count as u32).collect())
    }

    pub fn reset(&mut self, count: usize) {
        self.0.clear();
        self.0.extend(0..count as u32);
    }

    #[inline]
    pub fn of(&mut self, mut point: usize) -> usize {
        while self.0[point] as usize != point {
            self.0[point] = self.0[self.0[point] as usize];
            point = self.0[point] as usize;
        }
        point
    }

    /// Each point's component as a number from 0, and how many there are.
    pub fn numbered(mut self) -> (Vec<u32>, usize) {
        let mut count = 0;
        // Each point's parent comes before it, and so has its number by then.
        for point in 0..self.0.len() {
            let parent = self.0[point] as usize;
            self.0[point] = if parent == point {
                count
            } else {
                self.0[parent]
            };
            count += u32::from(parent == point);
        }
        (self.0, count as usize)
    }

    /// Returns whether they were apart. The lower of the two roots stays one.
    #[inline]
    pub fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.of(a), self.of(b));
        self.0[a.max(b)] = a.min(b) as u32;
        a != b
    }
}
