import { LSPErrorCodes, ResponseError } from "vscode-languageserver/node";
import type { AnalysisThread } from "./analysis-thread";
import type { JobName, JobParams, JobResult } from "./jobs";
import type { Order, Snapshot } from "./worker-messages";

/** The most urgent first: what the user waits for, the file being edited, and everything else. */
const URGENCIES = ["asked", "edited", "background"] as const;
export type Urgency = (typeof URGENCIES)[number];

export interface Scheduling {
  readonly urgency: Urgency;
  readonly signal: AbortSignal;
}

interface Ticket {
  readonly order: Omit<Order, "unsaved">;
  rank: number;
  readonly signal: AbortSignal;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: Error) => void;
}

/** The error of a job whose result is no longer wanted. Clients show nothing for it. */
export class Dropped extends ResponseError {
  constructor() {
    super(LSPErrorCodes.ContentModified, "The analysis was dropped");
    // ResponseError sets the prototype to its own.
    Object.setPrototypeOf(this, Dropped.prototype);
  }
}

export function nullIfDropped(error: unknown): null {
  if (error instanceof Dropped) return null;
  throw error;
}

/** Orders the jobs for the one thread. A more urgent job interrupts the one in progress, which starts again later. */
export class JobQueue {
  private readonly waiting: Ticket[] = [];
  private running: Ticket | undefined;

  constructor(private readonly thread: Pick<AnalysisThread, "carryOut" | "cancel">) {}

  run<Name extends JobName>(
    name: Name,
    snapshot: Snapshot,
    params: JobParams<Name>,
    { urgency, signal }: Scheduling,
  ): Promise<JobResult<Name>> {
    return new Promise((resolve, reject) => {
      if (signal.aborted) return reject(new Dropped());
      const ticket: Ticket = {
        order: { name, snapshot, params },
        rank: URGENCIES.indexOf(urgency),
        signal,
        resolve: (result) => resolve(result as JobResult<Name>),
        reject,
      };
      signal.addEventListener("abort", () => this.drop(ticket), { once: true });
      if (urgency === "edited") this.demoteEdited();
      this.waiting.push(ticket);
      if (!this.running) void this.work();
      else if (ticket.rank < this.running.rank) this.thread.cancel();
    });
  }

  /** The user has moved on to another file, which should not wait for this one. */
  private demoteEdited(): void {
    for (const ticket of [this.running, ...this.waiting]) {
      if (ticket?.rank === URGENCIES.indexOf("edited")) ticket.rank = URGENCIES.indexOf("background");
    }
  }

  private drop(ticket: Ticket): void {
    ticket.reject(new Dropped());
    if (this.running === ticket) this.thread.cancel();
  }

  private async work(): Promise<void> {
    while ((this.running = this.waiting.sort((a, b) => a.rank - b.rank).shift())) {
      const ticket = this.running;
      if (ticket.signal.aborted) continue;
      const reply = await this.thread.carryOut(ticket.order);
      if (reply.kind === "done") ticket.resolve(reply.result);
      else if (reply.kind === "failed") ticket.reject(reply.error);
      else this.waiting.unshift(ticket);
    }
  }
}
