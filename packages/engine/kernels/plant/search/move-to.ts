import { below } from "../../random";
import { spend } from "../../work";
import { Node, place } from "./graph";

/** Moves a Node. An early PM before it stays behind, as that suited the place rather than the job. */
export function moveTo(node: Node, choice: i32, before: Node): bool {
  if (before === node || before === node.machinePrevious) return false;
  const follower = node.machineNext;
  const requested = node.requestsMaintenance;
  if (!place(node, choice, before)) return false;
  node.requestsMaintenance = false;
  if (requested && follower.operation >= 0) follower.requestsMaintenance = true;
  const next = node.machineNext;
  if (next.requestsMaintenance && (next === follower || below(2) === 0)) {
    next.requestsMaintenance = false;
    node.requestsMaintenance = true;
  }
  spend(60);
  return true;
}
