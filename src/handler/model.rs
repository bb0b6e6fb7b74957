//! What an export can ask of the run that it is part of.

use super::data::json_string;
use super::host::Ending;
use super::{Element, Result};

impl Element<'_> {
    /// Leaves a string among the values, for later passes and for a model's later files.
    pub fn set_data(&mut self, key: impl AsRef<str>, text: impl AsRef<str>) -> Result {
        self.set_data_json(key, json_string(text.as_ref()))
    }

    /// Like [`set_data`](Self::set_data), for any value, written as JSON.
    pub fn set_data_json(&mut self, key: impl AsRef<str>, json: impl AsRef<str>) -> Result {
        self.host.set_data(key.as_ref(), json.as_ref())
    }

    /// In a model's generator, ends the file as this export leaves it: later exports do not run.
    pub fn finish_file(&mut self) {
        self.host.end_file(Ending::Finish, "");
    }

    /// In a model's generator, writes no file, for a `reason` that `--verbose` shows.
    pub fn drop_file(&mut self, reason: impl AsRef<str>) {
        self.host.end_file(Ending::Drop, reason.as_ref());
    }
}
