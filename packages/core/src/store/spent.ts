/** Keys that were used, each until its time is up. Nothing is dropped early to make room. */
export class Spent {
  private readonly untilByKey = new Map<string, number>();

  /** Returns whether the key is new. */
  add(key: string, lifeMs: number): boolean {
    const now = Date.now();
    // Lives are about equal, so the oldest end first.
    for (const [old, until] of this.untilByKey) {
      if (until > now) break;
      this.untilByKey.delete(old);
    }
    if ((this.untilByKey.get(key) ?? 0) > now) return false;
    this.untilByKey.set(key, now + lifeMs);
    return true;
  }

  /** With the life that each has left, since another machine's clock may differ. */
  all(): [key: string, lifeMs: number][] {
    const now = Date.now();
    return [...this.untilByKey].filter(([, until]) => until > now).map(([key, until]) => [key, until - now]);
  }
}
