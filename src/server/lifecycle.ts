/** LSP lets a client ask only between `initialize` and `shutdown`. The library leaves that rule to the server. */
import {
  createConnection,
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  Message,
  ResponseError,
  ShutdownRequest,
  type Connection,
  type RequestMessage,
} from "vscode-languageserver/node";

type Stage = "new" | "serving" | "shut down";

const REFUSALS: Readonly<Record<Stage, readonly [code: number, message: string]>> = {
  new: [ErrorCodes.ServerNotInitialized, "The server has not been initialized"],
  serving: [ErrorCodes.InvalidRequest, "The server has been initialized already"],
  "shut down": [ErrorCodes.InvalidRequest, "The server has been shut down"],
};

/** Only a handler can answer a request, so one that comes out of turn is passed to the handler of this method. */
const OUT_OF_TURN = "looseEnds/outOfTurn";

/** A connection that refuses the requests, and drops the notifications, that come out of turn. */
export function createOrderlyConnection(): Connection {
  let stage: Stage = "new";

  const admit = (request: RequestMessage): RequestMessage => {
    const expected: Stage = request.method === InitializeRequest.method ? "new" : "serving";
    if (stage !== expected) return { ...request, method: OUT_OF_TURN, params: undefined };
    stage = request.method === ShutdownRequest.method ? "shut down" : "serving";
    return request;
  };

  const connection = createConnection({
    messageStrategy: {
      handleMessage(message, next) {
        if (Message.isRequest(message)) return next(admit(message));
        const isNews = Message.isNotification(message) && message.method !== ExitNotification.method;
        return isNews && stage !== "serving" ? undefined : next(message);
      },
    },
  });
  connection.onRequest(OUT_OF_TURN, () => new ResponseError(...REFUSALS[stage]));
  return connection;
}
