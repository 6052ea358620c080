//! Docs that link to the guide of the site that they stand in.
//!
//! Read the [introduction](../../../../guide/intro.md), its [setup][setup], or
//! <a href="../../../../guide/intro.md">the same in HTML</a>.
//!
//! <div><a href="../../../../guide/intro.md">In a block</a>, and <a href="struct.Counter.html">an item</a>.</div>
//!
//! [setup]: ../../../../guide/intro.md#setup

/// Counts, as [the guide](../../../../guide/intro.md) explains.
pub struct Counter(pub Option<Step>);

/// How far to go.
pub struct Step;

impl Counter {
    /// Moves on by one step.
    #[doc(alias = "ticker")]
    pub fn bump<T: Into<Step>>(&mut self, _step: T) -> std::fmt::Result {
        Ok(())
    }
}

impl Iterator for Counter {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        None
    }
}
