//! The limit on the size of a record.

/// The most bytes that one record may have. A YAML file, and a file in an archive, count as one record.
pub const MAX_RECORD: usize = 64 << 20;

pub(super) fn too_large() -> String {
    format!(
        "a record is larger than the limit of {} MiB",
        MAX_RECORD >> 20
    )
}
