//! The graph of nodes, and its nested dissection. Unknowns of one node share their neighbours, so this graph is small.

use crate::layout::kept;
use crate::operator::Operator;
use crate::threads::on_threads;
use crate::vectors::Lent;
use napi_derive::napi;
use rayon::prelude::*;
use std::ptr::null_mut;

/// For each node, the other nodes that share a cell with it, ascending.
pub fn neighbours(operator: &Operator, node_of: &[i32], nodes: usize) -> Vec<Vec<u32>> {
    let cells: Vec<_> = operator.cells().collect();
    on_threads(|| {
        let members: Vec<Vec<u32>> = cells
            .par_iter()
            .map(|(group, cell)| {
                let unknowns = kept(group.layout.rows_of(*cell)).chain(kept(group.layout.columns_of(*cell)));
                sorted_set(unknowns.map(|unknown| node_of[unknown] as u32).collect())
            })
            .collect();
        let mut cells_of = vec![Vec::new(); nodes];
        for (cell, own) in members.iter().enumerate() {
            own.iter().for_each(|&node| cells_of[node as usize].push(cell));
        }
        let around = |(node, cells): (usize, &Vec<usize>)| {
            sorted_set(cells.iter().flat_map(|&cell| &members[cell]).copied().filter(|&n| n != node as u32).collect())
        };
        cells_of.par_iter().enumerate().map(around).collect()
    })
}

fn sorted_set(mut values: Vec<u32>) -> Vec<u32> {
    values.sort_unstable();
    values.dedup();
    values.shrink_to_fit();
    values
}

/// Fills `order` with the nodes in the order of their elimination.
#[napi(catch_unwind)]
pub fn dissect(operator: &Operator, node_of: &[i32], order: Lent<i32>) {
    let graph = neighbours(operator, node_of, order.len());
    let mut adjacent: Vec<i32> = graph.iter().flatten().map(|&node| node as i32).collect();
    if adjacent.is_empty() {
        return order.iter_mut().enumerate().for_each(|(i, node)| *node = i as i32);
    }
    let mut starts = vec![0];
    graph.iter().for_each(|around| starts.push(starts[starts.len() - 1] + around.len() as i32));
    let (mut count, mut inverse) = (order.len() as i32, vec![0; order.len()]);
    // SAFETY: every array has the length that METIS documents for `count` vertices.
    let status = unsafe {
        let (starts, adjacent) = (starts.as_mut_ptr(), adjacent.as_mut_ptr());
        let (order, inverse) = (order.as_mut_ptr(), inverse.as_mut_ptr());
        metis_sys::METIS_NodeND(&mut count, starts, adjacent, null_mut(), null_mut(), order, inverse)
    };
    assert_eq!(status, metis_sys::rstatus_et_METIS_OK, "the ordering ran out of memory");
}
