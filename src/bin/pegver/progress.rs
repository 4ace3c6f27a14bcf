//! A count on the terminal while a large database is read.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

/// A run that is shorter than this shows nothing.
const FIRST_SHOWN: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(200);
/// Goes back to the start of the line, and clears it.
const CLEAR: &str = "\r\x1b[K";

/// It clears its line when it is dropped. A terminal that cannot be written to is no reason to stop a scan.
pub(crate) struct Progress<W: Write> {
    terminal: Option<W>,
    count: u64,
    due: Instant,
    is_shown: bool,
}

impl Progress<io::Stderr> {
    pub(crate) fn on_terminal() -> Self {
        Self::new(
            Some(io::stderr()).filter(IsTerminal::is_terminal),
            FIRST_SHOWN,
        )
    }
}

impl<W: Write> Progress<W> {
    fn new(terminal: Option<W>, delay: Duration) -> Self {
        Self {
            terminal,
            count: 0,
            due: Instant::now() + delay,
            is_shown: false,
        }
    }

    pub(crate) fn step(&mut self) {
        self.count += 1;
        if let Some(terminal) = &mut self.terminal
            && Instant::now() >= self.due
        {
            let _ = write!(terminal, "{CLEAR}records read: {}", self.count);
            (self.due, self.is_shown) = (Instant::now() + REFRESH, true);
        }
    }
}

impl<W: Write> Drop for Progress<W> {
    fn drop(&mut self) {
        if let Some(terminal) = self.terminal.as_mut().filter(|_| self.is_shown) {
            let _ = terminal.write_all(CLEAR.as_bytes());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_long_run_shows_a_count_and_clears_it_afterwards() {
        let shown_after = |delay| {
            let mut terminal = Vec::new();
            Progress::new(Some(&mut terminal), delay).step();
            String::from_utf8(terminal).unwrap()
        };
        assert_eq!(
            shown_after(Duration::ZERO),
            format!("{CLEAR}records read: 1{CLEAR}")
        );
        assert_eq!(shown_after(Duration::from_secs(3600)), "");
    }
}
