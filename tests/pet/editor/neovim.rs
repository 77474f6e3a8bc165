//! A real client, set up as the manual says.

use std::path::Path;
use std::process::Command;

use super::inn;
use crate::project::{output_of, repository};

/// Each is typed at the `:` of Neovim.
const SESSION: [&str; 8] = [
    "lua function wait(holds) assert(vim.wait(60000, holds)) end",
    "lua function say(text) io.stdout:write(text, '\\n') end",
    "lua wait(function() return #vim.diagnostic.get(0) > 0 end); local it = vim.diagnostic.get(0)[1]; \
     say(vim.fn.getline(it.lnum + 1):sub(it.col + 1, it.end_col))",
    "1delete | lua wait(function() return #vim.diagnostic.get(0) == 0 end); say('mended')",
    "call cursor(1, 26) | lua vim.lsp.buf.definition(); \
     wait(function() return vim.fn.expand('%:t') == 'Door.h' end); say(vim.fn.getline('.'))",
    "buffer Guide.md.pet",
    // Completion needs insert mode, which lasts only while Neovim waits for keys.
    "autocmd CompleteChanged,TextChangedI * lua if vim.fn.getline('$'):find('Hinges') then \
     say(vim.fn.getline('$')); vim.cmd('qall!') end",
    "lua vim.defer_fn(function() vim.cmd('cquit') end, 60000); \
     vim.api.nvim_input('Goé {{ ue(\"ADoor::Hi<C-x><C-o>')",
];

#[test]
#[ignore = "needs Neovim"]
fn neovim_shows_an_error_goes_to_a_definition_and_completes() {
    let project = inn();
    project.write(
        "Guide.md.pet",
        "😀 {{ nope }}\n😀 {{ ue_link(\"ADoor::Swing\") }}\n",
    );
    let manual = std::fs::read_to_string(repository().join("docs/editor.md")).unwrap();
    let (_, from_code) = manual.split_once("```lua").unwrap();
    project.write("../init.lua", from_code.split_once("```").unwrap().0);

    let programs = Path::new(env!("CARGO_BIN_EXE_pet")).parent().unwrap();
    let path = std::env::var_os("PATH").unwrap();
    let path = std::iter::once(programs.to_owned()).chain(std::env::split_paths(&path));
    let mut neovim = Command::new("nvim");
    neovim
        .args([
            "--headless",
            "-n",
            "-i",
            "NONE",
            "-u",
            "../init.lua",
            "Guide.md.pet",
        ])
        .args(SESSION.iter().flat_map(|command| ["-c", command]))
        .current_dir(project.path(""))
        .env("XDG_CACHE_HOME", project.path("../cache"))
        .env("PATH", std::env::join_paths(path).unwrap());
    let output = output_of(&mut neovim);
    assert_eq!(
        output.stdout, "nope\nmended\n  void Swing(float Speed);\né {{ ue(\"ADoor::Hinges\n",
        "{}",
        output.stderr
    );
}
