use napi_derive::napi;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::{Arc, Mutex};

static POOL: Mutex<Option<Arc<ThreadPool>>> = Mutex::new(None);

/// Below this many multiplications, waking the threads costs more than they save.
pub const WORTH_THREADS: usize = 200_000;

/// Ahead of a wave front, single-precision values fall below the normal range, where some processors crawl.
fn flush_tiny_numbers() {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: this is the usual control word with the two flush-to-zero bits set, on a thread of our own.
    unsafe {
        std::arch::asm!("ldmxcsr [{}]", in(reg) &0x9fc0u32, options(nostack, readonly))
    };
}

fn build_pool(threads: usize) -> Arc<ThreadPool> {
    // Factorisations recurse down the elimination tree.
    let builder =
        ThreadPoolBuilder::new().num_threads(threads).stack_size(256 << 20).start_handler(|_| flush_tiny_numbers());
    // The kernel shares out its own work, so faer's conveniences must not start more.
    faer::set_global_parallelism(faer::Par::Seq);
    Arc::new(builder.build().expect("the system refused to start threads"))
}

fn pool() -> Arc<ThreadPool> {
    POOL.lock().unwrap().get_or_insert_with(|| build_pool(0)).clone()
}

/// Zero means one for each core. Returns the number in use.
#[napi(catch_unwind)]
pub fn set_threads(threads: u32) -> u32 {
    *POOL.lock().unwrap() = Some(build_pool(threads as usize));
    pool().current_num_threads() as u32
}

pub fn on_threads<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    pool().install(work)
}

/// A slice that several threads write at once, each to entries that no other touches.
#[derive(Clone)]
pub struct Disjoint<T>(*mut T, usize);

// SAFETY: the callers of `slice` keep their entries apart.
unsafe impl<T: Send> Sync for Disjoint<T> {}

impl<T> Disjoint<T> {
    pub fn new(values: &mut [T]) -> Self {
        Self(values.as_mut_ptr(), values.len())
    }

    /// # Safety
    /// The slice must still be alive, and no other thread may use these entries meanwhile.
    #[allow(clippy::mut_from_ref)]
    #[inline(always)]
    pub unsafe fn slice(&self, start: usize, length: usize) -> &mut [T] {
        assert!(start + length <= self.1);
        unsafe { std::slice::from_raw_parts_mut(self.0.add(start), length) }
    }
}
