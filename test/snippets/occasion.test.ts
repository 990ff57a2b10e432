import assert from "node:assert/strict";
import { occasionFor } from "../../src/extension/snippets/occasion";
import { CATALOG, referenceNamed } from "../../src/reference/catalog";

const ORDINARY = `const { value } = iterator.next();
const width = rect.right - rect.left;
element.style.left = "0";
app.use((req, res, next) => next(new Error().stack));
`;

const familiesAt = (before: string, text = ORDINARY) => occasionFor(before, () => text)?.families ?? [];

describe("snippets are suggested", () => {
  it("for every prefix, in any file", () => {
    for (const { prefix, family } of CATALOG) {
      assert.deepEqual(occasionFor(`export ${prefix}`, () => ""), { typed: prefix, families: [family] });
      assert.deepEqual(familiesAt(`  ${family}-`), [family]);
    }
  });

  it("for no ordinary word in an ordinary file", () => {
    for (const word of ["", "arr", "array", "stack", "test", "list", "l", "b", "string"]) {
      assert.deepEqual(familiesAt(word), [], word);
    }
  });

  it("not for a property, a longer name, a comment or a string", () => {
    for (const before of ["this.stack-", "mylist-", "// a list-", " * list-", 'const name = "list-', '<a class="list-']) {
      assert.deepEqual(familiesAt(before), [], before);
    }
    assert.deepEqual(familiesAt('log("a"); /* b */ list-'), ["list"]);
  });

  for (const prefix of ["list-node", "list-reverse", "stack-array", "queue-linked", "cache-lru-map", "bst-node"]) {
    it(`for the start of its family's name, at the start of a line, in a file that holds ${prefix}`, () => {
      const { family, code } = referenceNamed(prefix)!;
      for (const text of Object.values(code)) {
        assert.deepEqual(familiesAt(family.slice(0, 2), text), [family]);
        assert.deepEqual(familiesAt(`return ${family}`, text), []);
        assert.deepEqual(familiesAt("arr", text), []);
      }
    });
  }
});
