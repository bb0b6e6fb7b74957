//! The C structures that cross the plugin boundary. `handlers/awb.h` documents each field.
//!
//! Within one ABI version, fields are only ever added at the end of [`HostTable`].

#![allow(unsafe_code)]

use super::host::{Id, numbered};

pub(crate) const VERSION: u32 = 1;

pub(crate) type Status = i32;
pub(crate) const OK: Status = 0;
pub(crate) const ABSENT: Status = 1;
#[cfg(feature = "plugin")]
pub(crate) const FAILED: Status = -1;

/// The namespace code that leaves the choice to the parent.
pub(crate) const INFER_NAMESPACE: u32 = u32::MAX;

numbered! {
    /// When an export runs.
    #[non_exhaustive]
    pub enum Mode {
        /// On every element.
        Each = 0,
        /// Once, on the root.
        Once = 1,
        /// Once, after a model's files are written.
        Task = 2,
    }
}

/// A pointer and a count, borrowed from the other side.
#[repr(C)]
pub struct Slice<T> {
    pub(crate) items: *const T,
    pub(crate) len: usize,
}

pub(crate) type Str = Slice<u8>;

impl<T> Clone for Slice<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Slice<T> {}

impl<T> Slice<T> {
    pub(crate) const NULL: Self = Self {
        items: std::ptr::null(),
        len: 0,
    };

    pub(crate) const fn new(items: &[T]) -> Self {
        Self {
            items: items.as_ptr(),
            len: items.len(),
        }
    }

    /// The items, or `None` if the pointer and count cannot describe any.
    ///
    /// # Safety
    /// A pointer that is not null must point to `len` items that stay unchanged for `'a`.
    pub(crate) unsafe fn get<'a>(self) -> Option<&'a [T]> {
        let fits = self
            .len
            .checked_mul(size_of::<T>())
            .is_some_and(|size| isize::try_from(size).is_ok());
        // SAFETY: the pointer is aligned and not null, the size fits, and the caller vouches for
        // the rest.
        (fits && !self.items.is_null() && self.items.is_aligned())
            .then(|| unsafe { std::slice::from_raw_parts(self.items, self.len) })
    }
}

/// The functions that the host offers.
#[repr(C)]
pub struct HostTable {
    pub(crate) size: usize,
    pub(crate) fail: unsafe extern "C" fn(u32, Str) -> Status,
    pub(crate) last_error: unsafe extern "C" fn(*mut u32, *mut Str) -> Status,
    pub(crate) kind: unsafe extern "C" fn(Id, *mut u32) -> Status,
    pub(crate) name: unsafe extern "C" fn(Id, *mut Str) -> Status,
    pub(crate) namespace_of: unsafe extern "C" fn(Id, *mut u32) -> Status,
    pub(crate) position: unsafe extern "C" fn(Id, *mut usize, *mut usize) -> Status,
    pub(crate) related: unsafe extern "C" fn(Id, u32, *mut Id) -> Status,
    pub(crate) read: unsafe extern "C" fn(Id, u32, *mut Str) -> Status,
    pub(crate) select: unsafe extern "C" fn(Id, u32, Str, *mut Slice<Id>) -> Status,
    pub(crate) attr: unsafe extern "C" fn(Id, Str, *mut Str) -> Status,
    pub(crate) attrs: unsafe extern "C" fn(Id, *mut Slice<Str>) -> Status,
    pub(crate) set_attr: unsafe extern "C" fn(Id, Str, Str) -> Status,
    pub(crate) set_bare_attr: unsafe extern "C" fn(Id, Str) -> Status,
    pub(crate) remove_attr: unsafe extern "C" fn(Id, Str) -> Status,
    pub(crate) rename: unsafe extern "C" fn(Id, Str) -> Status,
    pub(crate) set_text: unsafe extern "C" fn(Id, Str) -> Status,
    pub(crate) create_element: unsafe extern "C" fn(Id, Str, u32, *mut Id) -> Status,
    pub(crate) create: unsafe extern "C" fn(u32, Str, *mut Id) -> Status,
    pub(crate) parse: unsafe extern "C" fn(Id, Str, *mut Id) -> Status,
    pub(crate) copy: unsafe extern "C" fn(Id, *mut Id) -> Status,
    pub(crate) insert: unsafe extern "C" fn(Id, u32, Id) -> Status,
    pub(crate) remove: unsafe extern "C" fn(Id, u32) -> Status,
    pub(crate) add_style: unsafe extern "C" fn(Str, Str) -> Status,
    pub(crate) data: unsafe extern "C" fn(*mut Id) -> Status,
    pub(crate) data_kind: unsafe extern "C" fn(Id, *mut u32) -> Status,
    pub(crate) data_text: unsafe extern "C" fn(Id, *mut Str) -> Status,
    pub(crate) data_get: unsafe extern "C" fn(Id, Str, *mut Id) -> Status,
    pub(crate) data_len: unsafe extern "C" fn(Id, *mut usize) -> Status,
    pub(crate) data_keys: unsafe extern "C" fn(Id, *mut Slice<Str>) -> Status,
    pub(crate) set_data: unsafe extern "C" fn(Str, Str) -> Status,
    pub(crate) end_file: unsafe extern "C" fn(u32, Str) -> Status,
    pub(crate) exact_kind: unsafe extern "C" fn(Id, *mut u32) -> Status,
    pub(crate) masked_attr: unsafe extern "C" fn(Id, Str, *mut Str) -> Status,
    pub(crate) set_masked_attr: unsafe extern "C" fn(Id, Str, Str) -> Status,
    pub(crate) css_stops: unsafe extern "C" fn(Str, Str, *mut Slice<u64>) -> Status,
    pub(crate) rename_attr: unsafe extern "C" fn(Id, Str, Str) -> Status,
    pub(crate) class_names: unsafe extern "C" fn(Id, *mut Slice<Str>) -> Status,
    pub(crate) rename_classes: unsafe extern "C" fn(Id, Slice<Str>) -> Status,
    pub(crate) report: unsafe extern "C" fn(Id, Str) -> Status,
    pub(crate) path: unsafe extern "C" fn(*mut Str) -> Status,
}

/// An export's function.
pub(crate) type Run = unsafe extern "C" fn(*const HostTable, Id) -> Status;

/// One named handler of a module.
#[repr(C)]
pub struct Export {
    pub(crate) name: Str,
    pub(crate) mode: u32,
    pub(crate) run: Option<Run>,
}

/// What a module's `awb_module` function returns.
#[repr(C)]
pub struct Module {
    pub(crate) abi_version: u32,
    pub(crate) host_size: usize,
    pub(crate) exports: Slice<Export>,
}

// SAFETY: `export!` points both only at constants, which nothing writes.
unsafe impl Sync for Export {}
// SAFETY: as above.
unsafe impl Sync for Module {}
