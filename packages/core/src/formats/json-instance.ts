import { InputError } from "../errors.js";
import { looksLikePlan } from "../schedule/plan-validation.js";
import { isRecord } from "../shop/foreign-fields.js";
import type { InstanceInput } from "../shop/instance.js";
import { parseJson } from "./json.js";
import { requireNoChoice } from "./pick.js";
import type { Reading, ReadOptions } from "./reading.js";
import { looksLikeScheduleOpt, readScheduleOpt } from "./scheduleopt.js";

/** A title in brackets above a table, such as "[Week 12]", does not. */
export function looksLikeJson(text: string): boolean {
  return /^\s*(\{|\[\s*[[{"\d\]])/.test(text);
}

/** The project's own JSON, the shop of a plan, or ScheduleOpt's JSON. */
export function readJsonInstance(text: string, { pick }: ReadOptions): Reading {
  const reading = readingOf(parseJson(text));
  requireNoChoice(pick, typeof reading.shop.name === "string" ? reading.shop.name : undefined);
  return reading;
}

function readingOf(value: unknown): Reading {
  if (looksLikeScheduleOpt(value)) return readScheduleOpt(value);
  const isPlan = looksLikePlan(value);
  const shop = isPlan ? (value as { instance: unknown }).instance : value;
  if (!isRecord(shop)) throw new InputError('the instance must be an object with "jobs"');
  return { shop: shop as unknown as InstanceInput, layout: isPlan ? "the shop of a plan" : "Steadyshop's JSON" };
}
