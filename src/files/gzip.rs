//! Unpacking gzip as the `gzip` command does.

use flate2::bufread::GzDecoder;
use std::io::{self, BufRead, Read};

/// Reads all the members of a gzip stream. Zeros may follow one, since archivers and tapes pad a
/// file to a whole block. Any other bytes must start a new member.
pub struct Unpacker<R> {
    /// `None` once the stream has ended.
    member: Option<GzDecoder<R>>,
}

impl<R: BufRead> Unpacker<R> {
    pub fn new(packed: R) -> Self {
        Self {
            member: Some(GzDecoder::new(packed)),
        }
    }

    fn start_next_member(&mut self) -> io::Result<()> {
        let Some(mut packed) = self.member.take().map(GzDecoder::into_inner) else {
            return Ok(());
        };
        loop {
            let buffered = packed.fill_buf()?;
            if buffered.is_empty() {
                return Ok(());
            }
            let zeros = buffered.iter().take_while(|&&byte| byte == 0).count();
            if zeros == 0 {
                self.member = Some(GzDecoder::new(packed));
                return Ok(());
            }
            packed.consume(zeros);
        }
    }
}

impl<R: BufRead> Read for Unpacker<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.member {
            let len = member.read(buffer)?;
            if len > 0 || buffer.is_empty() {
                return Ok(len);
            }
            self.start_next_member()?;
        }
        Ok(0)
    }
}
