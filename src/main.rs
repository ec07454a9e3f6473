//! The `alcert` program.

/// A certificate is millions of small lists, which the system's allocator is slow to make and to free.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    alcert::cli::main()
}
