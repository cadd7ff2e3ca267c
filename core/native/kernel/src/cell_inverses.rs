//! For each cell, the inverse of the assembled matrix on that cell's unknowns.

use crate::layout::kept;
use crate::rounded::{Packed, Rounded, RoundedGroup};
use crate::threads::on_threads;
use faer::linalg::solvers::DenseSolveCore;
use faer::{Mat, MatRef};
use napi_derive::napi;
use rayon::prelude::*;
use std::collections::HashMap;

/// For each unknown, the group, cell and local index of each place where it occurs.
type Occurrences = Vec<Vec<(u16, u32, u16)>>;

fn occurrences(matrix: &Rounded) -> Occurrences {
    let mut places = vec![Vec::new(); matrix.size.0];
    for (g, group) in matrix.groups.iter().enumerate() {
        for cell in 0..group.layout.cells {
            let unknowns = group.layout.rows_of(cell);
            assert_eq!(unknowns, group.layout.columns_of(cell), "a cell's rows and columns differ");
            for (i, &unknown) in unknowns.iter().enumerate().filter(|(_, unknown)| **unknown >= 0) {
                places[unknown as usize].push((g as u16, cell as u32, i as u16));
            }
        }
    }
    places
}

fn invert(matrix: &Rounded, places: &Occurrences, scale: &[f64], unknowns: &[i32]) -> Vec<f32> {
    // A tied unknown counts only where it first occurs in the cell.
    let own: Vec<(usize, usize)> = (0..unknowns.len())
        .filter(|&i| unknowns[i] >= 0 && !unknowns[..i].contains(&unknowns[i]))
        .map(|i| (i, unknowns[i] as usize))
        .collect();
    let mut shared: Vec<_> =
        own.iter().enumerate().flat_map(|(k, &(_, unknown))| places[unknown].iter().map(move |&at| (at, k))).collect();
    shared.sort_unstable();
    let mut block = Mat::<f64>::zeros(own.len(), own.len());
    for run in shared.chunk_by(|(a, _), (b, _)| (a.0, a.1) == (b.0, b.1)) {
        let (group, cell) = (&matrix.groups[run[0].0.0 as usize], run[0].0.1 as usize);
        let neighbour = group.of(group.class_of[cell] as usize);
        for &((_, _, j), l) in run {
            for &((_, _, i), k) in run {
                block[(k, l)] += neighbour[(i as usize, j as usize)] as f64 * scale[own[k].1] * scale[own[l].1];
            }
        }
    }
    let block = block.partial_piv_lu().inverse();
    let weights: Vec<f64> = own.iter().map(|&(_, u)| scale[u] / (places[u].len() as f64).sqrt()).collect();
    let mut inverse = vec![0.0; unknowns.len() * unknowns.len()];
    for (l, &(j, _)) in own.iter().enumerate() {
        for (k, &(i, _)) in own.iter().enumerate() {
            inverse[j * unknowns.len() + i] = (block[(k, l)] * weights[k] * weights[l]) as f32;
        }
    }
    inverse
}

/// Each inverse is weighted on both sides by the inverse root of the number of cells at each unknown. Cells of one
/// class whose unknowns have the same diagonal have the same neighbours, and share an inverse.
#[napi(catch_unwind)]
pub fn cell_inverses(matrix: &Rounded, scale: &[f64]) -> Rounded {
    let places = occurrences(matrix);
    let invert_group = |group: &RoundedGroup| {
        let (layout, mut examples, mut known) = (&group.layout, Vec::new(), HashMap::new());
        let classify = |cell: usize| {
            let unknowns = layout.rows_of(cell);
            let diagonal: Vec<u32> = kept(unknowns).map(|unknown| (scale[unknown] as f32).to_bits()).collect();
            let held: Vec<bool> = unknowns.iter().map(|&unknown| unknown < 0).collect();
            *known.entry((group.class_of[cell], diagonal, held)).or_insert_with(|| {
                examples.push(cell);
                examples.len() as i32 - 1
            })
        };
        let class_of = (0..layout.cells).map(classify).collect();
        let inverse_of = |&cell: &usize| invert(matrix, &places, scale, layout.rows_of(cell));
        let pack = |cell: &usize| {
            let sizes: Vec<f32> =
                layout.rows_of(*cell).iter().map(|&u| *scale.get(u as usize).unwrap_or(&1.0) as f32).collect();
            Packed::new(MatRef::from_column_major_slice(&inverse_of(cell), layout.height, layout.height), &sizes)
        };
        let (values, packed) = on_threads(|| match 2 * examples.len() > layout.cells {
            true => (Vec::new(), examples.par_iter().map(pack).collect()),
            false => (examples.par_iter().flat_map_iter(inverse_of).collect(), Vec::new()),
        });
        RoundedGroup { layout: layout.clone(), class_of, values, packed }
    };
    Rounded { size: matrix.size, groups: matrix.groups.iter().map(invert_group).collect() }
}
