import { statSync, type Stats } from "node:fs";

/** A look costs a few microseconds for each path, and a second is soon enough for a change made in another program. */
const POLL_MS = 1000;

/** Notices changes on disk that the editor will not report. Files that do not exist yet can be watched too. */
export class DiskPoller {
  private stamps = new Map<string, string>();
  private readonly since = Date.now();
  private readonly timer = setInterval(() => this.poll(), POLL_MS).unref();

  constructor(
    private readonly watched: () => readonly string[],
    private readonly changed: (paths: string[]) => void,
  ) {}

  poll(): void {
    const before = this.stamps;
    this.stamps = new Map();
    const changed: string[] = [];
    for (const path of this.watched()) {
      const stats = statsOf(path);
      const stamp = stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "missing";
      this.stamps.set(path, stamp);
      // A path is watched only once it has been read, so it may have changed before the first look.
      if (before.has(path) ? before.get(path) !== stamp : stats && stats.ctimeMs >= this.since) changed.push(path);
    }
    if (changed.length > 0) this.changed(changed);
  }

  stop(): void {
    clearInterval(this.timer);
  }
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // What cannot be looked at cannot be read either.
    return undefined;
  }
}
