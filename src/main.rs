#[global_allocator]
static ALLOCATOR: pet::Allocator = pet::Allocator;

fn main() -> std::process::ExitCode {
    pet::main()
}
