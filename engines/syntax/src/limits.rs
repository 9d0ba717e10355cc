//! How large things may grow. Past a limit, text is refused and a run is `out-of-fuel`.

/// Bytes in one program.
pub const SOURCE_BYTES: usize = 4 << 20;
/// Levels in one program's tree. Each link of a chain of `+`, `;` or `let` is a level.
pub const NESTING: usize = 20_000;
/// Digits in one integer literal.
pub const INTEGER_DIGITS: usize = 600_000;
/// Bits in one computed integer.
pub const INTEGER_BITS: usize = 1 << 21;
/// Bytes in one computed string.
pub const STRING_BYTES: usize = 16 << 20;
/// Bytes in one printed value.
pub const PRINTED_BYTES: usize = 32 << 20;
/// Bytes that one run may hold at once, by the engine's own count.
pub const LIVE_BYTES: usize = 400 << 20;
/// Fuel for one run, unless the user gives another amount.
pub const DEFAULT_FUEL: u64 = 400_000_000;
