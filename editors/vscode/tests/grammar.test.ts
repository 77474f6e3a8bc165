// The grammar of templates. In the samples, `«` and `»` stand around what must be coloured as a block.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Colouring, unmarked } from "./colouring";

const withOthers = Colouring.ofTemplates();
const alone = Colouring.ofTemplatesAlone();

const SAMPLES: Record<string, string[]> = {
  "values and statements, with and without dashes": [
    "a «{{ x }}» b «{% let y = 1 %}» c",
    "«{{- x -}}» «{%- x -%}» «{{-1}}» «{%%}» «{% 5 %%}» a",
    "«{% for x in y { %}»text«{% } %}» }} %}",
    "\\«{{ x }}» { {x} } #{ a }",
  ],
  "braces nest in a value": ["«{{ #{a: #{b: 1}}.a }}» a", "«{{ #{a: 1}}}»} a", "«{{ if a {{ 1 }} else { 2 } }}» a"],
  "a closer in a string or a block comment closes nothing": [
    `«{{ "}}" + '}}' + "a\\"}}" + "a""}}" + "" + 'it\\'s }}' + "\\\\" }}» a`,
    `«{% "%} {%" %}» a`,
    '«{{ #"}} "}} \\"# + ##"a"# }}"## }}» a',
    "«{{ `}} ${ #{a: `}}`}.a } ``}} \\${ }}` + `` }}» a",
    "«{{ 1 /* }} /* }} */ }} */ }}» a",
  ],
  "a line comment ends at the closer": [
    "«{{ x // it's `so }}» a «{% // }} \"so -%}» b",
    "«{{ `${ x // }}\n}` }}» a",
  ],
  "blocks span lines": [
    "«{%\nlet a = 1;\n\n// Two words.\nfor x in y { out(x) }\nif a { 1 } else if b { 2 }\n%}» two words",
    "«{{ f(#{\n  a: 1,\n\n  b: |x| x\n}) }}» a",
    "«{{ `\n# Two words\n\n{{ a }} {% b %}\n` }}» a",
    '«{{ "one \\\n  two words }}" + #"\n# two words }}\n"# }}» a',
    "«{% /*\nTwo words %}\n*/ %}» a",
    "«{% let a = [\n1] %}» two words",
  ],
  "raw text holds no block": [
    "{% raw %}{{ a }} {% b\n{{{% endraw %} «{{ c }}»",
    "{%- raw -%}{{ a }}{%- endraw-%} «{{ c }}» {%raw%}{{ d }}{%endraw%}",
    "«{% raw + 1 %}» «{{ raw }}» «{{ a }}»",
  ],
  "a dollar sign makes a value text, unless a dash claims it": [
    "${{ github.ref }} «{{ a }}» $«{{- price }}» ${{-1}} $«{% a %}»",
    "${{ format('{{ a') }} «{{ b }}»",
    "${{ open\n«{{ a }}»",
    "${{ a «{% b %}» $«{{- c }}»",
  ],
  "Markdown cuts no block apart": [
    "# A «{{ f(\n1) }}» b #",
    "| «{{ rows.map(|row| row.a || b) }}» | «{{ c }}» |",
    '[«{{ a[0] }}»](«{{ link("a b)") }}») ![a «{{ b }}»][c] <«{{ url }}»>',
    "`«{{ `a` }}»` and ``«{{ b }}»``",
    "*«{{ a * b }}»* **«{{ a ** b }}»** _«{{ a_ }}»_ «{{ a * b }}» «{{ c * d }}»",
    "> - «{{ f(\n1) }}»\n\n    «{{ indented }}»",
    '<!-- «{{ "-->" }}» --> <a href="«{{ b }}»">',
    '---\ntitle: "«{{ a }}»" # «{{ b }}»\nc: «{% c %}»\n---\n«{{ d }}»',
    '```cpp\n/* a\nauto b = "«{{ b }}»"; // «{{ c(\n1) }}»\n#define D «{{ d }}»\n```\n«{{ e }}»',
    "~~~«{{ language }}»\na «{{ a }}»\n~~~",
    '```json\n{"a": "«{{ a }}»",\n{% raw %}\n{{ b }}\n{% endraw %}\n```',
  ],
  "a block with no closer ends where code cannot go on": [
    "«{{ f(»\nThe next line.\n«{{ a }}»",
    "«{{ f(#{a: »\n# Heading",
    "«{% let a =\n»\n- An item, isn't it?",
    "«{{ a »} b",
    "«{% a\nb %}» c «{{ #{ d {% e %}» f",
    "«{{ a\n{{ b }}» c",
  ],
  "a string with no quote ends with its block or line": [
    '«{{ f("a }}» b',
    "«{% f('a %}» b",
    '«{{ f("a»\nTwo words',
    '«{{ `${ f("a) }` }}» b',
    '«{{ f("a\\\nb\n) }}» c',
  ],
};

for (const [rule, samples] of Object.entries(SAMPLES)) {
  test(rule, async () => {
    for (const colouring of [await alone, await withOthers]) {
      for (const sample of samples) {
        assert.equal(colouring.marked(unmarked(sample)), sample);
      }
    }
  });
}

test("words are told apart by their place", async () => {
  const colouring = await alone;
  const code = "{% let größe = own(p.if, #{for: true}); for i in 0..last { iffy.len() } %}";
  assert.deepEqual(colouring.pieces(code, "entity.name.function"), ["own", "len"]);
  assert.deepEqual(colouring.pieces(code, "variable.other.property"), ["if", "for"]);
  assert.deepEqual(colouring.pieces(code, "variable.other.pet"), ["größe", "p", "i", "last", "iffy"]);
  assert.deepEqual(colouring.pieces(code, "keyword.control"), ["for", "in"]);
});

test("numbers, dashes and escapes end where pet ends them", async () => {
  const colouring = await alone;
  const numbers = colouring.pieces("{{ [1..3, 2.abs(), 1_0.5e-3, 0xFE-1, a1] }}", "constant.numeric");
  assert.deepEqual(numbers, ["1", "3", "2", "1_0.5e-3", "0xFE", "1"]);
  const marks = colouring.pieces("{{- a -}} {{-1-}} {%- b -%}", "punctuation.section");
  assert.deepEqual(marks, ["{{-", "-}}", "{{", "}}", "{%-", "-%}"]);
  const text = String.raw`{{ "a\n\u00e9 C:\Game" }}`;
  assert.deepEqual(colouring.pieces(text, "constant.character"), ["\\n", "\\u00e9"]);
  assert.deepEqual(colouring.pieces(text, "invalid"), ["\\"]);
});

test("Markdown is coloured around blocks, with no other grammar", async () => {
  const colouring = await alone;
  const text = "# A {{ b }} c\n**d {{ e }}** `f` snake_case_name 2 * 3 * 4\n```cpp\n# g\n```\n## h";
  assert.deepEqual(colouring.pieces(text, "markup.heading").join(""), "# A  c## h");
  assert.deepEqual(colouring.pieces(text, "markup.bold").join(""), "**d **");
  assert.deepEqual(colouring.pieces(text, "markup.inline.raw").join(""), "`f`");
  assert.deepEqual(colouring.pieces(text, "markup.italic"), []);
});

test("a fence takes its language's colours, which end with it", async () => {
  const colouring = await withOthers;
  const text = "- ```cpp\n  return {{ a }};\n  return 1; /* open\n  ```\n# After\nreturn";
  assert.deepEqual(colouring.pieces(text, "keyword.control.return"), ["return"]);
  assert.equal(colouring.pieces(text, "markup.heading").join(""), "# After");
});
