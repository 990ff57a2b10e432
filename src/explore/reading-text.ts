import type { Exploration } from "./exploration";

/** How a subject was read, for a contributor. */
export function readingText({ subject: { kind, form, layout, standing }, plans }: Exploration): string {
  const parts = [
    standing ? `${standing.kind} (${standing.because})` : "own",
    form
      ? `${form.ring ? "ring" : form.kind} by ${[...form.links, form.back ?? []].flat().join("/")} with items in ${form.key}`
      : kind,
    ...(["head", "tail", "size", "index"] as const).flatMap((part) =>
      layout?.[part] ? `${part} ${layout[part].keys.join(".") || "this"}` : [],
    ),
    plans.map(({ operation, slots }) => `${operation.name}(${slots.join(", ")})`).join(", "),
  ];
  return `read as ${parts.join("; ")}`;
}
