// What replicas do to a task in one step. KEYS[1] begins every key, and keeps them in one slot of a cluster.
//
//   task:ID        a hash: state, owner, account, holder, start, deaths, writes, ended, cancel, answer:KEY
//   alive:REPLICA  exists while that replica is heard from
//   mail:REPLICA   the ids of its tasks that have an answer or are to be cancelled
//   open, ended    ids by time, of all accounts, and with :ACCOUNT of one
//   sizes          what the ended tasks take, by account and under "" in all
import { ANSWER_MS, KEEP_MS, LEAST_SIZE, MOST_OPEN, ROOM } from "../limits.js";

/** A replica that is silent for this long counts as dead. */
export const SILENCE_MS = 8000;
/** Ended tasks take no more of a Redis's `maxmemory`, since a full one refuses every write. */
const MEMORY_SHARE = 1 / 8;
/** A sealed state is base64, so the same results take a third more. */
const SEALED_ROOM = Math.ceil((ROOM.inAll * 4) / 3);

const HEAD = `
local base, id = KEYS[1], ARGV[1]
local task = base .. 'task:' .. id
local function isAlive(replica) return replica and redis.call('exists', base .. 'alive:' .. replica) == 1 end
local function put(set, time, member)
  redis.call('zadd', set, time, member)
  redis.call('pexpire', set, ${KEEP_MS})
end`;

/** Takes a replica. Gives whether it was known, and its mail. */
export const BEAT = `
local alive, mail = KEYS[1] .. 'alive:' .. ARGV[1], KEYS[1] .. 'mail:' .. ARGV[1]
local wasAlive = redis.call('exists', alive)
redis.call('set', alive, '', 'PX', ${SILENCE_MS})
local ids = redis.call('smembers', mail)
redis.call('del', mail)
return { wasAlive, ids }`;

const needRoom = (account: string, time: string): string => `
local all, own = KEYS[1] .. 'open', KEYS[1] .. 'open:' .. ${account}
for _, set in ipairs({ all, own }) do redis.call('zremrangebyscore', set, '-inf', ${time} - ${ANSWER_MS}) end
if redis.call('zcard', own) >= ${MOST_OPEN.byOneCaller} then return 'byOneCaller' end
if redis.call('zcard', all) >= ${MOST_OPEN.inAll} then return 'inAll' end`;

/** Takes an account and the time. Gives "ok", or the limit that is reached. */
export const CHECK_ROOM = `${needRoom("ARGV[1]", "ARGV[2]")}
return 'ok'`;

/** Takes an id, its state, owner and account, and the time. Gives what CHECK_ROOM does. */
export const CREATE = `${HEAD}${needRoom("ARGV[4]", "ARGV[5]")}
redis.call('hset', task, 'state', ARGV[2], 'owner', ARGV[3], 'account', ARGV[4])
redis.call('pexpire', task, ${KEEP_MS})
put(all, ARGV[5], id)
put(own, ARGV[5], id)
return 'ok'`;

/** Takes an id. Gives whether a living replica holds it, and its fields. */
export const READ = `${HEAD}
return { isAlive(redis.call('hget', task, 'holder')) and 1 or 0, redis.call('hgetall', task) }`;

/** Takes an id and a replica. Gives "gone", "held" by another, or the fields of what is now the replica's. */
export const CLAIM = `${HEAD}
if redis.call('exists', task) == 0 or redis.call('hexists', task, 'ended') == 1 then return 'gone' end
local holder = redis.call('hget', task, 'holder')
if holder ~= ARGV[2] and isAlive(holder) then return 'held' end
redis.call('hincrby', task, 'start', 1)
if holder then redis.call('hincrby', task, 'deaths', 1) end
redis.call('hset', task, 'holder', ARGV[2])
return redis.call('hgetall', task)`;

/** Takes an id, then names and values, of which the first to come stands. */
export const TELL = `${HEAD}
if redis.call('exists', task) == 0 or redis.call('hexists', task, 'ended') == 1 then return 0 end
for at = 2, #ARGV, 2 do redis.call('hsetnx', task, ARGV[at], ARGV[at + 1]) end
local holder = redis.call('hget', task, 'holder')
if holder then
  redis.call('sadd', base .. 'mail:' .. holder, id)
  redis.call('pexpire', base .. 'mail:' .. holder, ${SILENCE_MS})
end
return 1`;

const MAKE_ROOM = `
local function dropWhile(set, mustGo)
  while true do
    local oldest = redis.call('zrange', set, 0, 0, 'withscores')
    if not oldest[1] or oldest[1] == entry or not mustGo(tonumber(oldest[2])) then return end
    local oldId, oldSize, oldAccount = string.match(oldest[1], '(%S+) (%d+) (%S+)')
    redis.call('del', base .. 'task:' .. oldId)
    redis.call('zrem', base .. 'ended', oldest[1])
    redis.call('zrem', base .. 'ended:' .. oldAccount, oldest[1])
    for _, name in ipairs({ '', oldAccount }) do
      if redis.call('hincrby', sizes, name, -oldSize) <= 0 then redis.call('hdel', sizes, name) end
    end
  end
end
local function used(name) return tonumber(redis.call('hget', sizes, name)) or 0 end
local info = redis.pcall('info', 'memory')
local most = type(info) == 'string' and tonumber(string.match(info, '\\nmaxmemory:(%d+)')) or 0
local room = most > 0 and math.min(${SEALED_ROOM}, most * ${MEMORY_SHARE}) or ${SEALED_ROOM}
dropWhile(base .. 'ended:' .. account, function() return used(account) > room * ${ROOM.ofOneCaller / ROOM.inAll} end)
dropWhile(base .. 'ended', function(time) return used('') > room or time < now - ${KEEP_MS} end)`;

/**
 * Takes an id, its holder, start, state, owner, account and writes, the time, and "hold", "leave" or "end".
 * It writes all that a task is, in case Redis has forgotten it. Gives the fields, or "lost" to a later start.
 */
export const SAVE = `${HEAD}
local me, start, state, account, now, how = ARGV[2], tonumber(ARGV[3]), ARGV[4], ARGV[6], ARGV[8], ARGV[9]
local known = redis.call('hmget', task, 'start', 'holder', 'ended')
local latest = tonumber(known[1]) or 0
if known[3] or latest > start or (latest == start and known[2] ~= me) then return 'lost' end
if how ~= 'end' then
  redis.call('hset', task, 'holder', me, 'start', start, 'state', state, 'owner', ARGV[5], 'account', account, 'writes', ARGV[7])
  if how == 'leave' then redis.call('hdel', task, 'holder') end
  redis.call('pexpire', task, ${KEEP_MS})
  put(base .. 'open', now, id)
  put(base .. 'open:' .. account, now, id)
  return redis.call('hgetall', task)
end
redis.call('del', task)
redis.call('hset', task, 'state', state, 'owner', ARGV[5], 'ended', 1)
redis.call('pexpire', task, ${KEEP_MS})
redis.call('zrem', base .. 'open', id)
redis.call('zrem', base .. 'open:' .. account, id)
local size, sizes = math.max(#state, ${LEAST_SIZE}), base .. 'sizes'
local entry = id .. ' ' .. size .. ' ' .. account
put(base .. 'ended', now, entry)
put(base .. 'ended:' .. account, now, entry)
for _, name in ipairs({ '', account }) do redis.call('hincrby', sizes, name, size) end
redis.call('pexpire', sizes, ${KEEP_MS})
${MAKE_ROOM}
return {}`;
