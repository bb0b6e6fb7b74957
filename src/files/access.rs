//! Giving a new file the owner, rights and attributes of the one that it replaces.

use std::fs::{File, Metadata, Permissions};
use std::io;
use std::path::Path;

/// Gives `new` the old file's owner, group and attributes, and the `wanted` permissions. Where
/// something cannot be kept, the permissions are narrowed, so that nobody gains access.
#[cfg(unix)]
pub fn carry_over(
    old_path: &Path,
    old: &Metadata,
    new: &File,
    wanted: Permissions,
) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
    // Only root may give a file away, so failing is ordinary.
    let _ = fchown(new, Some(old.uid()), Some(old.gid()))
        .or_else(|_| fchown(new, None, Some(old.gid())));
    let now = new.metadata()?;
    let same_owner = now.uid() == old.uid();
    let same_group = now.gid() == old.gid();
    let has_same_list = copy_attributes(old_path, new, same_group);
    new.set_permissions(Permissions::from_mode(narrowed(
        wanted.mode(),
        same_owner,
        same_group,
        has_same_list,
    )))
}

#[cfg(not(unix))]
pub fn carry_over(_: &Path, _: &Metadata, new: &File, wanted: Permissions) -> io::Result<()> {
    new.set_permissions(wanted)
}

/// Copies the extended attributes, and tells whether both files now have the same access control
/// list, or none.
#[cfg(unix)]
fn copy_attributes(old: &Path, new: &File, same_group: bool) -> bool {
    use xattr::FileExt;
    const ACCESS_LIST: &str = "system.posix_acl_access";
    /// These attributes vouch for the old content, so the new content must not get them.
    const DROPPED: [&str; 3] = ["security.capability", "security.evm", "security.ima"];
    for name in xattr::list(old).into_iter().flatten() {
        if name != ACCESS_LIST
            && !DROPPED.iter().any(|dropped| name == *dropped)
            && let Ok(Some(value)) = xattr::get(old, &name)
        {
            let _ = new.set_xattr(&name, &value);
        }
    }
    // The new file has inherited its folder's default list.
    let _ = new.remove_xattr(ACCESS_LIST);
    match xattr::get(old, ACCESS_LIST).ok().flatten() {
        Some(list) => same_group && new.set_xattr(ACCESS_LIST, &list).is_ok(),
        None => new.get_xattr(ACCESS_LIST).ok().flatten().is_none(),
    }
}

#[cfg(unix)]
fn narrowed(mut mode: u32, same_owner: bool, same_group: bool, has_same_list: bool) -> u32 {
    if !same_owner {
        mode &= !0o4000;
    }
    if !same_group {
        // Members of either group may now count as the other class, so both get what both had.
        let shared = mode >> 3 & mode & 0o7;
        mode = mode & 0o5700 | shared << 3 | shared;
    }
    if has_same_list { mode } else { mode & !0o077 }
}

#[cfg(all(test, unix))]
#[test]
fn what_cannot_be_kept_narrows_the_mode() {
    assert_eq!(narrowed(0o6664, true, true, true), 0o6664);
    assert_eq!(narrowed(0o6664, false, false, true), 0o644);
    assert_eq!(narrowed(0o604, true, false, true), 0o600);
    assert_eq!(narrowed(0o664, true, true, false), 0o600);
}
