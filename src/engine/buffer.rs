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
        self.push_start_of([byte], 1);
    }

    /// Appends the first `count` bytes. Copying a known size is much quicker than copying `count`.
    #[inline]
    pub(super) fn push_start_of<const N: usize>(&mut self, bytes: [u8; N], count: usize) {
        match self
            .inline
            .get_mut(self.len..)
            .and_then(<[u8]>::first_chunk_mut)
        {
            Some(room) => {
                *room = bytes;
                self.len += count;
            }
            None => self.extend_near_the_end(&bytes[..count]),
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
    fn extend_near_the_end(&mut self, bytes: &[u8]) {
        self.extend(bytes);
    }

    #[cold]
    fn spill(&mut self, bytes: &[u8]) {
        if self.len <= INLINE {
            self.spilled = self.inline[..self.len].to_vec();
        }
        self.spilled.extend_from_slice(bytes);
    }
}
