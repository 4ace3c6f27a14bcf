//! What only schemes written against earlier releases need.

pub(crate) mod forms;
mod outline;
