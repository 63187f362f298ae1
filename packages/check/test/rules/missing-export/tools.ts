const hidden = (): number => 1;
const inner = (): number => hidden();

// export function retired() {}
export async function search(): Promise<string> {
  return "found";
}
export const count = (): number => 2,
  second = (): number => 3;
export { inner as renamed };
