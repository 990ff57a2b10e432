/** For a client that takes only commands in its lightbulb: the command comes back, and the server asks for the edit. */
import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Session } from "./session";

/** Takes the URI and the version of a document, and a workspace edit that was made for that version. */
export const APPLY_FIX = "looseEnds.applyFix";

export const needsFixCommands = ({ textDocument }: ClientCapabilities): boolean =>
  textDocument?.codeAction?.codeActionLiteralSupport === undefined;

export function commandFor({ title, edit }: CodeAction, { uri, version }: TextDocument): Command {
  return { title, command: APPLY_FIX, arguments: [uri, version, edit] };
}

export function serveFixCommands({ connection, documents }: Session): void {
  connection.onExecuteCommand(async ({ command, arguments: [uri, version, edit] = [] }) => {
    if (command !== APPLY_FIX || typeof uri !== "string" || !edit) {
      return new ResponseError(ErrorCodes.InvalidParams, `The only command is ${APPLY_FIX}, as a code action gave it`);
    }
    if (documents.get(uri)?.version !== version) {
      return new ResponseError(LSPErrorCodes.RequestFailed, "The file has changed since this fix was made");
    }
    await connection.workspace.applyEdit({ edit: edit as WorkspaceEdit });
    return null;
  });
}
