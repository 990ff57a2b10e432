import type { Prover } from "../findings/examine";
import { Recheck } from "./recheck";
import { fixesOf } from "./search";

/** A suspicion that contradicts nothing else is a fault if one small edit makes every run right. */
export const hasRepair: Prover = (fault, loaded, examination) =>
  fixesOf(fault, new Recheck(loaded, examination)).length > 0;
