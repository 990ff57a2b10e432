import { Worker } from "node:worker_threads";
import type { Order, Reply } from "./worker-messages";

/** A job polls its flag between runs, each a few milliseconds long. One that stays deaf for this long is stuck. */
const CANCEL_GRACE_MS = 10_000;

/**
 * V8 sizes its heap by these, so they keep the server small. A job that needs more costs only the thread.
 * Most analyses fit in a third of the young generation, and so leave nothing behind for a full collection.
 */
const HEAP_LIMITS = { maxOldGenerationSizeMb: 512, maxYoungGenerationSizeMb: 48 };

/** Carries out one order at a time in a worker thread, and starts a new thread after one has died. */
export class AnalysisThread {
  private readonly cancelFlag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private worker: Worker | undefined;
  /** The texts of the open documents, as the worker has them. */
  private sent: ReadonlyMap<string, string> = new Map();
  private answer: ((reply: Reply) => void) | undefined;
  private watchdog: NodeJS.Timeout | undefined;

  constructor(
    private readonly script: string,
    private readonly openTexts: () => ReadonlyMap<string, string>,
  ) {}

  /** Loading the parser takes a while, so it pays to start before the first order. */
  start(): Worker {
    if (this.worker) return this.worker;
    const worker = new Worker(this.script, { workerData: this.cancelFlag, resourceLimits: HEAP_LIMITS });
    worker.on("message", (reply: Reply) => this.worker === worker && this.finish(reply));
    worker.on("error", (error) => this.abandon(worker, { kind: "failed", error }));
    worker.on("exit", () => this.abandon(worker, { kind: "failed", error: new Error("the analysis thread ended") }));
    this.sent = new Map();
    return (this.worker = worker);
  }

  carryOut(order: Omit<Order, "unsaved">): Promise<Reply> {
    return new Promise((resolve) => {
      this.answer = resolve;
      Atomics.store(this.cancelFlag, 0, 0);
      this.start().postMessage({ ...order, unsaved: this.takeChanges() } satisfies Order);
    });
  }

  /** Asks the order in progress to stop. It may still finish. */
  cancel(): void {
    const { worker } = this;
    if (!worker || !this.answer) return;
    Atomics.store(this.cancelFlag, 0, 1);
    this.watchdog ??= setTimeout(() => this.abandon(worker, { kind: "cancelled" }), CANCEL_GRACE_MS);
  }

  stop(): void {
    if (this.worker) this.abandon(this.worker, { kind: "cancelled" });
  }

  private takeChanges(): Order["unsaved"] {
    const [before, now] = [this.sent, this.openTexts()];
    this.sent = now;
    return [...new Set([...before.keys(), ...now.keys()])]
      .filter((path) => before.get(path) !== now.get(path))
      .map((path) => [path, now.get(path)]);
  }

  private abandon(worker: Worker, reply: Reply): void {
    if (this.worker !== worker) return;
    this.worker = undefined;
    void worker.terminate();
    this.finish(reply);
  }

  private finish(reply: Reply): void {
    clearTimeout(this.watchdog);
    this.answer?.(reply);
    this.answer = this.watchdog = undefined;
  }
}
