#[global_allocator]
static ALLOCATOR: pet::Allocator = pet::Allocator;

fn main() {
    pet::main()
}
