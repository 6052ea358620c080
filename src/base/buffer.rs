//! The memory that holds a document.
//!
//! Filling fresh memory is mostly page faults. So a large buffer comes untouched from the system,
//! for several threads to fill, and in huge pages where the system has them.

use memmap2::MmapMut;
use std::io;
use std::ops::{Deref, DerefMut, Range};

const HUGE_PAGE: usize = 2 << 20;

#[derive(Debug)]
pub enum Buffer {
    Heap(Vec<u8>),
    /// Anonymous memory, and the part of it that is used.
    Pages(MmapMut, Range<usize>),
}

impl Buffer {
    /// From this size on, it pays to fill a buffer with several threads.
    pub const LARGE: usize = 256 << 10;

    pub fn zeroed(size: usize) -> io::Result<Self> {
        if size < Self::LARGE {
            return Ok(Self::Heap(vec![0; size]));
        }
        let pages = MmapMut::map_anon(size.next_multiple_of(HUGE_PAGE) + HUGE_PAGE)?;
        let start = pages.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
        // A system without huge pages refuses. The end gets one only if it nearly fills it.
        #[cfg(target_os = "linux")]
        let _ = pages.advise_range(
            memmap2::Advice::HugePage,
            start,
            (size + HUGE_PAGE / 4) / HUGE_PAGE * HUGE_PAGE,
        );
        Ok(Self::Pages(pages, start..start + size))
    }

    pub fn into_vec(self) -> Vec<u8> {
        match self {
            Self::Heap(bytes) => bytes,
            Self::Pages(..) => self.to_vec(),
        }
    }
}

impl From<Vec<u8>> for Buffer {
    fn from(bytes: Vec<u8>) -> Self {
        Self::Heap(bytes)
    }
}

impl From<String> for Buffer {
    fn from(text: String) -> Self {
        Self::Heap(text.into())
    }
}

impl Deref for Buffer {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Heap(bytes) => bytes,
            Self::Pages(pages, used) => &pages[used.clone()],
        }
    }
}

impl DerefMut for Buffer {
    fn deref_mut(&mut self) -> &mut [u8] {
        match self {
            Self::Heap(bytes) => bytes,
            Self::Pages(pages, used) => &mut pages[used.clone()],
        }
    }
}
