import { Emitter, TextDocuments, type Event } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { changeOf, type Change } from "./calm/change";

export interface Edited {
  readonly document: TextDocument;
  /** Each speaks of the text as the one before it left it. */
  readonly changes: readonly Change[];
}

/** The open documents. The library says only that a text has changed, and this also says how. */
export class Documents extends TextDocuments<TextDocument> {
  /** Fires before `onDidChangeContent`. */
  readonly onEdit: Event<Edited>;

  constructor() {
    const edited = new Emitter<Edited>();
    super({
      create: TextDocument.create,
      update(document, events, version) {
        const changes = events.map((event) => {
          const change = changeOf(document, event);
          TextDocument.update(document, [event], version);
          return change;
        });
        edited.fire({ document, changes });
        return document;
      },
    });
    this.onEdit = edited.event;
  }
}
