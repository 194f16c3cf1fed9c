//! Lets sse-conformance judge a parser written in Rust.
//!
//!     rustc --edition 2021 -O adapter.rs && npx sse-conformance --cmd ./adapter
//!
//! Replace `Parser` with your own. In a Cargo project, put this file in `examples/`.

use std::io::{self, BufRead, Write};
use std::mem::take;
use std::time::Instant;

struct Event {
    event: String,
    data: String,
    id: String,
}

#[derive(Default)]
struct Parser {
    line: Vec<u8>,
    after_cr: bool,
    past_first_line: bool,
    event: String,
    data: String,
    id: String,
}

impl Parser {
    /// Takes one read, and gives each event that it completes.
    fn feed(&mut self, chunk: &[u8], give: &mut impl FnMut(Event)) -> Result<(), String> {
        for &byte in chunk {
            match byte {
                b'\n' if self.after_cr => {}
                b'\n' | b'\r' => self.end_line(give),
                _ => self.line.push(byte),
            }
            self.after_cr = byte == b'\r';
        }
        Ok(())
    }

    fn end_line(&mut self, give: &mut impl FnMut(Event)) {
        let bytes = take(&mut self.line);
        let text = String::from_utf8_lossy(&bytes);
        let line = match text.strip_prefix('\u{feff}') {
            Some(rest) if !self.past_first_line => rest,
            _ => &text,
        };
        self.past_first_line = true;
        let (name, value) = line.split_once(':').unwrap_or((line, ""));
        let value = value.strip_prefix(' ').unwrap_or(value);
        match name {
            "data" => self.data.extend([value, "\n"]),
            "event" => self.event = value.to_owned(),
            "id" if !value.contains('\0') => self.id = value.to_owned(),
            _ if line.is_empty() => {
                let (event, mut data) = (take(&mut self.event), take(&mut self.data));
                if data.pop().is_some() {
                    give(Event { event, data, id: self.id.clone() });
                }
            }
            _ => {}
        }
    }
}

fn answer(request: &str) -> String {
    let id = between(request, "\"id\":", ',');
    let quoted = between(request, "\"chunks\":[", ']').split_terminator(',');
    let chunks: Vec<Vec<u8>> = quoted.map(from_base64).collect();

    let mut parser = Parser::default();
    let (mut events, mut reads) = (Vec::new(), Vec::new());
    let started = Instant::now();
    let result = chunks.iter().enumerate().try_for_each(|(index, chunk)| {
        parser.feed(chunk, &mut |event| {
            events.push(event);
            reads.push(index + 1);
        })
    });
    let milliseconds = started.elapsed().as_secs_f64() * 1000.0;

    let output = events.iter().map(event_json).collect::<Vec<_>>().join(",");
    let error = result.err().map_or("null".to_owned(), |words| string_json(&words));
    format!(r#"{{"id":{id},"output":[{output}],"reads":{reads:?},"milliseconds":{milliseconds},"error":{error}}}"#)
}

/// The protocol fixes the order of a request's first keys and puts no spaces in it, so this needs no JSON parser.
fn between<'a>(request: &'a str, start: &str, end: char) -> &'a str {
    let (_, rest) = request.split_once(start).expect("a request of protocol 1");
    rest.split(end).next().unwrap_or(rest)
}

fn from_base64(text: &str) -> Vec<u8> {
    let (mut bytes, mut bits, mut count) = (Vec::new(), 0u32, 0);
    for letter in text.bytes() {
        let value = match letter {
            b'A'..=b'Z' => letter - b'A',
            b'a'..=b'z' => letter - b'a' + 26,
            b'0'..=b'9' => letter - b'0' + 52,
            b'+' => 62,
            b'/' => 63,
            _ => continue,
        };
        bits = bits << 6 | u32::from(value);
        count += 6;
        if count >= 8 {
            count -= 8;
            bytes.push((bits >> count) as u8);
        }
    }
    bytes
}

fn event_json(Event { event, data, id }: &Event) -> String {
    format!(r#"{{"event":{},"data":{},"id":{}}}"#, string_json(event), string_json(data), string_json(id))
}

fn string_json(text: &str) -> String {
    let mut json = String::from('"');
    for letter in text.chars() {
        match letter {
            '"' | '\\' | '\0'..='\x1f' => json.push_str(&format!("\\u{:04x}", letter as u32)),
            _ => json.push(letter),
        }
    }
    json + "\""
}

fn main() -> io::Result<()> {
    let mut replies = io::stdout().lock();
    for line in io::stdin().lock().lines() {
        writeln!(replies, "{}", answer(&line?))?;
        replies.flush()?;
    }
    Ok(())
}
