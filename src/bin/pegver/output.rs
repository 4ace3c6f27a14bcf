//! Standard output and standard error.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, BufWriter, StdoutLock, Write};

use pegver::error::Warned;

use crate::args::flag;
use crate::failure::printable;

/// Buffered standard output. It is shared so that a reader can flush it before waiting for input.
pub(crate) struct Output(RefCell<BufWriter<StdoutLock<'static>>>);

impl Output {
    pub(crate) fn new() -> Self {
        Self(RefCell::new(BufWriter::with_capacity(
            1 << 16,
            io::stdout().lock(),
        )))
    }

    pub(crate) fn line(&self, line: impl Display) -> io::Result<()> {
        writeln!(self.0.borrow_mut(), "{line}")
    }

    /// Writes out what is buffered, so that a message after it does not overtake it.
    pub(crate) fn flush_now(&self) -> io::Result<()> {
        self.0.borrow_mut().flush()
    }

    /// [`line`](Self::line) without formatting, for long lists.
    pub(crate) fn bytes(&self, prefix: &str, line: &[u8]) -> io::Result<()> {
        let mut writer = self.0.borrow_mut();
        if !prefix.is_empty() {
            writer.write_all(prefix.as_bytes())?;
        }
        writer.write_all(line)?;
        writer.write_all(b"\n")
    }
}

impl Write for &Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.flush_now()
    }
}

/// Writes a message to standard error. If that is closed, there is nobody left to tell.
pub(crate) fn tell(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

/// Tells of the warnings, and gives the result.
pub(crate) fn take<T>(result: Warned<T>) -> T {
    warn(result.warnings().iter().map(|warning| warning.naming(flag)));
    result.into_value()
}

pub(crate) fn warn(warnings: impl IntoIterator<Item = impl Display>) {
    for warning in warnings {
        tell(format_args!(
            "warning: {}",
            printable(warning.to_string().chars())
        ));
    }
}
