import type { Options } from "../../analyze";
import { ScriptOfFile } from "../../by-script";
import { inspect } from "../../inspect";
import type { Inspection, Showing, Topic } from "../../witness/table/inspection";

const NO_SCRIPT: Inspection = { kind: "unavailable", message: "This file has no script block." };

/** Asks the script that holds the topic's line. An input names only its subject, so for one each is asked in turn. */
export function inspectFile(text: string, options: Options, topic: Topic): Inspection {
  const here = "line" in topic ? ScriptOfFile.at(text, options, topic) : undefined;
  let refusal: Inspection | undefined;
  for (const script of here ? [here] : ScriptOfFile.all(text, options)) {
    const inspection = inspect(script.text, script.options, topic);
    if (inspection.kind === "shown") return { ...inspection, run: withFileFix(inspection.run, script) };
    if (!refusal || refusal.kind === "unavailable") refusal = inspection;
  }
  return refusal ?? NO_SCRIPT;
}

function withFileFix({ fixed, ...run }: Showing, script: ScriptOfFile<Options>): Showing {
  const [fix] = script.inFile(fixed ? [fixed.fix] : []);
  return fixed && fix ? { ...run, fixed: { ...fixed, fix } } : run;
}
