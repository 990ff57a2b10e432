/** Learns of changes on disk: from the editor where it watches, and by looking where it does not. */
import { posix } from "node:path";
import { DidChangeWatchedFilesNotification, WatchKind } from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { SETTINGS_FILE } from "../settings/settings";
import { DiskPoller } from "./disk-poller";
import { isOnDisk, pathOf } from "./paths";
import type { Session } from "./session";
import type { Triggers } from "./triggers";

const WATCHERS = [
  { globPattern: "**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,html,htm,vue,svelte}" },
  // Our own settings, and those that lead to imports. What a tsconfig.json extends may have any name.
  { globPattern: "**/*.{json,jsonc}" },
  // A folder that is deleted or renamed gives one event, under its own name.
  { globPattern: "**/*", kind: WatchKind.Delete },
];

export function watchFiles(session: Session, triggers: Triggers): void {
  const { connection, capabilities, configuration, checker, documents } = session;
  connection.onDidChangeWatchedFiles(({ changes }) => triggers.filesChanged(changes.map(({ uri }) => uri)));

  let editorWatches = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  if (editorWatches) {
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS })
      .catch(() => (editorWatches = false));
  }

  // An editor watches only its workspace folders, and a settings file or an import may lie outside them.
  const isUnwatched = (path: string): boolean => !editorWatches || configuration.folderAround(path) === undefined;
  const consulted = (): string[] =>
    checker
      .uris()
      .filter(isOnDisk)
      .flatMap((uri) => [...settingsPathsFor(pathOf(uri)), ...(checker.latest(uri)?.report.imports ?? [])]);
  const poller = new DiskPoller(
    () => [...new Set(consulted())].filter(isUnwatched),
    (paths) => triggers.filesChanged(paths.map((path) => URI.file(path).toString())),
  );
  // What a check has read is stamped at once, and the next check does not start from settings that are out of date.
  checker.onVerdict(({ uri }) => documents.get(uri) && poller.poll());
  documents.onDidChangeContent(() => poller.poll());
  documents.onDidSave(() => poller.poll());
  session.onStop(() => poller.stop());
}

/** Wherever a settings file for a file could come to be. */
function settingsPathsFor(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === path || folder === "." ? [] : [posix.join(folder, SETTINGS_FILE), ...settingsPathsFor(folder)];
}
