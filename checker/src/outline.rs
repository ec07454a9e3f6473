//! Bounds the memory that decoding takes. Nothing here decides validity.
//!
//! One byte of the compact encoding can become 24 in memory, so a false length field in a file of modest size could fill
//! the memory before the file turned out to be cut short. So each list of large rows is read by [`table`], which keeps
//! rows only while there is room, and after that only counts them.

use std::cell::Cell;
use std::fmt;
use std::marker::PhantomData;

use serde::de::{Deserialize, Deserializer, SeqAccess, Visitor};

thread_local! {
    /// The rows read so far, and how many are to be kept. Serde passes no state of its own to a field.
    static ROWS: Cell<(usize, usize)> = const { Cell::new((0, usize::MAX)) };
}

/// Runs `read`, and counts the rows of its tables. If they are more than `room`, what it gives is not whole.
pub(crate) fn within<T>(room: usize, read: impl FnOnce() -> T) -> (T, usize) {
    ROWS.set((0, room));
    let result = read();
    (result, ROWS.replace((0, usize::MAX)).0)
}

/// Reads a list whose rows take much more memory than bytes.
pub(crate) fn table<'de, D: Deserializer<'de>, T: Deserialize<'de>>(from: D) -> Result<Vec<T>, D::Error> {
    from.deserialize_seq(Rows(PhantomData))
}

/// Reads such a list, which may be absent.
pub(crate) fn optional<'de, D: Deserializer<'de>, T: Deserialize<'de>>(from: D) -> Result<Option<Vec<T>>, D::Error> {
    #[derive(serde::Deserialize)]
    #[serde(transparent, bound = "T: Deserialize<'de>")]
    struct Table<T>(#[serde(deserialize_with = "table")] Vec<T>);

    Ok(Option::<Table<T>>::deserialize(from)?.map(|table| table.0))
}

struct Rows<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for Rows<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Vec<T>, A::Error> {
        let (read, room) = ROWS.get();
        let mut rows = Vec::with_capacity(list.size_hint().unwrap_or(0).min(room.saturating_sub(read)));
        while let Some(row) = list.next_element()? {
            let (read, room) = ROWS.get();
            ROWS.set((read.saturating_add(1), room));
            if read < room {
                rows.push(row);
            }
        }
        Ok(rows)
    }
}
