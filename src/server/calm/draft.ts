import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Finding } from "../../report";
import { rangeOf } from "../diagnostics";
import { holds, moved, type Change, type Span } from "./change";
import type { Outline } from "./outline";
import { Typing } from "./typing";

/** How much of a report an open document shows. */
export interface Selection {
  readonly findings: readonly Finding[];
  /** The top-level statement that is being typed, for as long as new findings are held back. */
  readonly typed: Span | undefined;
  /** Whether no line may be added above the code or taken away, since the code would jump under the user's hands. */
  readonly keepsLines: boolean;
}

interface Mark extends Span {
  readonly rule: string;
}

/** Chooses the findings that one open document shows. Half-typed code fails in many ways that the next line cures. */
export class Draft {
  readonly typing = new Typing();
  /** What is on show, moved along with the edits. Undefined before the first report. */
  private marks: readonly Mark[] | undefined;

  constructor(private readonly document: TextDocument) {}

  edited(changes: readonly Change[]): void {
    this.typing.edited(changes);
    for (const change of changes) {
      this.marks = this.marks?.map(({ rule, start, end }) => ({
        rule,
        start: moved(start, change),
        end: moved(end, change),
      }));
    }
  }

  /** Takes the findings of the document's current text. */
  select(found: readonly Finding[], outline: Outline): Selection {
    const unfinished = this.typing.unfinished(outline);
    const isDue = ({ rule, start, end }: Mark): boolean => {
      if (!unfinished || unfinished.left.some((span) => holds(span, start))) return true;
      // A half-typed function can make others fail too, so all that is new waits, wherever it is.
      if (this.marks) return this.marks.some((old) => old.rule === rule && old.start <= end && start <= old.end);
      return !holds(unfinished.statement, start);
    };
    const findings = found.filter((finding) => isDue(this.markOf(finding)));
    this.marks = findings.map((finding) => this.markOf(finding));
    return { findings, typed: unfinished?.statement, keepsLines: this.typing.isUnderWay(outline) };
  }

  private markOf(finding: Finding): Mark {
    const { start, end } = rangeOf(finding);
    return { rule: finding.rule, start: this.document.offsetAt(start), end: this.document.offsetAt(end) };
  }
}
