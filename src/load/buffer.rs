//! The memory that holds a document.
//!
//! Reading a cached file is mostly page faults. So a large one is read by several threads, and into
//! huge pages where the system has them.

use std::ops::Deref;

pub enum Buffer {
    Heap(Vec<u8>),
    /// Anonymous memory, and the part of it that is used.
    #[cfg(unix)]
    Pages(memmap2::MmapMut, std::ops::Range<usize>),
}

#[cfg(unix)]
impl Buffer {
    /// A smaller file is read at once.
    pub const LARGE: u64 = 256 << 10;

    /// The first `size` bytes of the file.
    pub fn read(file: &std::fs::File, size: usize) -> std::io::Result<Self> {
        use rayon::prelude::*;
        use std::os::unix::fs::FileExt;
        const HUGE_PAGE: usize = 2 << 20;
        const BYTES_PER_TASK: usize = 256 << 10;
        let mut pages = memmap2::MmapMut::map_anon(size.next_multiple_of(HUGE_PAGE) + HUGE_PAGE)?;
        let start = pages.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
        // A system without huge pages refuses. Clearing one takes as long as half its small ones.
        #[cfg(target_os = "linux")]
        let _ = pages.advise_range(
            memmap2::Advice::HugePage,
            start,
            (size + HUGE_PAGE / 2) / HUGE_PAGE * HUGE_PAGE,
        );
        pages[start..start + size].par_chunks_mut(BYTES_PER_TASK).enumerate().try_for_each(
            |(index, chunk)| file.read_exact_at(chunk, (index * BYTES_PER_TASK) as u64),
        )?;
        Ok(Self::Pages(pages, start..start + size))
    }
}

impl Buffer {
    pub fn into_vec(self) -> Vec<u8> {
        match self {
            Self::Heap(bytes) => bytes,
            #[cfg(unix)]
            Self::Pages(..) => self.to_vec(),
        }
    }
}

impl Deref for Buffer {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Heap(bytes) => bytes,
            #[cfg(unix)]
            Self::Pages(pages, used) => &pages[used.clone()],
        }
    }
}
