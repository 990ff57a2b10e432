import type { Site } from "./outcome";

let made = 0;

/** The statements that have run while it was a machine's. */
export class Reach {
  /** An instruction remembers this, and so adds its statement once and keeps nothing alive. */
  readonly id: number = made++;
  readonly statements: Set<Site> = new Set();
}
