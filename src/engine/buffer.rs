//! Bytes that stay on the stack while they are few, as nearly every key's are.

const INLINE: usize = 128;

#[derive(Clone, Debug)]
pub(super) struct Buffer {
    len: usize,
    inline: [u8; INLINE],
    /// Holds every byte while there are more than fit inline.
    spilled: Vec<u8>,
}

impl Default for Buffer {
    fn default() -> Self {
        Self {
            len: 0,
            inline: [0; INLINE],
            spilled: Vec::new(),
        }
    }
}

impl Buffer {
    #[inline]
    pub(super) fn as_slice(&self) -> &[u8] {
        self.inline.get(..self.len).unwrap_or(&self.spilled)
    }

    #[inline]
    pub(super) fn push(&mut self, byte: u8) {
        match self.inline.get_mut(self.len) {
            Some(room) => {
                *room = byte;
                self.len += 1;
            }
            None => self.push_past_inline(byte),
        }
    }

    #[inline]
    pub(super) fn extend(&mut self, bytes: &[u8]) {
        match self.inline.get_mut(self.len..self.len + bytes.len()) {
            Some(room) => room.copy_from_slice(bytes),
            None => self.spill(bytes),
        }
        self.len += bytes.len();
    }

    #[cfg(feature = "scheme-files")]
    pub(super) fn truncate(&mut self, len: usize) {
        if self.len > INLINE {
            self.spilled.truncate(len);
            if let Some(inline) = self.inline.get_mut(..len) {
                inline.copy_from_slice(&self.spilled);
            }
        }
        self.len = len;
    }

    #[cold]
    fn push_past_inline(&mut self, byte: u8) {
        self.extend(&[byte]);
    }

    #[cold]
    fn spill(&mut self, bytes: &[u8]) {
        if self.len <= INLINE {
            self.spilled = self.inline[..self.len].to_vec();
        }
        self.spilled.extend_from_slice(bytes);
    }
}
