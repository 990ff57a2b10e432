import * as vscode from "vscode";
import {
  ErrorCodes,
  LanguageClient,
  ResponseError,
  RevealOutputChannelOn,
  State,
  TransportKind,
} from "vscode-languageclient/node";
import { DOCUMENTS, HAS_COMMANDS, REPORTS_TABS, SECTION, SOURCE } from "../server/protocol";
import { bindToVersion } from "./apply-edit";
import { withLinks } from "./hover";
import { tell } from "./notices";
import { withRenderedPage } from "./rule-page";
import { reportFinished } from "./typing";

/** The server runs in a process of its own, which the client starts again if it dies. */
export function createClient(context: vscode.ExtensionContext, log: vscode.LogOutputChannel): LanguageClient {
  const run = { module: context.asAbsolutePath("dist/server.js"), transport: TransportKind.ipc };
  const debug = { ...run, options: { execArgv: ["--enable-source-maps"] } };
  const client: LanguageClient = new LanguageClient(
    SECTION,
    "Loose Ends",
    { run, debug },
    {
      documentSelector: DOCUMENTS,
      diagnosticCollectionName: SOURCE,
      outputChannel: log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      middleware: {
        async provideCodeActions(document, range, request, token, next) {
          const { version } = document;
          const actions = await next(document, range, request, token);
          if (document.version !== version) return [];
          return actions?.map((action) => bindToVersion(action, document, client));
        },
        async provideHover(document, position, token, next) {
          const hover = await next(document, position, token);
          return hover && withLinks(hover, document);
        },
        handleDiagnostics: (uri, marks, next) => next(uri, marks.map(withRenderedPage)),
        async didChange(change, next) {
          await next(change);
          // Only an undo and a redo have a reason.
          if (change.reason !== undefined) reportFinished(client, change.document);
        },
      },
    },
  );
  client.registerFeature({
    fillClientCapabilities: (capabilities) => {
      capabilities.experimental = { ...capabilities.experimental, [REPORTS_TABS]: true, [HAS_COMMANDS]: true };
    },
    initialize: () => {},
    getState: () => ({ kind: "static" }),
    clear: () => {},
  });
  return client;
}

export async function restart(client: LanguageClient): Promise<void> {
  // A server that hangs cannot stop in good order. The client then ends its process.
  if (client.isRunning()) await client.stop().catch(() => undefined);
  await client.start();
}

export const isStopped = ({ state }: LanguageClient): boolean => state === State.Stopped || state === State.StartFailed;

/** Registers a command that needs the server, and so starts one that was given up on. */
export function registerServerCommand<Args extends unknown[]>(
  client: LanguageClient,
  command: string,
  run: (...args: Args) => Promise<void>,
): vscode.Disposable {
  return vscode.commands.registerCommand(command, async (...args: Args) => {
    if (isStopped(client)) await client.start();
    try {
      await run(...args);
    } catch (error) {
      if (!(error instanceof ResponseError && error.code === ErrorCodes.PendingResponseRejected)) throw error;
      tell("The Loose Ends server stopped before it was done. Try again.");
    }
  });
}
