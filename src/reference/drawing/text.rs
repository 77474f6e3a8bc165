//! Measuring, shortening and wrapping the text of a picture.

/// An image cannot bring its font. Windows and macOS have the first of these, Linux the second, and
/// their letters are about equally wide.
pub const FONTS: &str = "Verdana,'DejaVu Sans',sans-serif";

/// A size in pixels, and a weight.
#[derive(Clone, Copy)]
pub struct Font {
    pub size: i64,
    pub is_bold: bool,
}

impl Font {
    /// What text has unless it says otherwise.
    pub const PLAIN: Self = Self::plain(11);
    pub const BOLD: Self = Self::bold(11);
    pub const SMALL: Self = Self::plain(10);

    pub const fn plain(size: i64) -> Self {
        Self {
            size,
            is_bold: false,
        }
    }

    pub const fn bold(size: i64) -> Self {
        Self {
            size,
            is_bold: true,
        }
    }

    /// The viewer picks the font, so this is an estimate.
    pub fn width(self, text: &str) -> i64 {
        self.pixels(text.chars().map(advance).sum())
    }

    fn pixels(self, hundredths: i64) -> i64 {
        let percent = if self.is_bold { 114 } else { 100 };
        (hundredths * self.size * percent + 9_999) / 10_000
    }

    /// Lines no wider than `width`. They break at spaces, or within a word that is too long for one.
    pub fn wrap(self, text: &str, width: i64) -> Vec<String> {
        let mut lines = Vec::new();
        for paragraph in text.trim().lines() {
            let mut line = String::new();
            let mut used = 0;
            for word in paragraph.split_whitespace() {
                if !line.is_empty() {
                    line.push(' ');
                    used += advance(' ');
                }
                let needed: i64 = word.chars().map(advance).sum();
                for (at, character) in word.char_indices() {
                    let next = if at == 0 { needed } else { advance(character) };
                    if !line.is_empty() && self.pixels(used + next) > width {
                        lines.push(line.trim_end().to_owned());
                        line.clear();
                        used = 0;
                    }
                    line.push(character);
                    used += advance(character);
                }
            }
            lines.push(line);
        }
        lines
    }
}

/// How wide a character is, in hundredths of the font's size.
fn advance(character: char) -> i64 {
    match character {
        'i' | 'l' | '\'' => 28,
        ' ' | 'j' | 'f' | '.' | ',' => 35,
        'r' | 't' | 'I' | 'J' | '(' | ')' | '[' | ']' | '-' | ':' | '/' | '!' | '|' => 42,
        'c' | 's' | 'z' | 'L' | 'F' => 55,
        'a' | 'e' | 'o' | 'k' | 'v' | 'x' | 'y' => 60,
        'w' | 'M' | '+' | '<' | '=' | '>' | '#' | '×' | '÷' => 84,
        'm' | 'W' | '%' | '@' | '…' | '\u{2190}'.. => 100,
        'C' | 'D' | 'G' | 'H' | 'N' | 'O' | 'Q' | 'U' | '&' => 76,
        'b'..='u' | '0'..='9' | 'E' | 'P' | 'T' | 'Y' => 63,
        _ => 69,
    }
}

/// At most `most` characters, the last of which is an ellipsis if any were left out.
pub fn shortened(text: &str, most: usize) -> String {
    if text.chars().nth(most).is_none() {
        return text.to_owned();
    }
    text.chars().take(most - 1).chain(['…']).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_at_spaces_and_keep_the_authors_breaks() {
        let width = Font::PLAIN.width("Only the hero");
        let lines = Font::PLAIN.wrap("Only the hero opens doors\r\n\r\nAlways", width);
        assert_eq!(lines, ["Only the hero", "opens doors", "", "Always"]);
    }

    #[test]
    fn text_with_no_spaces_breaks_anywhere() {
        let lines = Font::plain(10).wrap("扉を開ける鍵です", 30);
        assert_eq!(lines, ["扉を開", "ける鍵", "です"]);
        assert_eq!(Font::PLAIN.wrap("ab", 0), ["a", "b"]);
    }

    #[test]
    fn only_longer_text_is_shortened() {
        assert_eq!(shortened("née", 3), "née");
        assert_eq!(shortened("nées", 3), "né…");
    }
}
