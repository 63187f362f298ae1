/** The area of a circle. */
export function area(radius: number): number {
  return Math.PI * radius ** 2;
}

const double = (value: number): number => value * 2;

export class Counter {
  private count = 0;

  /**
   * Adds to the count.
   * @returns The new count.
   */
  add(amount = double(1)): number {
    this.count += amount;
    return this.count;
  }
}
