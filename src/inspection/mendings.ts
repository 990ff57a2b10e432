/** The file as each fix of a finding would leave it. */
import type { Examination } from "../findings/examine";
import type { Fault } from "../findings/faults";
import { load, type Loaded } from "../findings/load";
import { prospectsIn, type Study } from "../findings/prospects";
import { Recheck } from "../fixes/recheck";
import { fixesOf } from "../fixes/search";
import type { Fix } from "../report";
import type { World } from "../runs/world";
import { applyEdits } from "../source/edits";

export class Mended {
  private readonly studies = new Map<string, Study[]>();

  constructor(
    readonly fix: Fix,
    readonly world: World,
  ) {}

  /** That of the subject's own runs, and those of its examples. */
  studiesNamed(name: string): Study[] {
    this.world.reset();
    const studies =
      this.studies.get(name) ??
      prospectsIn(this.world).flatMap((prospect) => (prospect.name === name && prospect.study()) || []);
    this.studies.set(name, studies);
    return studies;
  }
}

export class Mendings {
  private readonly recheck: Recheck;
  private readonly known = new Map<Fault, readonly Mended[]>();

  constructor(
    private readonly loaded: Loaded,
    examination: Examination,
  ) {
    this.recheck = new Recheck(loaded, examination);
  }

  /** The best comes first. */
  of(fault: Fault): readonly Mended[] {
    const { world, surroundings } = this.loaded;
    const mendings =
      this.known.get(fault) ??
      fixesOf(fault, this.recheck).flatMap((fix) => {
        const loaded = load(applyEdits(world.file.text, fix.edits), surroundings);
        return loaded ? new Mended(fix, loaded.world) : [];
      });
    this.known.set(fault, mendings);
    return mendings;
  }
}
