//! The `alcert` program.

fn main() {
    alcert::cli::main()
}
