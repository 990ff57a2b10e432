import {
  CodeActionKind,
  DidChangeConfigurationNotification,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import { serveCodeActions } from "./code-actions";
import { serveFindings } from "./finding-requests";
import { APPLY_FIX, needsFixCommands, serveFixCommands } from "./fix-commands";
import { createOrderlyConnection } from "./lifecycle";
import { SECTION, SOURCE } from "./protocol";
import { serveReferences } from "./reference-requests";
import { serveCodeLens } from "./runs/code-lens";
import { serveHover } from "./runs/hover";
import { serveRuns } from "./runs/requests";
import { Session } from "./session";
import { Triggers } from "./triggers";
import { watchFiles } from "./watching";
import { serveWorkspaceCheck } from "./workspace-check";

/** Nothing here lets the editor wait for the server before it saves. */
function capabilitiesFor(client: ClientCapabilities): ServerCapabilities {
  const fixes: ServerCapabilities = needsFixCommands(client)
    ? { codeActionProvider: client.workspace?.applyEdit === true, executeCommandProvider: { commands: [APPLY_FIX] } }
    : { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
  return {
    ...fixes,
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, willSave: true, save: true },
    hoverProvider: true,
    codeLensProvider: {},
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

/** Serves one client, over the transport that the command line names: `--stdio` or `--node-ipc`. */
export function listen(): void {
  const connection = createOrderlyConnection();
  process.on("unhandledRejection", (error) => {
    connection.console.error(error instanceof Error ? String(error.stack) : String(error));
  });

  connection.onInitialize((params) => {
    const session = new Session(connection, params);
    const triggers = new Triggers(session);
    serveCodeActions(session);
    serveFixCommands(session);
    serveFindings(session);
    serveReferences(session);
    serveHover(session);
    serveCodeLens(session);
    serveRuns(session);
    serveWorkspaceCheck(session, triggers);
    connection.onInitialized(() => {
      subscribe(session, triggers);
      watchFiles(session, triggers);
    });
    return { capabilities: capabilitiesFor(params.capabilities), serverInfo: { name: SOURCE } };
  });
  connection.listen();
}

function subscribe({ connection, capabilities: { workspace } }: Session, triggers: Triggers): void {
  connection.console.info(`The server runs on Node ${process.version}, as process ${process.pid}`);
  if (workspace?.didChangeConfiguration?.dynamicRegistration) {
    void connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION });
  }
  if (workspace?.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
      triggers.foldersChanged(
        added.map(({ uri }) => uri),
        removed.map(({ uri }) => uri),
      ),
    );
  }
}

if (require.main === module) listen();
