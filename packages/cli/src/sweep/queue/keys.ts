// The queue's keys in Redis. All begin as BullMQ's do, so one ACL pattern covers them.
import type { Redis } from "ioredis";
import { KEEP_SECONDS, QUEUE_NAME } from "./job.js";

const PREFIX = `bull:${QUEUE_NAME}:`;

export const jobKey = (id: string): string => `${PREFIX}${id}`;
export const lockKey = (id: string): string => `${PREFIX}${id}:lock`;
export const checkpointKey = (id: string): string => `${PREFIX}${id}:checkpoint`;

/** BullMQ copies each plan into a stream of events, and keeps the last 10,000. Nothing here reads them. */
export function dropEvents(redis: Redis): Promise<unknown> {
  return redis.xtrim(`${PREFIX}events`, "MAXLEN", 0);
}

/** BullMQ drops old results only as a later job ends, so the last ones would stay for ever. */
export function expireResult(redis: Redis, id: string, state: "completed" | "failed"): Promise<unknown> {
  return Promise.all([jobKey(id), `${PREFIX}${state}`].map((key) => redis.expire(key, KEEP_SECONDS)));
}
