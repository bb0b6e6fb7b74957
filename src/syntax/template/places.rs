//! The places in markup that code can stand in.

bitflags::bitflags! {
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub struct Places: u8 {
        const TEXT = 1;
        /// Among attributes, or as a value with no quotes.
        const TAG = 1 << 1;
        /// In a quoted value.
        const VALUE = 1 << 2;
        /// In a script, a style or a comment.
        const RAW = 1 << 3;
        /// A server's language runs before any HTML is read, so its code can be anywhere.
        const ANYWHERE = 0b1111;
    }
}
