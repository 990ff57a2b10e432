/**
 * Something worked out about an object, kept on the object itself. A WeakMap would do the same, but V8 frees its entries
 * only in a full collection, so every syntax tree and run would be copied to the old generation first.
 */
export class Notes<Owner extends object, Note> {
  private readonly key = Symbol();

  get(owner: Owner): Note | undefined {
    return (owner as Record<symbol, Note | undefined>)[this.key];
  }

  has(owner: Owner): boolean {
    return this.key in owner;
  }

  /** The note is not enumerable, so a copy of its owner does not get it. */
  set(owner: Owner, note: Note): Note {
    Object.defineProperty(owner, this.key, { value: note, writable: true });
    return note;
  }
}

/** Works something out once for each node, file or world, however often it is asked for. */
export function onceFor<Owner extends object, Note>(work: (owner: Owner) => Note): (owner: Owner) => Note {
  const notes = new Notes<Owner, Note>();
  return (owner) => (notes.has(owner) ? (notes.get(owner) as Note) : notes.set(owner, work(owner)));
}
