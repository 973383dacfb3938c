//! Turns bytes into text as they come, however people saved it.

use std::io::Read;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Fault, line_of};

/// Bytes are decoded this many at a time.
pub(super) const PIECE: usize = 1 << 20;

/// Text whose lines end in `\n` or `\r\n`. The encoding follows the byte-order mark, else the
/// declared one, else the look of the bytes.
pub struct TextStream<'a> {
    source: Box<dyn Read + Send + 'a>,
    declared: Option<&'static Encoding>,
    /// What bytes that are no Unicode are taken as, if not Windows-1252.
    code_page: Option<&'static Encoding>,
    /// Made from the first piece.
    decoder: Option<Decoder>,
    /// UTF-8 is only a guess, and gives way to Windows-1252 at the first piece that is not.
    is_guess: bool,
    /// The start of a character that the last piece cut off, while guessing.
    undecoded: Vec<u8>,
    /// Carriage returns that may belong to a line feed in the next piece.
    held_returns: usize,
    /// Decoded and not yet taken.
    text: String,
    /// The line on which `text` starts.
    line: usize,
    has_ended: bool,
    /// The bytes were no Unicode and no encoding was named, so Windows-1252 was assumed.
    pub code_page_assumed: bool,
}

impl<'a> TextStream<'a> {
    pub fn new(source: impl Read + Send + 'a, declared: Option<&'static Encoding>) -> Self {
        Self {
            source: Box::new(source),
            declared,
            code_page: None,
            decoder: None,
            is_guess: false,
            undecoded: Vec::new(),
            held_returns: 0,
            text: String::new(),
            line: 1,
            has_ended: false,
            code_page_assumed: false,
        }
    }

    /// For a file that may be in this code page, or be one of our own in UTF-8.
    pub fn or_in(self, code_page: Option<&'static Encoding>) -> Self {
        Self { code_page, ..self }
    }

    /// The bytes that are decoded and not yet taken.
    pub fn held(&self) -> usize {
        self.text.len()
    }

    /// The line on which the next text starts.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The next whole lines, and whether they are the last. They have at least `size` bytes if not.
    pub fn peek(&mut self, size: usize, most: usize) -> Result<(&str, bool), Fault> {
        let mut searched = size;
        loop {
            let rest = self.text.as_bytes().get(searched..).unwrap_or_default();
            if let Some(end) = rest.iter().position(|&byte| byte == b'\n') {
                let end = searched + end + 1;
                return Ok((&self.text[..end], self.has_ended && end == self.text.len()));
            }
            if self.has_ended {
                return Ok((&self.text, true));
            }
            if self.text.len() > most {
                let cause = format!(
                    "a row is longer than {} MiB, the most that the memory limit allows",
                    most >> 20
                );
                return Err(Fault::at(self.line + line_of(&self.text, size) - 1, cause));
            }
            searched = searched.max(self.text.len());
            self.decode_piece()?;
        }
    }

    /// The next text, wherever its lines end. It is empty only at the end.
    pub fn peek_piece(&mut self) -> Result<&str, Fault> {
        while self.text.is_empty() && !self.has_ended {
            self.decode_piece()?;
        }
        Ok(&self.text)
    }

    /// Removes the first `size` bytes of what `peek` has shown.
    pub fn take(&mut self, size: usize) -> String {
        let taken = self.text[..size].to_owned();
        self.text.drain(..size);
        self.line += line_of(&taken, size) - 1;
        taken
    }

    pub fn into_string(mut self) -> Result<String, Fault> {
        while !self.has_ended {
            self.decode_piece()?;
        }
        Ok(self.text)
    }

    /// The bytes of the remaining text, which is not kept.
    pub fn into_size(mut self) -> Result<usize, Fault> {
        let mut size = 0;
        while !self.has_ended {
            size += self.take(self.text.len()).len();
            self.decode_piece()?;
        }
        Ok(size + self.text.len())
    }

    fn first_decoder(&mut self, bytes: &[u8]) -> Decoder {
        let by_look = match bytes {
            [1..=255, 0, ..] => Some(UTF_16LE),
            [0, 1..=255, ..] => Some(UTF_16BE),
            _ => None,
        };
        let known = Encoding::for_bom(bytes)
            .map(|(encoding, _)| encoding)
            .or(self.declared)
            .or(by_look);
        self.is_guess = known.is_none();
        self.code_page = self.code_page.or_else(|| declared_in_xml(bytes));
        known.unwrap_or(UTF_8).new_decoder()
    }

    fn decode_piece(&mut self) -> Result<(), Fault> {
        let mut bytes = std::mem::take(&mut self.undecoded);
        self.has_ended = self
            .source
            .by_ref()
            .take(PIECE as u64)
            .read_to_end(&mut bytes)?
            < PIECE;
        let mut decoder = self
            .decoder
            .take()
            .unwrap_or_else(|| self.first_decoder(&bytes));
        match self
            .is_guess
            .then(|| str::from_utf8(&bytes).err())
            .flatten()
        {
            Some(cut) if cut.error_len().is_none() && !self.has_ended => {
                self.undecoded = bytes.split_off(cut.valid_up_to())
            }
            Some(_) => {
                decoder = self
                    .code_page
                    .unwrap_or(WINDOWS_1252)
                    .new_decoder_without_bom_handling();
                (self.is_guess, self.code_page_assumed) = (false, self.code_page.is_none());
            }
            None => {}
        }
        let mut piece = "\r".repeat(std::mem::take(&mut self.held_returns));
        let (mut rest, mut result) = (&bytes[..], DecoderResult::OutputFull);
        while result == DecoderResult::OutputFull {
            piece.reserve(rest.len() + 16);
            let read;
            (result, read) =
                decoder.decode_to_string_without_replacement(rest, &mut piece, self.has_ended);
            rest = &rest[read..];
        }
        if !self.has_ended {
            self.held_returns = piece
                .bytes()
                .rev()
                .take(2)
                .take_while(|&byte| byte == b'\r')
                .count();
            piece.truncate(piece.len() - self.held_returns);
        }
        if piece.contains('\r')
            && piece
                .match_indices('\r')
                .any(|(at, _)| !piece[at..].starts_with("\r\n"))
        {
            piece = piece
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', "\n");
        }
        self.text.push_str(&piece);
        if result != DecoderResult::InputEmpty {
            let line = self.line + line_of(&self.text, usize::MAX) - 1;
            return Err(Fault::at(
                line,
                format!("not valid {} text", decoder.encoding().name()),
            ));
        }
        if piece.contains('\0') {
            return Err(Fault::whole(
                "not a text file (save a spreadsheet as CSV, and unpack an archive)",
            ));
        }
        self.decoder = Some(decoder);
        Ok(())
    }
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes
        .strip_prefix(b"<?xml")?
        .split(|&byte| byte == b'>')
        .next()?;
    let label = str::from_utf8(declaration)
        .ok()?
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.is_ascii_compatible() && *encoding != UTF_8)
}
