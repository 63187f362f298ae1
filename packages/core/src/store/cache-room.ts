// Redis evicts without regard to a key's worth, and when it may not evict it refuses every write.
// So the cache stops short of `maxmemory`, and the rest is left to limits and confirmations.
import type { Topology } from "./topology/topology.js";

export const CACHE_SHARE = 0.75;
/** A text takes up memory on its way in, so room for a longer one is asked for first. */
const LONGEST_UNANNOUNCED = 64 * 1024;

/** Takes a size, then a life and a text unless it only asks. Without room the older entry goes, as it is outdated. */
const SET_IF_ROOM = `
local info = redis.pcall('info', 'memory')
if type(info) == 'string' then
  local most = tonumber(string.match(info, '\\nmaxmemory:(%d+)')) or 0
  local used = tonumber(string.match(info, '\\nused_memory:(%d+)')) or 0
  if most > 0 and used + ARGV[1] > most * ${CACHE_SHARE} then
    redis.call('del', KEYS[1])
    return 0
  end
end
if ARGV[2] then redis.call('set', KEYS[1], ARGV[3], 'PX', ARGV[2]) end
return 1`;

/** Resolves to whether there was room. A Redis that will not say is taken to have it. */
export async function setIfRoom(
  redis: Topology["commands"],
  key: string,
  text: string,
  lifeMs: number,
): Promise<boolean> {
  const size = Buffer.byteLength(text);
  try {
    // Twice, for the copy in Redis's input buffer.
    if (size > LONGEST_UNANNOUNCED && (await redis.eval(SET_IF_ROOM, 1, key, 2 * size)) === 0) return false;
    return (await redis.eval(SET_IF_ROOM, 1, key, size, lifeMs, text)) === 1;
  } catch (error) {
    if (!/NOPERM|unknown command/.test(String(error))) throw error;
    await redis.set(key, text, "PX", lifeMs);
    return true;
  }
}
