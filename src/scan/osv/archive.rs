//! Zip archives of records, as OSV exports them. Their index is read piece by piece, like everything else.

use std::fs::File;
use std::io::{self, Cursor, Read};

use flate2::read::DeflateDecoder;
use rawzip::{CompressionMethod, RECOMMENDED_BUFFER_SIZE, ReaderAt, ZipArchive};

use super::limit::{MAX_RECORD, too_large};

/// Takes the name of a file in the archive, and its bytes or why they cannot be read.
type Visit<'a> = &'a mut dyn FnMut(&str, Result<&mut dyn Read, String>);

/// Git keeps its history in `.git`, and archives made on macOS hold a `._NAME` file of attributes for each file.
pub(super) fn is_hidden(name: &str) -> bool {
    name == ".git" || name.starts_with("._")
}

fn broken(error: impl std::fmt::Display) -> io::Error {
    io::Error::other(format!("the zip archive is broken: {error}"))
}

pub(super) fn in_file(visit: Visit<'_>, name: &str, file: File) -> io::Result<()> {
    let archive = ZipArchive::from_file(file, &mut vec![0; RECOMMENDED_BUFFER_SIZE]);
    members(visit, name, &archive.map_err(broken)?)
}

pub(super) fn in_stream(visit: Visit<'_>, name: &str, source: &mut dyn Read) -> io::Result<()> {
    let mut bytes = Vec::new();
    source.read_to_end(&mut bytes)?;
    let archive =
        ZipArchive::from_seekable(Cursor::new(bytes), &mut vec![0; RECOMMENDED_BUFFER_SIZE]);
    members(visit, name, &archive.map_err(broken)?)
}

fn members(visit: Visit<'_>, name: &str, archive: &ZipArchive<impl ReaderAt>) -> io::Result<()> {
    let mut buffer = vec![0; RECOMMENDED_BUFFER_SIZE];
    let (mut index, mut count, mut packed) = (archive.entries(&mut buffer), 0, 0_u64);
    let mut start = archive.directory_offset();
    while let Some(header) = index.next_entry().map_err(broken)? {
        count += 1;
        start = start.min(header.local_header_offset());
        // Files that share their bytes could make a small archive take any time to read.
        packed = packed.saturating_add(header.compressed_size_hint());
        if packed > archive.end_offset() {
            return Err(broken("its files overlap"));
        }
        let path = String::from_utf8_lossy(header.file_path().as_ref()).into_owned();
        if header.is_dir() || path.split('/').any(is_hidden) {
            continue;
        }
        let name = format!("{name}/{path}");
        if header.uncompressed_size_hint() > MAX_RECORD as u64 {
            visit(&name, Err(too_large()));
            continue;
        }
        // The verifying reader fails on a wrong checksum, and as soon as a file is larger than it claims to be.
        let entry = archive.get_entry(header.wayfinder()).map_err(broken)?;
        match header.compression_method() {
            CompressionMethod::STORE => {
                visit(&name, Ok(&mut entry.verifying_reader(entry.reader())))
            }
            CompressionMethod::DEFLATE => {
                let mut unpacked = entry.verifying_reader(DeflateDecoder::new(entry.reader()));
                visit(&name, Ok(&mut unpacked));
            }
            _ => {
                let cause = "it is packed by another method than deflate; unpack the archive";
                visit(&name, Err(cause.to_owned()));
            }
        }
    }
    // The index covers one archive, so the records of another in the same file would be missed.
    if start > 0 || has_data_at(archive.get_ref(), archive.end_offset(), &mut buffer)? {
        return Err(io::Error::other(
            "the zip archive is joined to other data, which may hold records; give each archive as a file of its own",
        ));
    }
    // Some tools write only the low 16 bits of a larger count.
    match count >= archive.entries_hint() {
        true => Ok(()),
        false => Err(broken("its index ends too soon")),
    }
}

/// Whether anything but padding follows. An archive that was written to a pipe may end in zeros.
fn has_data_at(file: &impl ReaderAt, mut offset: u64, buffer: &mut [u8]) -> io::Result<bool> {
    let is_padding = |byte: &u8| *byte == 0 || byte.is_ascii_whitespace();
    loop {
        match file.read_at(buffer, offset)? {
            0 => return Ok(false),
            count if buffer[..count].iter().all(is_padding) => offset += count as u64,
            _ => return Ok(true),
        }
    }
}
