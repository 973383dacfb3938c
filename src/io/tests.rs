use super::decoding::PIECE;
use super::reading::Limited;
use super::{Fault, TextStream};

fn decoded(bytes: &[u8]) -> Result<String, Fault> {
    TextStream::new(bytes, None).into_string()
}

#[test]
fn characters_and_line_ends_survive_the_seam_between_pieces() {
    for before in PIECE - 9..=PIECE {
        let start = "a".repeat(before);
        assert!(
            decoded(format!("{start}é𝄞\r\r\nb\rc").as_bytes()).unwrap()
                == format!("{start}é𝄞\nb\nc")
        );
        let text = format!("{}𝄞\r\nb", &start[..before / 2]);
        assert!(
            decoded(
                &text
                    .encode_utf16()
                    .flat_map(u16::to_le_bytes)
                    .collect::<Vec<u8>>()
            )
            .unwrap()
                == text
        );
    }
}

#[test]
fn a_late_byte_of_a_code_page_is_read_or_named() {
    let late = ["1\n".repeat(PIECE).as_bytes(), b"Zo\xeb"].concat();
    assert!(decoded(&late).unwrap().ends_with("1\nZoë"));
    let declared = TextStream::new(&late[..], Some(encoding_rs::UTF_8)).into_string();
    assert_eq!(declared, Err(Fault::at(PIECE + 1, "not valid UTF-8 text")));
}

#[test]
fn lines_are_handed_over_whole_and_counted() {
    let text = "12345\n".repeat(PIECE / 2);
    let (mut stream, mut taken) = (TextStream::new(text.as_bytes(), None), 0);
    while let size @ 1.. = stream.peek(100_000, PIECE).unwrap().0.len() {
        assert!(stream.line() == taken / 6 + 1 && size % 6 == 0);
        taken += stream.take(size).len();
    }
    assert_eq!(taken, text.len());
    let endless = TextStream::new(std::io::repeat(b'1'), None)
        .peek(1, 2 * PIECE)
        .map(drop);
    assert!(endless.unwrap_err().cause.contains("longer than 2 MiB"));
}

#[test]
#[cfg(unix)]
fn an_endless_input_stops_at_the_limit() {
    let mut source = Limited::open("/dev/zero".as_ref(), 1 << 20).unwrap();
    assert!(
        std::io::copy(&mut source, &mut std::io::sink())
            .unwrap_err()
            .to_string()
            .contains("limit of 1 MiB")
    );
}
