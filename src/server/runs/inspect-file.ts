import type { Options } from "../../analyze";
import { ScriptOfFile } from "../../by-script";
import { inspect } from "../../inspect";
import type { Inspection, Topic } from "../../witness/table/inspection";

const NO_SCRIPT: Inspection = { kind: "unavailable", message: "This file has no script block." };

/** Asks the script that holds the topic's line. An input names only its subject, so for one each is asked in turn. */
export function inspectFile(text: string, options: Options, topic: Topic): Inspection {
  const here = "line" in topic ? ScriptOfFile.at(text, options, topic) : undefined;
  let refusal: Inspection | undefined;
  for (const script of here ? [here] : ScriptOfFile.all(text, options)) {
    const inspection = inspect(script.text, script.options, topic);
    if (inspection.kind === "shown") return inFile(inspection, script);
    if (!refusal || refusal.kind === "unavailable") refusal = inspection;
  }
  return refusal ?? NO_SCRIPT;
}

/** What a run offers to change are edits of the script, and must become edits of the file. */
function inFile(shown: Extract<Inspection, { kind: "shown" }>, script: ScriptOfFile<Options>): Inspection {
  const { fixed, saving, ...run } = shown.run;
  const [fix] = script.inFile(fixed ? [fixed.fix] : []);
  const [saved] = script.inFile(saving ? [saving] : []);
  if (saving && !saved) return { kind: "bad-input", message: "This example would end the script block." };
  return {
    ...shown,
    run: { ...run, ...(fixed && fix && { fixed: { ...fixed, fix } }), ...(saved && { saving: saved }) },
  };
}
