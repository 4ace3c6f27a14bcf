//! Reading UTF-8 or UTF-16 as UTF-8. The library and the command line each compile this file.

use std::io::{self, BufRead, Read};

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

/// Drops a byte-order mark and turns UTF-16 into UTF-8. Other bytes pass unchecked.
pub(crate) struct Decoder<R> {
    source: io::Chain<io::Cursor<Vec<u8>>, R>,
    encoding: Encoding,
    marked: bool,
    /// Bytes of a character that the last read cut short.
    pending: Vec<u8>,
    ready: io::Cursor<Vec<u8>>,
}

impl<R: BufRead> Decoder<R> {
    /// Text starts with an ASCII character, so a zero byte beside it shows UTF-16 that has no mark.
    pub(crate) fn new(mut source: R) -> io::Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(2).read_to_end(&mut start)?;
        if matches!(start[..], [0xef, 0xbb] | [0xff, 0xfe] | [0, _] | [_, 0]) {
            source.by_ref().take(2).read_to_end(&mut start)?;
        }
        let (encoding, mark) = match start[..] {
            [0xff, 0xfe, 0, 0] | [0, 0, 0xfe, 0xff] => {
                return Err(io::Error::new(
                    io::ErrorKind::InvalidData,
                    "it is UTF-32; save it as UTF-8 or UTF-16",
                ));
            }
            [0xef, 0xbb, 0xbf, ..] => (Encoding::Utf8, 3),
            [0xff, 0xfe, ..] => (Encoding::Utf16(u16::from_le_bytes), 2),
            [0xfe, 0xff, ..] => (Encoding::Utf16(u16::from_be_bytes), 2),
            [1..0x80, 0, ..] => (Encoding::Utf16(u16::from_le_bytes), 0),
            [0, 1..0x80, ..] => (Encoding::Utf16(u16::from_be_bytes), 0),
            _ => (Encoding::Utf8, 0),
        };
        let source = io::Cursor::new(start.split_off(mark)).chain(source);
        let marked = mark > 0 || matches!(encoding, Encoding::Utf16(_));
        Ok(Self {
            source,
            encoding,
            marked,
            pending: Vec::new(),
            ready: io::Cursor::default(),
        })
    }

    /// Whether the first bytes settled the encoding, so that no declaration in the text can.
    #[allow(dead_code, reason = "only the command line asks")]
    pub(crate) fn is_marked(&self) -> bool {
        self.marked
    }

    /// Broken UTF-16 becomes the byte 0xFF, which is never UTF-8, so that the caller can name the line.
    fn transcode(&mut self, unit: fn([u8; 2]) -> u16) -> io::Result<()> {
        let mut output = Vec::new();
        while output.is_empty() {
            let chunk = self.source.fill_buf()?;
            let count = chunk.len();
            if count == 0 {
                output.extend((!std::mem::take(&mut self.pending).is_empty()).then_some(0xff));
                break;
            }
            self.pending.extend_from_slice(chunk);
            self.source.consume(count);
            let mut units: Vec<u16> = self
                .pending
                .as_chunks()
                .0
                .iter()
                .copied()
                .map(unit)
                .collect();
            units.pop_if(|last| (0xd800..0xdc00).contains(last));
            self.pending.drain(..2 * units.len());
            for decoded in char::decode_utf16(units) {
                match decoded {
                    Ok(character) => output.extend(character.encode_utf8(&mut [0; 4]).bytes()),
                    Err(_) => output.push(0xff),
                }
            }
        }
        self.ready = io::Cursor::new(output);
        Ok(())
    }
}

impl<R: BufRead> BufRead for Decoder<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        let Encoding::Utf16(unit) = self.encoding else {
            return self.source.fill_buf();
        };
        if self.ready.fill_buf()?.is_empty() {
            self.transcode(unit)?;
        }
        self.ready.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        match self.encoding {
            Encoding::Utf8 => self.source.consume(count),
            Encoding::Utf16(_) => self.ready.consume(count),
        }
    }
}

impl<R: BufRead> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
