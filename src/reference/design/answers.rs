//! The prompts that version 0.1.0 put into its tables. A stored page may have an answer typed over one.

const PROMPT: &str = "For the author to fill, under the page's heading";

/// The cells that end a row with a prompt.
const ROW_END: &str = "| none | unknown |";

/// Where someone has answered a prompt in its own cell of generated `text`, which the next build would erase.
pub fn answered_prompt(text: &str) -> Option<usize> {
    text.match_indices(ROW_END).find_map(|(end, _)| {
        let row = text[..end].rsplit('\n').next()?;
        let answer = row.split('|').nth(2)?;
        (answer.trim() != PROMPT).then_some(end - row.len())
    })
}
