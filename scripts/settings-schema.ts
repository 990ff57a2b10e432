// `npm run schema` writes loose-ends.schema.json from the rules. Run it after a rule is added or changed.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { RULES } from "../src/rules";

export const schema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "Loose Ends settings",
  type: "object",
  allowComments: true,
  allowTrailingCommas: true,
  additionalProperties: false,
  properties: {
    $schema: { type: "string" },
    exclude: {
      description: "Globs for the files and folders that are not checked, relative to this file.",
      type: "array",
      items: { type: "string", minLength: 1 },
    },
    rules: {
      description: "The level of each rule that should differ from its default.",
      type: "object",
      additionalProperties: false,
      properties: Object.fromEntries(
        RULES.map(({ name, summary, severity }) => [
          name,
          { description: summary, enum: ["off", "info", "warning", "error"], default: severity },
        ]),
      ),
    },
  },
};

async function write(path: string): Promise<void> {
  writeFileSync(path, await format(JSON.stringify(schema), { ...(await resolveConfig(path)), parser: "json" }));
}

if (require.main === module) void write(join(__dirname, "../loose-ends.schema.json"));
