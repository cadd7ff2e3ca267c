//! One coarsening of smoothed aggregation (Vaněk, Mandel and Brezina 1996).

use crate::sparse::{RowSum, Sparse};

const NONE: usize = usize::MAX;

/// What a level knows of its unknowns. Those of one point stay together, and only points of one field are joined.
pub struct Layout {
    pub point_of: Vec<usize>,
    pub field_of_point: Vec<i32>,
    /// For one unknown after another, its value in each of the modes that the matrix nearly annuls.
    pub modes: Vec<f64>,
    pub mode_count: usize,
}

fn members(group_of: impl Iterator<Item = usize>, count: usize) -> Vec<Vec<usize>> {
    let mut groups = vec![Vec::new(); count];
    group_of.enumerate().filter(|&(_, group)| group != NONE).for_each(|(i, group)| groups[group].push(i));
    groups
}

/// Each point's ties of at least `threshold` times its strongest, with the diagonal scaled to one.
fn strong_ties(matrix: &Sparse, diagonal: &[f64], layout: &Layout, threshold: f64) -> Vec<Vec<(usize, f64)>> {
    let (fields, points) = (&layout.field_of_point, layout.field_of_point.len());
    let unknowns = members(layout.point_of.iter().copied(), points);
    let squares = Sparse::build(points, points, |point, sum| {
        for &i in &unknowns[point] {
            for (j, value) in matrix.row(i).entries() {
                let other = layout.point_of[j];
                if other != point && fields[other] == fields[point] {
                    sum.add(other, value * value / (diagonal[i] * diagonal[j]));
                }
            }
        }
    });
    let strong_of = |point: usize| {
        let strongest = squares.row(point).values.iter().fold(0.0, |a: f64, &b| a.max(b));
        let least = (threshold * threshold * strongest * (1.0 - 1e-9)).max(1e-8);
        squares.row(point).entries().filter(|&(_, square)| square >= least).collect()
    };
    (0..points).map(strong_of).collect()
}

/// A point without ties joins no aggregate: smoothing alone solves for it.
fn aggregate(ties: &[Vec<(usize, f64)>]) -> (Vec<usize>, usize) {
    let (mut seeded, mut count) = (vec![NONE; ties.len()], 0);
    for (point, own) in ties.iter().enumerate() {
        if seeded[point] == NONE && !own.is_empty() && own.iter().all(|&(other, _)| seeded[other] == NONE) {
            own.iter().for_each(|&(other, _)| seeded[other] = count);
            seeded[point] = count;
            count += 1;
        }
    }
    let joined = |point: usize| {
        let taken = ties[point].iter().filter(|&&(other, _)| seeded[other] != NONE);
        taken.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(NONE, |&(other, _)| seeded[other])
    };
    ((0..ties.len()).map(|point| if seeded[point] == NONE { joined(point) } else { seeded[point] }).collect(), count)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

/// The modes on each aggregate, made orthonormal, are its coarse unknowns.
fn tentative(layout: &Layout, aggregate_of: &[usize], count: usize) -> (Sparse, Layout) {
    let k = layout.mode_count;
    let mut coarse = Layout { point_of: Vec::new(), field_of_point: Vec::new(), modes: Vec::new(), mode_count: k };
    let mut rows = vec![Vec::new(); layout.point_of.len()];
    for (point, own) in members(layout.point_of.iter().map(|&point| aggregate_of[point]), count).iter().enumerate() {
        let mode = |m: usize| own.iter().map(|&i| layout.modes[i * k + m]).collect::<Vec<_>>();
        let mut basis: Vec<Vec<f64>> = Vec::new();
        for mut rest in (0..k).map(mode) {
            let whole = dot(&rest, &rest);
            for known in basis.iter().chain(&basis) {
                let part = dot(known, &rest);
                rest.iter_mut().zip(known).for_each(|(x, y)| *x -= part * y);
            }
            let left = dot(&rest, &rest);
            if left > 1e-18 * whole {
                basis.push(rest.iter().map(|x| x / left.sqrt()).collect());
            }
        }
        for vector in &basis {
            own.iter().zip(vector).for_each(|(&i, &value)| rows[i].push((coarse.point_of.len(), value)));
            coarse.modes.extend((0..k).map(|m| dot(vector, &mode(m))));
            coarse.point_of.push(point);
        }
        coarse.field_of_point.push(layout.field_of_point[layout.point_of[own[0]]]);
    }
    let fill = |i: usize, sum: &mut RowSum| rows[i].iter().for_each(|&(j, value)| sum.add(j, value));
    (Sparse::build(rows.len(), coarse.point_of.len(), fill), coarse)
}

/// Of D⁻¹ A, by the power method.
fn largest_eigenvalue(matrix: &Sparse, diagonal: &[f64]) -> f64 {
    let mut x: Vec<f64> = (0..diagonal.len()).map(|i| ((i * i + 1) as f64).sin() / diagonal[i].sqrt()).collect();
    let energy = |x: &[f64]| x.iter().zip(diagonal).map(|(x, d)| x * x * d).sum::<f64>().sqrt();
    for _ in 0..15 {
        let length = energy(&x);
        x = (0..x.len()).map(|i| matrix.row(i).dot(&x) / (diagonal[i] * length)).collect();
    }
    energy(&x)
}

/// The prolongation, and the layout of the level that it comes from.
pub fn coarsen(matrix: &Sparse, diagonal: &[f64], layout: &Layout, threshold: f64) -> (Sparse, Layout) {
    let ties = strong_ties(matrix, diagonal, layout, threshold);
    let (aggregate_of, count) = aggregate(&ties);
    let (rough, coarse) = tentative(layout, &aggregate_of, count);
    // With one mode, weak ties move to the diagonal in a way that keeps it, so that coarse matrices stay sparse.
    let filtered = Sparse::build(diagonal.len(), diagonal.len(), |i, sum| {
        let point = layout.point_of[i];
        for (j, value) in matrix.row(i).entries() {
            let other = layout.point_of[j];
            if layout.field_of_point[other] != layout.field_of_point[point] {
                continue;
            }
            let may_move = layout.mode_count == 1 && other != point && layout.modes[i] != 0.0;
            if may_move && ties[point].binary_search_by_key(&other, |tie| tie.0).is_err() {
                sum.add(i, value * layout.modes[j] / layout.modes[i]);
            } else {
                sum.add(j, value);
            }
        }
    });
    let damping = 4.0 / 3.0 / largest_eigenvalue(&filtered, diagonal).max(1.0);
    let smooth = Sparse::build(diagonal.len(), coarse.point_of.len(), |i, sum| {
        rough.row(i).entries().for_each(|(j, value)| sum.add(j, value));
        for (k, factor) in filtered.row(i).entries() {
            rough.row(k).entries().for_each(|(j, value)| sum.add(j, -damping / diagonal[i] * factor * value));
        }
    });
    (smooth, coarse)
}
