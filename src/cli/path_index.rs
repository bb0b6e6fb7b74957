//! Finding a file by a path of its own, with no path kept for each file.

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};

/// A set of files, of which no two have one path. A path is made again whenever it is compared.
pub struct PathIndex<'f, File, PathOf> {
    files: HashTable<&'f File>,
    path_of: PathOf,
}

fn hash_of(path: &Path) -> u64 {
    FxBuildHasher.hash_one(path)
}

impl<'f, File, PathOf: Fn(&File) -> PathBuf> PathIndex<'f, File, PathOf> {
    pub fn with_capacity(capacity: usize, path_of: PathOf) -> Self {
        Self {
            files: HashTable::with_capacity(capacity),
            path_of,
        }
    }

    pub fn has(&self, path: &Path) -> bool {
        let has_path = |file: &&File| (self.path_of)(file) == path;
        self.files.find(hash_of(path), has_path).is_some()
    }

    /// Adds a file whose path is `path`, or else gives the earlier one that has it.
    pub fn add(&mut self, file: &'f File, path: &Path) -> Option<&'f File> {
        let has_path = |other: &&File| (self.path_of)(other) == path;
        let rehash = |other: &&File| hash_of(&(self.path_of)(other));
        match self.files.entry(hash_of(path), has_path, rehash) {
            Entry::Occupied(earlier) => Some(*earlier.get()),
            Entry::Vacant(place) => {
                place.insert(file);
                None
            }
        }
    }
}
