// Regions, within VS Code's Markdown grammar. `«` and `»` stand around what must be coloured as code.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Colouring, unmarked } from "./colouring";

const markdown = Colouring.ofMarkdown();

const SAMPLES: Record<string, string[]> = {
  "a marker is live wherever Markdown has text": [
    'Version <!-- pet:« json("a").b »-->1.0<!-- /pet -->, and {{ text }}.',
    "<!--pet:«a»-->\nText\n<!--/pet-->",
    "# A <!-- pet:« b »-->c<!-- /pet -->",
    "- a\n  <!-- pet:« b »-->\n  <!-- /pet -->\n\n> <!-- pet:« c »-->",
    "Text\n\n      <!-- pet:« a »-->\n      b\n      <!-- pet:« c »-->",
    "| a | <!-- pet:« b.map(|c| c) »-->d<!-- /pet --> |",
  ],
  "a marker in code, and any other comment, is text": [
    "A `<!-- pet: a -->` b",
    "```\n<!-- pet: a -->\n```\n~~~markdown\n<!-- pet: b -->\n~~~\n<!-- pet:« c »-->",
    "- a\n  ```cpp\n  <!-- pet: a -->\n  ```",
    "<!-- petal: a --> <!-- a pet: b -->",
  ],
  "the code ends where pet ends it": [
    '<!-- pet:« f("-->", "<!-- pet: a") »--> b',
    "<!-- pet:« a // it's so »--> b",
    "<!-- pet:\n«let a = 1;\n\na »--> two words",
  ],
  "a marker with no end stops at prose or the next marker": [
    "<!-- pet:« f(»\nTwo words",
    "<!-- pet:« f(»\n<!-- /pet -->\na",
  ],
};

for (const [rule, samples] of Object.entries(SAMPLES)) {
  test(rule, async () => {
    for (const sample of samples) {
      assert.equal((await markdown).marked(unmarked(sample)), sample);
    }
  });
}

test("a region's code has the colours of a block", async () => {
  const text = '<!-- pet: own("a") -->\n<!-- /pet -->';
  assert.deepEqual((await markdown).pieces(text, "entity.name.function"), ["own"]);
  assert.deepEqual((await markdown).pieces(text, "keyword.control"), ["pet:", "/pet"]);
});
