//! The loops under Porewave's methods. Matrices and factors live here behind handles; vectors are lent for one call.

pub mod cells;
pub mod factor;
pub mod frontal;
pub mod incomplete;
pub mod integrate;
pub mod local_schur;
pub mod operator;
pub mod ordering;
pub mod plan;
pub mod real;
pub mod sparse;
pub mod threads;
pub mod vectors;

// Electron's own allocator aborts on one allocation above 2 GB.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;
