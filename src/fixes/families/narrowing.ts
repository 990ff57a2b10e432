/** A step or a branch that is taken in one case too many, or in one too few. */
import { ts } from "ts-morph";
import { replace } from "../../source/edits";
import { quote } from "../../source/syntax";
import { type Candidate, longShot } from "../candidate";
import type { Context } from "../context";
import { testsAt } from "../edge-tests";
import { conditionIn, conjunct } from "../expressions";
import { gapBefore } from "../gaps";
import { codeOf } from "../placing";

export function* addCondition(context: Context): Generator<Candidate> {
  const { style, place } = context;
  for (const statement of context.executed(ts.isStatement)) {
    const gap = gapBefore(context, statement);
    if (!gap) continue;
    const about = [...gap.pointers, ...gap.variables].filter((path) => statement.getText().includes(path));
    const condition = conditionIn(statement);
    if (ts.isExpressionStatement(statement)) {
      const fix = longShot("The step is wrong in the one case that the new test leaves out.");
      for (const test of testsAt(context, gap, false, about))
        yield fix(
          `Do ${quote(statement)} only if \`${test}\``,
          place.instead(statement, style.if(test, [codeOf(statement)])),
        );
    } else if (condition) {
      const fix = longShot("The old condition sent this case the wrong way.");
      const changed = (code: string): Candidate =>
        fix(`Change ${quote(condition)} to \`${code}\``, replace(condition, code));
      for (const test of testsAt(context, gap, false, about)) yield changed(`${conjunct(condition)} && ${test}`);
      for (const test of testsAt(context, gap, true, about)) yield changed(`${condition.getText()} || ${test}`);
    }
  }
}
