/** The easiest way to make a fault go away is to switch off the code that has it. This tells when an edit did. */
import { ts } from "ts-morph";
import type { Site } from "../machine";
import { Player } from "../runs/player";
import type { Run } from "../runs/scenario";
import { descendants, enclosingStatement, isAssignment, qualifiedName } from "../source/syntax";
import { spread } from "./sampling";

/** So many runs, spread over all sizes, show what the unedited code does. */
const SAMPLE = 24;

/** The statements that do a function's work, as opposed to those that steer it. */
function isWork(node: ts.Node): node is ts.Statement {
  if (ts.isExpressionStatement(node)) return true;
  return ts.isReturnStatement(node) && descendants(node, ts.isCallExpression).length > 0;
}

const isFieldWrite = (node: ts.Node): boolean =>
  ts.isExpressionStatement(node) &&
  isAssignment(node.expression) &&
  ts.isPropertyAccessExpression(node.expression.left);

const workIn = (file: ts.SourceFile, names: readonly string[]): ts.Statement[] =>
  descendants(file, isWork).filter((statement) => names.includes(qualifiedName(statement)));

/** Strikes from `idle` what the runs reach, where a write counts only if it changes something. */
function strikeLive(idle: Set<Site>, runs: readonly Run[], mustChange: (statement: Site) => boolean): void {
  for (const run of runs) {
    if (idle.size === 0) return;
    const { machine } = run.subject.world;
    machine.tracer = {
      statement: (site) => void (mustChange(site) || idle.delete(site)),
      write: (site, _owner, _key, before, after) =>
        void (before !== after && idle.delete(enclosingStatement(site) ?? site)),
    };
    Player.after(run);
    machine.tracer = undefined;
  }
}

/** What the named functions do in the runs of one operation. */
export class Liveness {
  private readonly known: ReadonlySet<string>;
  private readonly live: ReadonlySet<string>;

  constructor(
    file: ts.SourceFile,
    private readonly names: readonly string[],
    runs: readonly Run[],
    /** The statement that crashed. It never did its work, and a fix lets it. */
    private readonly tripped: ts.Statement | undefined,
  ) {
    const work = workIn(file, names);
    const idle = new Set<Site>(work);
    strikeLive(idle, spread(runs, SAMPLE).slice(0, SAMPLE), () => false);
    this.known = new Set(work.map((statement) => statement.getText()));
    const idleTexts = new Set([...idle].map((statement) => statement.getText()));
    this.live = new Set([...this.known].filter((text) => !idleTexts.has(text)));
  }

  /** Whether all that ran still runs, and each new write of a field has an effect. */
  survivesIn(file: ts.SourceFile, runs: readonly Run[]): boolean {
    const isNewWrite = (site: Site): boolean => isFieldWrite(site) && !this.known.has(site.getText());
    const work = workIn(file, this.names);
    const newWrites = new Set<Site>(work.filter(isNewWrite));
    const idle = new Set<Site>([...work.filter((statement) => this.live.has(statement.getText())), ...newWrites]);
    const { tripped } = this;
    const kept = tripped
      ? descendants(file, ts.isStatement).filter(
          (each) =>
            each.kind === tripped.kind &&
            each.getText() === tripped.getText() &&
            qualifiedName(each) === qualifiedName(tripped),
        )
      : [];
    if (kept.length === 1) idle.add(kept[0] as Site);
    strikeLive(idle, spread(runs, SAMPLE), (site) => newWrites.has(site));
    return idle.size === 0;
  }
}
