//! The statements of a Liberty file.

use std::iter::Peekable;
use std::ops::Range;

/// A name or a value, without any quotes.
#[derive(Debug, Clone)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    /// Where it stands in the file, with its quotes.
    pub span: Range<usize>,
}

#[derive(Debug)]
pub(super) enum Statement<'a> {
    /// `kind (names) {`
    Open(&'a str, Vec<Word<'a>>),
    /// `}`
    Close,
    /// `name : value`, or `name (value, ...)` with its first value.
    Attribute(&'a str, &'a str),
}

enum Token<'a> {
    Word(Word<'a>),
    Mark(u8),
}

/// What fits no statement is passed over, since the tools judge the syntax.
pub(super) fn statements(text: &str) -> impl Iterator<Item = Statement<'_>> {
    let mut tokens = Tokens { text, at: 0 }.peekable();
    std::iter::from_fn(move || next_statement(&mut tokens))
}

fn next_statement<'a>(tokens: &mut Peekable<Tokens<'a>>) -> Option<Statement<'a>> {
    let is = |mark: u8| move |token: &Token| matches!(token, Token::Mark(found) if *found == mark);
    loop {
        let name = match tokens.next()? {
            Token::Word(word) => word.text,
            Token::Mark(b'}') => return Some(Statement::Close),
            Token::Mark(_) => continue,
        };
        if tokens.next_if(is(b':')).is_some() {
            if let Token::Word(value) = tokens.next()? {
                return Some(Statement::Attribute(name, value.text));
            }
        } else if tokens.next_if(is(b'(')).is_some() {
            let inside = tokens.by_ref().take_while(|token| !is(b')')(token));
            let words = inside.filter_map(|token| match token {
                Token::Word(word) => Some(word),
                Token::Mark(_) => None,
            });
            let words: Vec<Word> = words.collect();
            return Some(match tokens.next_if(is(b'{')) {
                Some(_) => Statement::Open(name, words),
                None => Statement::Attribute(name, words.first().map_or("", |word| word.text)),
            });
        }
    }
}

struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

fn is_mark(byte: u8) -> bool {
    matches!(byte, b'(' | b')' | b'{' | b'}' | b':' | b';' | b',')
}

/// A backslash continues a line.
fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == b'\\'
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            let (start, rest) = (self.at, &self.text[self.at..]);
            let bytes = rest.as_bytes();
            let (length, text) = match *bytes {
                [] => return None,
                [byte, ..] if is_space(byte) => (1, None),
                [b'/', b'*', ..] => (rest[2..].find("*/").map_or(rest.len(), |end| end + 4), None),
                [b'/', b'/', ..] => (rest.find('\n').unwrap_or(rest.len()), None),
                [byte, ..] if is_mark(byte) => {
                    self.at += 1;
                    return Some(Token::Mark(byte));
                }
                [b'"', ..] => {
                    let mut quotes = rest.match_indices('"').skip(1);
                    let (end, _) = quotes.find(|&(at, _)| bytes[at - 1] != b'\\')?;
                    (end + 1, Some(&rest[1..end]))
                }
                _ => {
                    let ends = |&at: &usize| {
                        is_mark(bytes[at]) || is_space(bytes[at]) || bytes[at..].starts_with(b"/*")
                    };
                    let end = (1..bytes.len()).find(ends).unwrap_or(bytes.len());
                    (end, Some(&rest[..end]))
                }
            };
            self.at += length;
            if let Some(text) = text {
                let span = start..self.at;
                return Some(Token::Word(Word { text, span }));
            }
        }
    }
}
