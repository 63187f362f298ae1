const RENEW_AFTER = 256;

/**
 * A `Roster` with keys. Once a Map's table is in V8's old generation, so is each one that it rebuilds, and the
 * dead ones keep their entries until a full collection. A fresh copy now and then starts young again.
 */
export class InFlight<Key, Value> {
  private map = new Map<Key, Value>();
  private deletions = 0;

  get size(): number {
    return this.map.size;
  }

  get(key: Key): Value | undefined {
    return this.map.get(key);
  }

  set(key: Key, value: Value): void {
    this.map.set(key, value);
  }

  delete(key: Key): void {
    this.map.delete(key);
    if (++this.deletions < RENEW_AFTER + this.map.size) return;
    this.deletions = 0;
    this.map = new Map(this.map);
  }

  entries(): [Key, Value][] {
    return [...this.map];
  }
}
