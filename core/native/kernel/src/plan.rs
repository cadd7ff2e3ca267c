//! The symbolic analysis of a pattern: a tree of fronts, each eliminating a run of unknowns.

use crate::layout::kept;
use crate::operator::Operator;
use crate::ordering::neighbours;
use faer::Side;
use faer::sparse::SymbolicSparseColMatRef;
use faer::sparse::linalg::cholesky::{self, CholeskySymbolicParams, SymbolicCholeskyRaw, SymmetricOrdering};
use faer::sparse::linalg::{SupernodalThreshold, SymbolicSupernodalParams};
use napi_derive::napi;
use std::sync::Arc;

/// Fronts of up to so many nodes are merged while their share of zeros stays below the second number.
const RELAXATION: [(usize, f64); 4] = [(3, 1.0), (8, 0.4), (24, 0.1), (usize::MAX, 0.03)];

#[derive(Default)]
pub struct Front {
    /// The first position that it eliminates, and how many.
    pub first: usize,
    pub pivots: usize,
    /// The later positions that it touches, ascending.
    pub border: Vec<u32>,
    /// Where each of those lies in the parent's front.
    pub in_parent: Vec<u32>,
    pub children: Vec<usize>,
    /// The entries of L in this front and all below it.
    pub weight: usize,
}

impl Front {
    pub fn size(&self) -> usize {
        self.pivots + self.border.len()
    }

    fn find(&self, position: usize) -> Option<usize> {
        if position < self.first + self.pivots {
            return Some(position - self.first);
        }
        Some(self.pivots + self.border.binary_search(&(position as u32)).ok()?)
    }

    pub fn place(&self, position: usize) -> usize {
        self.find(position).expect("the matrix does not fit its plan")
    }
}

#[derive(Default)]
pub struct Tree {
    /// For each unknown, its position in the order of elimination.
    pub position: Vec<u32>,
    pub fronts: Vec<Front>,
    pub roots: Vec<usize>,
}

impl Tree {
    fn front_at(&self, position: usize) -> usize {
        self.fronts.partition_point(|front| front.first <= position) - 1
    }

    /// The front that takes a cell is the one that eliminates the first of its unknowns.
    pub fn front_of(&self, rows: &[i32], columns: &[i32]) -> Option<usize> {
        let first = kept(rows).chain(kept(columns)).map(|unknown| self.position[unknown]).min()?;
        Some(self.front_at(first as usize))
    }

    fn link(&mut self) {
        for index in 0..self.fronts.len() {
            let front = &mut self.fronts[index];
            front.weight += front.size() * front.pivots;
            let front = &self.fronts[index];
            let Some(&next) = front.border.first() else {
                self.roots.push(index);
                continue;
            };
            let (parent, weight) = (self.front_at(next as usize), front.weight);
            let places = front.border.iter().map(|&position| self.fronts[parent].place(position as usize) as u32);
            self.fronts[index].in_parent = places.collect();
            self.fronts[parent].children.push(index);
            self.fronts[parent].weight += weight;
        }
    }
}

/// Renumbers an order so that every subtree of its elimination tree is one run, which makes the fronts large.
fn postorder(graph: &[Vec<u32>], order: &[usize]) -> Vec<usize> {
    let rank = ranks(order, graph.len());
    let top = order.len();
    let (mut parent, mut ancestor) = (vec![top; top], vec![top; top]);
    for (k, &node) in order.iter().enumerate() {
        for mut i in graph[node].iter().map(|&other| rank[other as usize]) {
            while i < k {
                let next = std::mem::replace(&mut ancestor[i], k);
                if next == top {
                    parent[i] = k;
                }
                i = next;
            }
        }
    }
    let mut children = vec![Vec::new(); top + 1];
    parent.iter().enumerate().for_each(|(child, &above)| children[above].push(child));
    let (mut stack, mut visited) = (children[top].clone(), Vec::with_capacity(top));
    while let Some(k) = stack.pop() {
        visited.push(order[k]);
        stack.extend(&children[k]);
    }
    visited.reverse();
    visited
}

fn ranks(order: &[usize], nodes: usize) -> Vec<usize> {
    let mut rank = vec![usize::MAX; nodes];
    order.iter().enumerate().for_each(|(k, &node)| rank[node] = k);
    rank
}

fn analyse(operator: &Operator, node_of: &[i32], order: &[i32]) -> Tree {
    let graph = neighbours(operator, node_of, order.len());
    let mut unknowns_of = vec![Vec::new(); order.len()];
    node_of.iter().enumerate().for_each(|(unknown, &node)| unknowns_of[node as usize].push(unknown));
    let order = postorder(&graph, &kept(order).filter(|&node| !unknowns_of[node].is_empty()).collect::<Vec<_>>());
    let rank = ranks(&order, graph.len());

    let mut tree = Tree { position: vec![0; node_of.len()], ..Tree::default() };
    let (mut firsts, mut starts, mut above) = (vec![0], vec![0], Vec::new());
    for (k, &node) in order.iter().enumerate() {
        (firsts[k]..).zip(&unknowns_of[node]).for_each(|(position, &unknown)| tree.position[unknown] = position as u32);
        firsts.push(firsts[k] + unknowns_of[node].len());
        above.extend(graph[node].iter().map(|&other| rank[other as usize]).filter(|&other| other < k).chain([k]));
        above[starts[k]..].sort_unstable();
        starts.push(above.len());
    }

    let pattern = SymbolicSparseColMatRef::new_checked(order.len(), order.len(), &starts, None, &above);
    let parameters = CholeskySymbolicParams {
        supernodal_flop_ratio_threshold: SupernodalThreshold(-1.0),
        supernodal_params: SymbolicSupernodalParams { relax: Some(&RELAXATION) },
        ..Default::default()
    };
    let symbolic = cholesky::factorize_symbolic_cholesky(pattern, Side::Upper, SymmetricOrdering::Identity, parameters)
        .expect("the analysis ran out of memory");
    let SymbolicCholeskyRaw::Supernodal(supernodes) = symbolic.raw() else { unreachable!() };
    for (s, (&begin, &end)) in supernodes.supernode_begin().iter().zip(supernodes.supernode_end()).enumerate() {
        let border = supernodes.supernode(s).pattern().iter().flat_map(|&k| firsts[k] as u32..firsts[k + 1] as u32);
        let (first, pivots) = (firsts[begin], firsts[end] - firsts[begin]);
        tree.fronts.push(Front { first, pivots, border: border.collect(), ..Front::default() });
    }
    tree.link();
    tree
}

#[napi]
pub struct Plan {
    pub(crate) tree: Arc<Tree>,
}

#[napi]
impl Plan {
    /// Within a node, unknowns are eliminated in ascending order.
    #[napi(constructor, catch_unwind)]
    pub fn new(operator: &Operator, node_of: &[i32], order: &[i32]) -> Self {
        Self { tree: Arc::new(analyse(operator, node_of, order)) }
    }

    /// The numbers stored in one triangular factor.
    #[napi(getter)]
    pub fn entries(&self) -> f64 {
        self.tree.roots.iter().map(|&root| self.tree.fronts[root].weight as f64).sum()
    }

    /// Whether each cell of the operator lies within the front that would take it.
    #[napi(catch_unwind)]
    pub fn fits(&self, operator: &Operator) -> bool {
        let tree = &self.tree;
        operator.rows == tree.position.len()
            && operator.cells().all(|(group, cell)| {
                let (rows, columns) = (group.layout.rows_of(cell), group.layout.columns_of(cell));
                tree.front_of(rows, columns).is_none_or(|front| {
                    let is_inside = |unknown: usize| tree.fronts[front].find(tree.position[unknown] as usize).is_some();
                    kept(rows).all(is_inside) && (rows == columns || kept(columns).all(is_inside))
                })
            })
    }

    #[napi]
    pub fn free(&mut self) {
        self.tree = Arc::default();
    }
}
