import type { Instruction, Label, Register } from "../code";
import type { Scope } from "../heap";
import type { Site } from "../outcome";

export function statement(site: Site): Instruction {
  let noted = -1;
  return (_frame, vm) => {
    if (vm.reached && vm.reached.id !== noted) {
      noted = vm.reached.id;
      vm.reached.statements.add(site);
    }
    vm.tracer?.statement?.(site);
  };
}

export function startLoop(loop: Site): Instruction {
  return (frame, vm) => {
    vm.reached?.statements.add(loop);
    vm.tracer?.statement?.(loop);
    vm.watch?.started(frame.original, loop);
  };
}

/** `heading` is what a tracer hears at the start of each round: the condition, or the variable of a `for…of`. */
export function startRound(loop: Site, heading: Site | undefined): Instruction {
  return (frame, vm) => {
    if (heading) vm.tracer?.statement?.(heading);
    vm.watch?.iterated(frame.original, loop);
  };
}

export function jump(target: Label): Instruction {
  return (frame) => {
    frame.pc = target.pc;
  };
}

/** Runs a `finally` block, which comes back through `link`. */
export function visitFinally(target: Label, link: Register, savedScope: Register): Instruction {
  return (frame) => {
    frame.registers[link] = frame.pc;
    frame.scope = frame.registers[savedScope] as Scope;
    frame.pc = target.pc;
  };
}

export function endFinally(link: Register): Instruction {
  return (frame) => {
    frame.pc = frame.registers[link] as number;
  };
}

/** An exception that was just caught goes on as it came. */
export function raise(from: Register): Instruction {
  return ({ registers, caught }, vm) => {
    if (caught && caught.value === registers[from]) throw caught;
    vm.raise(registers[from]);
  };
}
