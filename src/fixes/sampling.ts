import type { Run } from "../runs/scenario";

/** The same runs, in an order whose first `count` come from every size. */
export function spread(runs: readonly Run[], count: number): Run[] {
  const stride = Math.ceil(runs.length / count);
  return Array.from({ length: stride }, (_, offset) => runs.filter((_run, at) => at % stride === offset)).flat();
}
