//! Reading little-endian values from a file, never past a given end.

use std::io::{Read, Seek, SeekFrom};

/// Most assets' tables fit in one or two reads of this size.
const CHUNK: usize = 16 * 1024;
/// Larger than nearly any Blueprint. A level can be far larger, and little of it is its script.
const MAX_HELD_BYTES: u64 = 8 << 20;
/// Far more than any real string or table holds. In a large file, its size alone would let a bad count fill memory.
const MAX_STRING_BYTES: u64 = 16 << 20;
const MAX_COUNT: u64 = 4 << 20;
/// A count may be damaged, so room for more is made only as the items come.
const MAX_RESERVED_ITEMS: usize = 1024;

/// The sizes of fields that are skipped, in bytes.
pub mod size {
    pub const INT32: u64 = 4;
    pub const INT64: u64 = 8;
    pub const BOOL: u64 = 4;
    pub const GUID: u64 = 16;
    pub const NAME: u64 = 8;
    /// To an import or an export.
    pub const REFERENCE: u64 = 4;
    /// A count and an offset.
    pub const TABLE: u64 = 8;
}

/// Why a file, or a part of it, could not be read. It completes the sentence "the file ...".
#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    LfsPointer,
    Cooked,
    NotAnAsset,
    Cut,
    UnknownVersion(String),
    Damaged(&'static str),
    Unreadable(String),
}

impl std::fmt::Display for Problem {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::LfsPointer => write!(
                out,
                "is a Git LFS pointer, not the asset; `git lfs pull` fetches it"
            ),
            Self::Cooked => write!(
                out,
                "is cooked; pet reads only assets that the editor saved"
            ),
            Self::NotAnAsset => write!(out, "is not an Unreal asset: its format is unknown"),
            Self::Cut => write!(out, "is cut short: it ends before its contents do"),
            Self::UnknownVersion(version) => write!(
                out,
                "has an unknown version ({version}); pet reads UE 4.0 to 5.8"
            ),
            Self::Damaged(what) => write!(
                out,
                "is damaged, or in a layout that pet does not know: {what}"
            ),
            Self::Unreadable(cause) => write!(out, "cannot be read: {cause}"),
        }
    }
}

impl Problem {
    /// What is wrong, as a clause that stands alone.
    pub fn cause(&self) -> String {
        match self {
            Self::Damaged(what) => (*what).to_owned(),
            _ => format!("the file {self}"),
        }
    }
}

pub type Result<T> = std::result::Result<T, Problem>;

pub trait File: Read + Seek {}
impl<T: Read + Seek> File for T {}

pub struct Input<'a> {
    file: &'a mut dyn File,
    pub length: u64,
    buffer: Vec<u8>,
    buffer_start: u64,
    pub position: u64,
    end: u64,
}

macro_rules! numbers {
    ($($ty:ident),*) => {
        $(#[inline] pub fn $ty(&mut self) -> Result<$ty> {
            self.bytes(size_of::<$ty>()).map(|bytes| $ty::from_le_bytes(bytes.try_into().unwrap_or_default()))
        })*
    };
}

impl<'a> Input<'a> {
    pub fn new(file: &'a mut dyn File, length: u64) -> Self {
        Self {
            file,
            length,
            buffer: Vec::new(),
            buffer_start: 0,
            position: 0,
            end: length,
        }
    }

    numbers!(u8, i8, u16, i16, u32, i32, u64, i64, f32, f64);

    pub fn remaining(&self) -> u64 {
        self.end.saturating_sub(self.position)
    }

    fn need(&self, count: u64) -> Result<()> {
        match count <= self.remaining() {
            true => Ok(()),
            false if self.end == self.length => Err(Problem::Cut),
            false => Err(Problem::Damaged("a value runs past its own size")),
        }
    }

    #[inline]
    pub fn bytes(&mut self, count: usize) -> Result<&[u8]> {
        self.need(count as u64)?;
        let offset = self
            .position
            .checked_sub(self.buffer_start)
            .filter(|offset| offset + count as u64 <= self.buffer.len() as u64);
        let offset = match offset {
            Some(offset) => offset as usize,
            None => self.fill(count).map(|()| 0)?,
        };
        self.position += count as u64;
        Ok(&self.buffer[offset..offset + count])
    }

    #[cold]
    fn fill(&mut self, count: usize) -> Result<()> {
        let follows_on = self.position == self.buffer_start + self.buffer.len() as u64;
        let size = (count.max(CHUNK) as u64).min(self.length - self.position);
        self.buffer.resize(size as usize, 0);
        self.buffer_start = self.position;
        let moved = if follows_on {
            Ok(0)
        } else {
            self.file.seek(SeekFrom::Start(self.position))
        };
        moved
            .and_then(|_| self.file.read_exact(&mut self.buffer))
            .map_err(|cause| {
                (self.buffer, self.buffer_start) = (Vec::new(), u64::MAX);
                Problem::Unreadable(cause.to_string())
            })
    }

    /// Takes a file of a modest size into memory whole, for a caller that will go to and fro in all of it.
    pub fn hold_whole(&mut self) -> Result<()> {
        if self.length <= MAX_HELD_BYTES {
            self.position = 0;
            self.fill(self.length as usize)?;
        }
        Ok(())
    }

    pub fn skip(&mut self, count: u64) -> Result<()> {
        self.need(count).map(|()| self.position += count)
    }

    /// Skips a field that only some versions have.
    pub fn skip_if(&mut self, is_present: bool, count: u64) -> Result<()> {
        self.skip(if is_present { count } else { 0 })
    }

    pub fn go_to(&mut self, offset: i64) -> Result<()> {
        self.position =
            u64::try_from(offset).map_err(|_| Problem::Damaged("an offset is negative"))?;
        if self.position > self.length {
            Err(Problem::Cut)
        } else {
            Ok(())
        }
    }

    /// Runs `read` on the next `size` bytes, and goes on after them whatever it does.
    pub fn within<T>(&mut self, size: u64, read: impl FnOnce(&mut Self) -> T) -> Result<T> {
        self.need(size)?;
        let outer = std::mem::replace(&mut self.end, self.position + size);
        let result = read(self);
        self.position = std::mem::replace(&mut self.end, outer);
        Ok(result)
    }

    /// Its four parts, the first highest, so that it prints in the engine's order.
    pub fn guid(&mut self) -> Result<u128> {
        let mut guid = 0;
        for _ in 0..4 {
            guid = guid << 32 | u128::from(self.u32()?);
        }
        Ok(guid)
    }

    pub fn flag(&mut self) -> Result<bool> {
        self.u32().and_then(|flag| {
            if flag <= 1 {
                Ok(flag == 1)
            } else {
                Err(Problem::Damaged("a flag is neither 0 nor 1"))
            }
        })
    }

    /// Checks that `count` items of at least `item_bytes` each can be there.
    pub fn checked(&self, count: i32, item_bytes: u64) -> Result<usize> {
        let count = u64::try_from(count)
            .ok()
            .filter(|count| *count <= MAX_COUNT)
            .ok_or(Problem::Damaged("a count is out of range"))?;
        self.need(count * item_bytes).map(|()| count as usize)
    }

    pub fn count(&mut self, item_bytes: u64) -> Result<usize> {
        self.i32().and_then(|count| self.checked(count, item_bytes))
    }

    /// A count, then that many items.
    pub fn array<T>(
        &mut self,
        item_bytes: u64,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let count = self.count(item_bytes)?;
        let mut items = Vec::with_capacity(count.min(MAX_RESERVED_ITEMS));
        for _ in 0..count {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// The size in bytes of the string that follows, and whether it is UTF-16.
    fn string_size(&mut self) -> Result<(u64, bool)> {
        let length = self.i32()?;
        Ok((
            u64::from(length.unsigned_abs()) << u32::from(length < 0),
            length < 0,
        ))
    }

    pub fn skip_string(&mut self) -> Result<()> {
        self.string_size().and_then(|(size, _)| self.skip(size))
    }

    pub fn string(&mut self) -> Result<String> {
        let (size, is_wide) = self.string_size()?;
        if size > MAX_STRING_BYTES {
            return Err(Problem::Damaged("a string is too long"));
        }
        let bytes = self.bytes(size as usize)?;
        if is_wide {
            let bytes = bytes.strip_suffix(&[0, 0]).unwrap_or(bytes);
            let (text, _) = encoding_rs::UTF_16LE.decode_without_bom_handling(bytes);
            return Ok(text.into_owned());
        }
        // One-byte strings are Latin-1, but for the few that UE 5.5 on writes as UTF-8.
        let bytes = bytes.strip_suffix(&[0]).unwrap_or(bytes);
        Ok(str::from_utf8(bytes).map_or_else(
            |_| bytes.iter().copied().map(char::from).collect(),
            String::from,
        ))
    }
}
