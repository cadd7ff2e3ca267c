//! How a run of cells reads a vector and adds to one. Neighbours share most of their nodes, so each node is fetched
//! once and stored once, and between those its components move together as one short vector.

use crate::real::Real;
use crate::threads::Disjoint;
use std::ops::Range;

/// Moves are four lanes wide, so a buffer needs this much room past its end.
pub const OVERRUN: usize = 3;

/// Up to three unknowns that lie side by side in a cell; a negative one is left out.
type Node = [i32; 3];

/// Splits a cell's places into runs whose unknowns mostly follow each other. Any split gives the right product.
pub fn find_nodes(indices: &[i32], width: usize) -> Vec<Range<usize>> {
    let mut nodes: Vec<Range<usize>> = Vec::new();
    for place in 0..width {
        let follows = || {
            let pairs = indices.chunks(width).step_by(7).map(|cell| (cell[place - 1], cell[place]));
            pairs.filter(|&(a, b)| a >= 0 && b >= 0).map(|(a, b)| if b == a + 1 { 1 } else { -1 }).sum::<i64>() >= 0
        };
        match nodes.last_mut() {
            Some(last) if last.len() < 3 && follows() => last.end += 1,
            _ => nodes.push(place..place + 1),
        }
    }
    nodes
}

/// Every node of every cell with its number among them, sorted so that equal nodes are together.
fn occurrences(indices: &[i32], nodes: &[Range<usize>]) -> Vec<(Node, u16)> {
    assert!(indices.len() < u16::MAX as usize, "a cell has too many unknowns");
    let all = indices.chunks(nodes[nodes.len() - 1].end).flat_map(|cell| nodes.iter().map(|node| &cell[node.clone()]));
    let mut found: Vec<(Node, u16)> = all.map(|own| [0, 1, 2].map(|k| *own.get(k).unwrap_or(&-1))).zip(0..).collect();
    found.sort_unstable_by_key(|&([a, b, c], number)| (a.max(b).max(c), a, b, c, number));
    found
}

pub struct Gather {
    distinct: Vec<Node>,
    /// For each node of each cell, which of the distinct ones it is.
    slots: Vec<u16>,
    starts: Vec<usize>,
    width: usize,
}

impl Gather {
    pub fn new(indices: &[i32], nodes: &[Range<usize>]) -> Self {
        let found = occurrences(indices, nodes);
        let (mut distinct, mut slots) = (Vec::new(), vec![0; found.len()]);
        for run in found.chunk_by(|a, b| a.0 == b.0) {
            run.iter().for_each(|&(_, number)| slots[number as usize] = distinct.len() as u16);
            distinct.push(run[0].0);
        }
        Self {
            distinct,
            slots,
            starts: nodes.iter().map(|node| node.start).collect(),
            width: nodes[nodes.len() - 1].end,
        }
    }

    /// Fills `to` with the values of each of the cells, in their given order.
    pub fn read<T: Real>(&self, x: &[f64], cells: &[usize], fetched: &mut Vec<[T; 4]>, to: &mut [T]) {
        let fetch = |index: i32| x.get(index as usize).map_or(T::default(), |&value| T::narrow(value));
        fetched.clear();
        fetched.extend(self.distinct.iter().map(|&[a, b, c]| {
            match x.get(a as usize..).and_then(|rest| rest.first_chunk::<4>()) {
                Some(four) if b == a + 1 && c == a + 2 => four.map(T::narrow),
                _ => [fetch(a), fetch(b), fetch(c), T::default()],
            }
        }));
        for (k, &cell) in cells.iter().enumerate() {
            let to = to[k * self.width..][..self.width + OVERRUN].as_mut_ptr();
            for (&start, &slot) in self.starts.iter().zip(&self.slots[cell * self.starts.len()..]) {
                // SAFETY: starts lie within the width, and slots within the distinct nodes. The next move mends the overrun.
                unsafe { to.add(start).cast::<[T; 4]>().write_unaligned(*fetched.get_unchecked(slot as usize)) };
            }
        }
    }
}

/// Nodes that occur equally often, with the places of their values one node after another.
struct Bundle {
    count: usize,
    nodes: Vec<Node>,
    places: Vec<u16>,
}

impl Bundle {
    #[inline(always)]
    unsafe fn add<T: Real>(&self, count: usize, y: &Disjoint<f64>, values: &[T], scale: f64) {
        let y = y.clone();
        for (&node, places) in self.nodes.iter().zip(self.places.chunks_exact(count)) {
            let mut sum = [T::default(); 4];
            for &place in places {
                // SAFETY: the caller has checked that the values reach past every place.
                let term = unsafe { values.as_ptr().add(place as usize).cast::<[T; 4]>().read_unaligned() };
                (0..4).for_each(|lane| sum[lane] += term[lane]);
            }
            let sum = sum.map(|value| scale * value.widen());
            if node[0] >= 0 && node[1] == node[0] + 1 && node[2] == node[0] + 2 {
                unsafe { y.slice(node[0] as usize, 3) }.iter_mut().zip(sum).for_each(|(y, value)| *y += value);
            } else {
                (0..3).filter(|&k| node[k] >= 0).for_each(|k| unsafe { y.slice(node[k] as usize, 1)[0] += sum[k] });
            }
        }
    }
}

pub struct Scatter {
    bundles: Vec<Bundle>,
    length: usize,
}

impl Scatter {
    pub fn new(indices: &[i32], nodes: &[Range<usize>]) -> Self {
        let width = nodes[nodes.len() - 1].end;
        let place = |number: usize| (number / nodes.len() * width + nodes[number % nodes.len()].start) as u16;
        let mut bundles: Vec<Bundle> = Vec::new();
        for run in occurrences(indices, nodes).chunk_by(|a, b| a.0 == b.0) {
            let at = bundles.iter().position(|bundle| bundle.count == run.len()).unwrap_or_else(|| {
                bundles.push(Bundle { count: run.len(), nodes: Vec::new(), places: Vec::new() });
                bundles.len() - 1
            });
            bundles[at].nodes.push(run[0].0);
            bundles[at].places.extend(run.iter().map(|&(_, number)| place(number as usize)));
        }
        Self { bundles, length: indices.len() }
    }

    /// # Safety
    /// No other thread may use these unknowns of y meanwhile.
    pub unsafe fn add<T: Real>(&self, y: &Disjoint<f64>, values: &[T], scale: f64) {
        assert!(values.len() >= self.length + OVERRUN);
        for bundle in &self.bundles {
            // Each usual count gets a loop of its own, unrolled.
            unsafe {
                match bundle.count {
                    1 => bundle.add(1, y, values, scale),
                    2 => bundle.add(2, y, values, scale),
                    4 => bundle.add(4, y, values, scale),
                    count => bundle.add(count, y, values, scale),
                }
            }
        }
    }
}
