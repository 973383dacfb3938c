//! A map from well-mixed hashes to indices, refilled at every separator.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

#[derive(Default)]
struct Unmixed(u64);

impl Hasher for Unmixed {
    fn write(&mut self, _: &[u8]) {
        unreachable!("keys are u64");
    }

    fn write_u64(&mut self, hash: u64) {
        self.0 = hash.rotate_left(26);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[derive(Default)]
pub struct Index(HashMap<u64, u32, BuildHasherDefault<Unmixed>>);

impl Index {
    pub fn clear(&mut self) {
        // Clearing takes time in proportion to the capacity, which one wide place may have raised.
        let used = self.0.len();
        self.0.clear();
        if self.0.capacity() > 256 + 16 * used {
            self.0.shrink_to(4 * used);
        }
    }

    /// With the table that would replace this one, if `more` entries made it grow.
    pub fn bytes_with(&self, more: usize) -> usize {
        let table = self.0.capacity() * 8 / 7 * (size_of::<(u64, u32)>() + 1);
        if self.0.len() + more > self.0.capacity() {
            3 * table
        } else {
            table
        }
    }

    #[inline]
    pub fn get(&self, hash: u64) -> Option<usize> {
        self.0.get(&hash).map(|&index| index as usize)
    }

    /// The index stored for `hash`, which becomes `index` if there was none.
    #[inline]
    pub fn first(&mut self, hash: u64, index: usize) -> usize {
        *self.0.entry(hash).or_insert(index as u32) as usize
    }
}
