/**
 * Things in flight, for paths that run on every call. A Map or Set that is always being added to
 * and deleted from keeps rebuilding its table; each dead table still points to its entries and to
 * the next table, so V8 moves every finished call into the old generation.
 */
export class Roster<Item> {
  private readonly seats: (Item | undefined)[] = [];
  private readonly free: number[] = [];

  get size(): number {
    return this.seats.length - this.free.length;
  }

  /** Returns the function that takes the item out again. Calling that twice is harmless. */
  add(item: Item): () => void {
    let seat: number | undefined = this.free.pop() ?? this.seats.length;
    this.seats[seat] = item;
    return () => {
      if (seat === undefined) return;
      this.seats[seat] = undefined;
      this.free.push(seat);
      seat = undefined;
    };
  }

  items(): Item[] {
    return this.seats.filter((item) => item !== undefined);
  }
}
