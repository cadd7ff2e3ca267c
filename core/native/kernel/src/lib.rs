//! The loops under Porewave's methods. Matrices and factors live here behind handles; vectors are lent for one call.

pub mod aggregation;
pub mod amg;
pub mod basis;
pub mod cell_inverses;
pub mod cells;
pub mod chunk;
pub mod factor;
pub mod frontal;
pub mod incomplete;
pub mod integrate;
pub mod lattice;
pub mod layout;
pub mod local_schur;
pub mod matvec;
pub mod operator;
pub mod ordering;
pub mod plan;
pub mod real;
pub mod rounded;
pub mod sparse;
pub mod threads;
pub mod threshold_cholesky;
pub mod vectors;

// Electron's own allocator aborts on one allocation above 2 GB.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;
