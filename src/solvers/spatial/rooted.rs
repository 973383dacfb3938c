//! A tree, hung from one of its points.

pub struct Rooted {
    /// The points that the root reaches, each after its parent.
    pub downward: Vec<usize>,
    /// The root is its own parent.
    pub parents: Vec<usize>,
}

impl Rooted {
    /// The edges form one tree on some of the points below `n`.
    pub fn new(n: usize, edges: impl Iterator<Item = (usize, usize)>, root: usize) -> Self {
        // Leaves are peeled off. The XOR of a leaf's remaining neighbours is its parent.
        let (mut degrees, mut parents) = (vec![0u32; n], vec![0; n]);
        for (a, b) in edges {
            (degrees[a], degrees[b]) = (degrees[a] + 1, degrees[b] + 1);
            (parents[a], parents[b]) = (parents[a] ^ b, parents[b] ^ a);
        }
        let mut downward = Vec::with_capacity(n);
        for mut leaf in 0..n {
            while degrees[leaf] == 1 && leaf != root {
                let parent = parents[leaf];
                downward.push(leaf);
                (degrees[leaf], degrees[parent], parents[parent]) =
                    (0, degrees[parent] - 1, parents[parent] ^ leaf);
                leaf = parent;
            }
        }
        parents[root] = root;
        downward.push(root);
        downward.reverse();
        Self { downward, parents }
    }
}
