//! Walks an XML document as it streams in, one element at a time.
//!
//! The work is linear in the file's size and the memory is bounded, because entities are never
//! expanded, and the nesting and each piece of text are limited.

use std::error::Error;
use std::io::{self, BufRead, Read};

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::name::ResolveResult;
use quick_xml::{NsReader, XmlVersion};

use crate::io::{Fault, TextStream};
use crate::text::{printable, quoted};

/// Far more than any map needs, and the same as the JSON parser allows.
const MAX_DEPTH: usize = 128;

/// Every element's namespace is searched, so a long one would make the work quadratic.
const MAX_NAMESPACE_BYTES: usize = 1000;

/// Each version of GPX and KML has one of these in its namespace. Files often mix versions.
const MAP_NAMESPACES: [&str; 2] = ["topografix.com/GPX/1", "/kml/"];

/// A start tag.
pub struct Element {
    tag: BytesStart<'static>,
    pub line: usize,
}

impl Element {
    /// Without its prefix.
    pub fn name(&self) -> &str {
        self.tag.local_name().into_inner()
    }

    pub fn attribute(&self, name: &str) -> Result<Option<String>, Fault> {
        let mut found = None;
        // Going on to the end finds an attribute that is given twice.
        for attribute in self.tag.attributes() {
            let attribute = attribute.map_err(|error| rejected(self.line, &error))?;
            if attribute.key.local_name().into_inner() == name {
                let value = attribute.normalized_value(XmlVersion::Implicit1_0);
                found = Some(value.map_err(|error| rejected(self.line, &error))?.into());
            }
        }
        Ok(found)
    }
}

fn malformed(line: usize, cause: impl std::fmt::Display) -> Fault {
    Fault::at(line, format!("not valid XML: {cause}"))
}

/// The parser's own error names only a class of faults. Its innermost source says what is wrong.
fn rejected(line: usize, mut error: &dyn Error) -> Fault {
    /// It may quote a name, which can be as long as the file.
    const MAX_CHARACTERS: usize = 200;
    while let Some(source) = error.source() {
        error = source;
    }
    let cause: String = error.to_string().chars().take(MAX_CHARACTERS).collect();
    malformed(line, printable(&cause))
}

enum Token {
    Start {
        element: Element,
        /// It belongs to some other vocabulary, such as a vendor's extension.
        is_foreign: bool,
    },
    End,
    Text(String),
    EndOfFile,
}

/// A cursor in a document. After an element is handed out, the cursor is inside it until
/// `next_child` has returned `None`, or `text` or `skip` was called.
pub struct XmlCursor<'a> {
    reader: NsReader<XmlBytes<'a>>,
    buffer: Vec<u8>,
    /// The number of open elements.
    depth: usize,
    root_namespace: Option<String>,
}

impl<'a> XmlCursor<'a> {
    /// Enters the root element. No tag or text may have more than `longest` bytes.
    pub fn open(text: TextStream<'a>, longest: usize) -> Result<(Self, Element), Fault> {
        let mut reader = NsReader::from_reader(XmlBytes::new(text, longest));
        reader.config_mut().expand_empty_elements = true;
        let mut cursor = Self {
            reader,
            buffer: Vec::new(),
            depth: 0,
            root_namespace: None,
        };
        match cursor.next_child()? {
            Some(root) => Ok((cursor, root)),
            None => Err(malformed(cursor.line(), "there is no element")),
        }
    }

    /// Call it after the root has ended, so that two joined files do not pass for the first.
    pub fn close(mut self) -> Result<(), Fault> {
        match self.next_child()? {
            Some(second) => Err(malformed(second.line, "a second document starts here")),
            None => Ok(()),
        }
    }

    /// Enters the next child that is part of the map's own vocabulary, or else leaves the element.
    pub fn next_child(&mut self) -> Result<Option<Element>, Fault> {
        loop {
            match self.next_token()? {
                Token::Start {
                    is_foreign: true, ..
                } => self.skip()?,
                Token::Start { element, .. } => return Ok(Some(element)),
                Token::Text(_) => {}
                Token::End | Token::EndOfFile => return Ok(None),
            }
        }
    }

    /// Leaves the element, and returns all the text in it.
    pub fn text(&mut self) -> Result<String, Fault> {
        let (mut text, depth) = (String::new(), self.depth);
        while self.depth >= depth {
            if let Token::Text(piece) = self.next_token()? {
                text += &piece;
                self.reader.get_ref().require_short(text.len())?;
            }
        }
        Ok(text)
    }

    /// Leaves the element.
    pub fn skip(&mut self) -> Result<(), Fault> {
        let depth = self.depth;
        while self.depth >= depth {
            self.next_token()?;
        }
        Ok(())
    }

    /// The line that the cursor is on.
    pub fn line(&self) -> usize {
        self.reader.get_ref().line
    }

    fn next_token(&mut self) -> Result<Token, Fault> {
        loop {
            let line = self.line();
            self.buffer.clear();
            self.reader.get_mut().token_bytes = 0;
            let event = match self.reader.read_event_into(&mut self.buffer) {
                Ok(event) => event,
                Err(error) => {
                    let of_source = self.reader.get_mut().fault.take();
                    return Err(of_source.unwrap_or_else(|| rejected(line, &error)));
                }
            };
            return match event {
                Event::Start(tag) => {
                    let tag = tag.into_owned();
                    self.enter(Element { tag, line })
                }
                Event::End(_) => {
                    self.depth -= 1;
                    Ok(Token::End)
                }
                Event::Text(text) => Ok(Token::Text(text.into_inner().into())),
                Event::CData(text) => Ok(Token::Text(text.into_inner().into())),
                Event::GeneralRef(reference) => resolve(&reference, line).map(Token::Text),
                Event::DocType(declarations) if declarations.contains("<!ENTITY") => Err(
                    Fault::at(line, "the file declares an entity, which is not supported"),
                ),
                Event::Eof if self.depth > 0 => Err(malformed(
                    line,
                    "the file ends before its elements are closed",
                )),
                Event::Eof => Ok(Token::EndOfFile),
                _ => continue,
            };
        }
    }

    fn enter(&mut self, element: Element) -> Result<Token, Fault> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            let cause = format!("elements are nested past the limit of {MAX_DEPTH} levels");
            return Err(Fault::at(element.line, cause));
        }
        let mut is_foreign = false;
        let (resolved, _) = self.reader.resolver().resolve_element(element.tag.name());
        if let ResolveResult::Bound(namespace) = resolved {
            let namespace = namespace.into_inner();
            if namespace.len() > MAX_NAMESPACE_BYTES {
                let cause = format!("a namespace is past the limit of {MAX_NAMESPACE_BYTES} bytes");
                return Err(Fault::at(element.line, cause));
            }
            if self.depth == 1 {
                self.root_namespace = Some(namespace.into());
            }
            is_foreign = self.root_namespace.as_deref() != Some(namespace)
                && !MAP_NAMESPACES.iter().any(|part| namespace.contains(part));
        }
        Ok(Token::Start {
            element,
            is_foreign,
        })
    }
}

/// Any entity but XML's own is refused, even in text that we skip: it might stand for places.
fn resolve(reference: &BytesRef, line: usize) -> Result<String, Fault> {
    let character = reference.resolve_char_ref();
    if let Some(character) = character.map_err(|error| rejected(line, &error))? {
        return Ok(character.into());
    }
    match resolve_xml_entity(reference) {
        Some(text) => Ok(text.into()),
        None => Err(malformed(
            line,
            format!("the entity {} is unknown", quoted(reference)),
        )),
    }
}

/// Hands decoded text to the parser, and counts its lines.
struct XmlBytes<'a> {
    text: TextStream<'a>,
    piece: String,
    /// The bytes of `piece` that the parser has taken.
    taken: usize,
    line: usize,
    /// The bytes that the parser has taken for its present token, which it holds in memory.
    token_bytes: usize,
    longest: usize,
    /// Why reading failed. An `io::Error` would lose the line and the remedies.
    fault: Option<Fault>,
}

impl<'a> XmlBytes<'a> {
    fn new(text: TextStream<'a>, longest: usize) -> Self {
        Self {
            text,
            piece: String::new(),
            taken: 0,
            line: 1,
            token_bytes: 0,
            longest,
            fault: None,
        }
    }

    fn require_short(&self, bytes: usize) -> Result<(), Fault> {
        if bytes <= self.longest {
            return Ok(());
        }
        let cause = format!(
            "a tag or a text is longer than {} MiB, the most that the memory limit allows",
            self.longest >> 20
        );
        Err(Fault::at(self.line, cause))
    }

    fn refill(&mut self) -> Result<(), Fault> {
        self.require_short(self.token_bytes)?;
        let size = self.text.peek_piece()?.len();
        self.piece = self.text.take(size);
        self.taken = 0;
        Ok(())
    }
}

impl BufRead for XmlBytes<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.taken == self.piece.len()
            && let Err(fault) = self.refill()
        {
            let error = io::Error::other(fault.cause.clone());
            self.fault = Some(fault);
            return Err(error);
        }
        Ok(&self.piece.as_bytes()[self.taken..])
    }

    fn consume(&mut self, count: usize) {
        let bytes = &self.piece.as_bytes()[self.taken..][..count];
        self.line += bytes.iter().filter(|&&byte| byte == b'\n').count();
        self.taken += count;
        self.token_bytes += count;
    }
}

impl Read for XmlBytes<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

/// Whether a file starts as XML does. A table's title or header may also start with `<`.
pub fn is_xml(head: &str) -> bool {
    let Some(rest) = head.trim_start().strip_prefix('<') else {
        return false;
    };
    let tag = rest.split('>').next().unwrap_or_default();
    let name = tag.split([' ', '\t', '\r', '\n', '/']).next();
    let local_name = name.and_then(|name| name.rsplit(':').next());
    tag.starts_with(['?', '!'])
        || tag.contains("xmlns")
        || matches!(local_name, Some("gpx" | "kml"))
}
