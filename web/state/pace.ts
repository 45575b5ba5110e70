// During a drag the figures follow every move. Words and tables take longer to lay out, so they follow less often.
import type { Store } from "./store";

/** They follow every tenth move. A slow device, which shows fewer moves, thus also spends less time on them. */
const MOVES = 10;

/** They also follow once the moves pause for this long. */
const PAUSE_MS = 160;

/** And they follow any move that comes this long after they were last shown. */
const OLDEST_MS = 500;

export class Pace {
  private skipped = 0;
  private ranAt = 0;
  private timer = 0;

  constructor(private readonly store: Store) {}

  /** Runs `update` now, or in a drag perhaps a little later. It takes the place of any update that is still waiting. */
  follow(update: () => void): void {
    const canWait =
      this.store.dragging &&
      ++this.skipped < MOVES &&
      performance.now() - this.ranAt < OLDEST_MS;
    if (!canWait) return this.runNow(update);
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.runNow(update), PAUSE_MS);
  }

  runNow(update: () => void): void {
    clearTimeout(this.timer);
    this.skipped = 0;
    this.ranAt = performance.now();
    update();
  }
}
