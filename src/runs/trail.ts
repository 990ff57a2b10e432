import type { Checkpoint } from "../machine";
import type { Player } from "./player";
import type { Call } from "./scenario";

/** Takes a player from one state of a container to another. Neighbours in a search share all but their last calls. */
export class Trail {
  private calls: readonly Call[] = [];
  /** Before each of the calls, and after the last. */
  private readonly checkpoints: Checkpoint[];

  /** The player has just made the container. */
  constructor(private readonly player: Player) {
    this.checkpoints = [player.machine.checkpoint()];
  }

  /** False if one of the calls was inconclusive. */
  goTo(calls: readonly Call[]): boolean {
    const { player, checkpoints } = this;
    let shared = 0;
    while (shared < checkpoints.length - 1 && calls[shared] === this.calls[shared]) shared++;
    player.subject.world.services.poll?.();
    player.machine.rollback(checkpoints[shared] as Checkpoint);
    checkpoints.length = shared + 1;
    this.calls = calls;
    for (const call of calls.slice(shared)) {
      if (player.perform(call).outcome.kind === "inconclusive") return false;
      checkpoints.push(player.machine.checkpoint());
    }
    return true;
  }
}
