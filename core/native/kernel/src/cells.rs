use faer::MatRef;
use napi_derive::napi;
use std::sync::Arc;

/// One dense column-major matrix for each class of equal cells.
#[derive(Default)]
pub struct Table {
    pub rows: usize,
    pub columns: usize,
    pub values: Vec<f64>,
}

impl Table {
    pub fn of(&self, class: usize) -> MatRef<'_, f64> {
        let size = self.rows * self.columns;
        MatRef::from_column_major_slice(&self.values[class * size..][..size], self.rows, self.columns)
    }
}

#[napi]
pub struct CellMatrices {
    pub(crate) table: Arc<Table>,
}

impl From<Table> for CellMatrices {
    fn from(table: Table) -> Self {
        Self { table: Arc::new(table) }
    }
}

#[napi]
impl CellMatrices {
    #[napi(constructor, catch_unwind)]
    pub fn new(rows: u32, columns: u32, values: &[f64]) -> Self {
        Table { rows: rows as usize, columns: columns as usize, values: values.to_vec() }.into()
    }

    /// Each matrix with its row sums on the diagonal, less the matrix itself.
    #[napi(catch_unwind)]
    pub fn lumping_gap(&self) -> CellMatrices {
        let n = self.table.rows;
        assert_eq!(n, self.table.columns);
        let mut values: Vec<f64> = self.table.values.iter().map(|value| -value).collect();
        for matrix in values.chunks_mut(n * n) {
            for i in 0..n {
                matrix[i * n + i] -= (0..n).map(|j| matrix[j * n + i]).sum::<f64>();
            }
        }
        Table { rows: n, columns: n, values }.into()
    }

    #[napi]
    pub fn free(&mut self) {
        self.table = Arc::default();
    }
}
