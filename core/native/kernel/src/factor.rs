//! A finished factorisation, and its triangular solves on threads.

use crate::frontal::{Panel, factorise};
use crate::matvec::add_product;
use crate::operator::Operator;
use crate::plan::{Plan, Tree};
use crate::real::Real;
use crate::threads::{Disjoint, WORTH_THREADS, on_threads};
use crate::vectors::Lent;
use faer::MatRef;
use napi_derive::napi;
use rayon::prelude::*;
use std::sync::Arc;

pub struct Factors<T> {
    tree: Arc<Tree>,
    panels: Vec<Panel<T>>,
    scale: Vec<f64>,
    symmetric: bool,
}

/// Triangles up to this size are solved column by column.
const SMALL_TRIANGLE: usize = 48;

/// y −= A x
fn subtract_product<T: Real>(y: &mut [T], a: MatRef<'_, T>, x: &[T]) {
    if a.nrows() * a.ncols() > 2 * WORTH_THREADS && a.nrows() > 1024.min(a.ncols() / 4) {
        let ((top, bottom), (first, second)) = (a.split_at_row(a.nrows() / 2), y.split_at_mut(a.nrows() / 2));
        rayon::join(|| subtract_product(first, top, x), || subtract_product(second, bottom, x));
    } else {
        add_product(y, a, x, T::narrow(-1.0));
    }
}

/// Solves with the lower triangle of `a`, whose diagonal is one.
fn solve_lower<T: Real>(a: MatRef<'_, T>, x: &mut [T]) {
    if x.len() <= SMALL_TRIANGLE {
        for j in 0..x.len() {
            let factor = T::narrow(-1.0) * x[j];
            x.iter_mut().zip(a.col(j).iter()).skip(j + 1).for_each(|(x, &entry)| *x += entry * factor);
        }
        return;
    }
    let ((first, _, below, last), (head, tail)) = (a.split_at(x.len() / 2, x.len() / 2), x.split_at_mut(x.len() / 2));
    solve_lower(first, head);
    subtract_product(tail, below, head);
    solve_lower(last, tail);
}

fn solve_upper<T: Real>(a: MatRef<'_, T>, x: &mut [T], has_unit_diagonal: bool) {
    if x.len() <= SMALL_TRIANGLE {
        for i in (0..x.len()).rev() {
            let known = x.iter().zip(a.row(i).iter()).skip(i + 1).map(|(x, entry)| x.widen() * entry.widen());
            x[i] = T::narrow(
                (x[i].widen() - known.sum::<f64>()) / if has_unit_diagonal { 1.0 } else { a[(i, i)].widen() },
            );
        }
        return;
    }
    let ((first, beside, _, last), (head, tail)) = (a.split_at(x.len() / 2, x.len() / 2), x.split_at_mut(x.len() / 2));
    solve_upper(last, tail, has_unit_diagonal);
    subtract_product(head, beside, tail);
    solve_upper(first, head, has_unit_diagonal);
}

impl<T: Real> Factors<T> {
    fn new(plan: &Plan, operator: &Operator, scale: &[f64], symmetric: bool) -> Option<Self> {
        let panels = on_threads(|| factorise(&plan.tree, operator, scale, symmetric))?;
        Some(Self { tree: plan.tree.clone(), panels, scale: scale.to_vec(), symmetric })
    }

    fn blocks(&self, index: usize) -> (MatRef<'_, T>, MatRef<'_, T>) {
        let front = &self.tree.fronts[index];
        MatRef::from_column_major_slice(&self.panels[index].lower, front.size(), front.pivots)
            .split_at_row(front.pivots)
    }

    fn map_children<R: Send>(&self, index: usize, work: impl Fn(&usize) -> R + Send + Sync) -> Vec<R> {
        let front = &self.tree.fronts[index];
        if front.weight > WORTH_THREADS {
            front.children.par_iter().map(work).collect()
        } else {
            front.children.iter().map(work).collect()
        }
    }

    /// Returns the front's part of the vector; the entries past its pivots are for the parent.
    fn forward(&self, index: usize, x: &Disjoint<T>) -> Vec<T> {
        let (front, panel) = (&self.tree.fronts[index], &self.panels[index]);
        let updates = self.map_children(index, |&child| self.forward(child, x));
        // SAFETY: each position is a pivot of one front.
        let own = unsafe { x.slice(front.first, front.pivots) };
        let mut work = vec![T::default(); front.size()];
        work[..front.pivots].copy_from_slice(own);
        for (&child, update) in front.children.iter().zip(updates) {
            let child = &self.tree.fronts[child];
            child
                .in_parent
                .iter()
                .zip(&update[child.pivots..])
                .for_each(|(&place, &value)| work[place as usize] += value);
        }
        own.copy_from_slice(&work[..front.pivots]);
        own.iter_mut().zip(&panel.row_order).for_each(|(value, &row)| *value = work[row]);
        let (pivot, below) = self.blocks(index);
        solve_lower(pivot, own);
        subtract_product(&mut work[front.pivots..], below, own);
        work
    }

    /// `above` is the solution on the parent's front.
    fn backward(&self, index: usize, x: &Disjoint<T>, above: &[T]) {
        let front = &self.tree.fronts[index];
        // SAFETY: each position is a pivot of one front.
        let stored = unsafe { x.slice(front.first, front.pivots) };
        let mut work = Vec::with_capacity(front.size());
        work.extend(stored.iter().copied().chain(front.in_parent.iter().map(|&place| above[place as usize])));
        let (own, border) = work.split_at_mut(front.pivots);
        let (pivot, below) = self.blocks(index);
        if self.symmetric {
            own.iter_mut().enumerate().for_each(|(j, value)| *value = T::narrow(value.widen() / pivot[(j, j)].widen()));
            subtract_product(own, below.transpose(), border);
            solve_upper(pivot.transpose(), own, true);
        } else {
            subtract_product(
                own,
                MatRef::from_row_major_slice(&self.panels[index].upper, own.len(), border.len()),
                border,
            );
            solve_upper(pivot, own, false);
        }
        stored.copy_from_slice(own);
        self.map_children(index, |&child| self.backward(child, x, &work));
    }

    fn solve(&self, x: &mut [f64]) {
        assert_eq!(x.len(), self.scale.len());
        // A right-hand side near one stays inside the range of single precision.
        let largest = x.iter().zip(&self.scale).fold(f64::MIN_POSITIVE, |most, (x, scale)| most.max((x * scale).abs()));
        let mut ordered = vec![T::default(); x.len()];
        for ((value, scale), &position) in x.iter().zip(&self.scale).zip(&self.tree.position) {
            ordered[position as usize] = T::narrow(value * scale / largest);
        }
        let shared = Disjoint::new(&mut ordered);
        for &root in &self.tree.roots {
            let sweep = || {
                self.forward(root, &shared);
                self.backward(root, &shared, &[]);
            };
            if self.tree.fronts[root].weight > WORTH_THREADS { on_threads(sweep) } else { sweep() }
        }
        for ((value, scale), &position) in x.iter_mut().zip(&self.scale).zip(&self.tree.position) {
            *value = ordered[position as usize].widen() * scale * largest;
        }
    }
}

enum Precision {
    Double(Factors<f64>),
    Single(Factors<f32>),
}

#[napi]
pub struct Factor(Option<Precision>);

#[napi]
impl Factor {
    /// `scale` should bring the diagonal near one.
    #[napi(constructor, catch_unwind)]
    pub fn new(plan: &Plan, operator: &Operator, scale: &[f64], symmetric: bool, single: bool) -> Self {
        Self(if single {
            Factors::new(plan, operator, scale, symmetric).map(Precision::Single)
        } else {
            Factors::new(plan, operator, scale, symmetric).map(Precision::Double)
        })
    }

    #[napi(getter)]
    pub fn is_singular(&self) -> bool {
        self.0.is_none()
    }

    /// Replaces a right-hand side by its solution.
    #[napi(catch_unwind)]
    pub fn solve(&self, x: Lent<f64>) {
        match self.0.as_ref().expect("this factor is singular or was freed") {
            Precision::Double(factors) => factors.solve(x),
            Precision::Single(factors) => factors.solve(x),
        }
    }

    #[napi]
    pub fn free(&mut self) {
        self.0 = None;
    }
}
