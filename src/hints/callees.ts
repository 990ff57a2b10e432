import { ts } from "ts-morph";
import { countBefore, descendants, type Fn, isFn, lastName, nameNode, nameOf, unwrap, walk } from "../source/syntax";

/** The calls of a file: by the declaration that they mean, and by the name in front of `.call` or `.apply`. */
interface Calls {
  readonly direct: Map<ts.Node, ts.CallExpression[]>;
  readonly indirect: Map<string, ts.CallExpression[]>;
}

/** The functions and classes of a file, found by the name that calls use. There is no binder, so names are all. */
export class Callees {
  readonly functions: Fn[] = [];
  /** Each list is in the order of the text. */
  private readonly byName = new Map<string, ts.Node[]>();
  private readonly byCallee = new Map<string, readonly ts.Node[]>();
  private readonly calledBy = new Map<ts.Node, readonly ts.Node[]>();
  private calls: Calls | undefined;

  constructor(private readonly file: ts.SourceFile) {
    walk(file, (node) => {
      if (isFn(node)) this.functions.push(node);
      const name =
        (isFn(node) && !ts.isConstructorDeclaration(node)) || ts.isClassLike(node) ? nameOf(node) : undefined;
      if (name !== undefined) append(this.byName, name, node);
    });
  }

  named(name: string): readonly ts.Node[] {
    return this.byName.get(name) ?? [];
  }

  /** The declaration that a call most likely means: of those with its name, the nearest in the tree. */
  of(call: ts.CallExpression | ts.NewExpression): ts.Node | undefined {
    const callee = unwrap(call.expression);
    if (isFn(callee)) return callee;
    const found = this.meantBy(lastName(callee) ?? "", ts.isIdentifier(callee));
    if (found.length <= 1) return found[0];
    for (let around: ts.Node | undefined = call; around; around = around.parent) {
      const near = found[countBefore(found, around.end) - 1];
      if (near && near.pos >= around.pos && near.end <= around.end) return near;
    }
    return undefined;
  }

  /** The calls that most likely mean a declaration. */
  callsOf(declaration: ts.Node): readonly ts.CallExpression[] {
    return this.allCalls().direct.get(declaration) ?? [];
  }

  /** `unlink.call(this, node)`, whose arguments are not in the places of the parameters. */
  indirectCallsOf(declaration: ts.Node): readonly ts.CallExpression[] {
    return isMember(declaration) ? [] : (this.allCalls().indirect.get(nameOf(declaration) ?? "") ?? []);
  }

  /** `root`, and every function of the file that it calls, directly or not. */
  reachedFrom(root: ts.Node): Set<ts.Node> {
    const reached = new Set([root]);
    for (const fn of reached) {
      const callees =
        this.calledBy.get(fn) ?? descendants(fn, ts.isCallExpression).flatMap((call) => this.of(call) ?? []);
      // An imported file outlives its importers, and must not keep their nodes.
      if (fn.getSourceFile() === this.file) this.calledBy.set(fn, callees);
      for (const callee of callees) reached.add(callee);
    }
    return reached;
  }

  private allCalls(): Calls {
    if (this.calls) return this.calls;
    const calls: Calls = { direct: new Map(), indirect: new Map() };
    for (const call of descendants(this.file, ts.isCallExpression)) {
      const callee = this.of(call);
      if (callee) append(calls.direct, callee, call);
      if (!ts.isPropertyAccessExpression(call.expression)) continue;
      const { expression: fn, name: method } = call.expression;
      if (ts.isIdentifier(fn) && (method.text === "call" || method.text === "apply"))
        append(calls.indirect, fn.text, call);
    }
    return (this.calls = calls);
  }

  private meantBy(name: string, isVariable: boolean): readonly ts.Node[] {
    const named = this.byName.get(name);
    if (!named) return [];
    const key = isVariable ? name : `.${name}`;
    let found = this.byCallee.get(key);
    if (!found) {
      const alike = named.filter((declaration) => isMember(declaration) !== isVariable);
      found = alike.length > 0 || isVariable ? alike : named.filter((each) => !ts.isFunctionDeclaration(each));
      this.byCallee.set(key, found);
    }
    return found;
  }
}

function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** A method, or a function that is the value of a property. */
function isMember(declaration: ts.Node): boolean {
  const name = nameNode(declaration);
  const hasOwnName = ts.isFunctionExpression(declaration) && declaration.name !== undefined;
  return (
    !hasOwnName &&
    !!name &&
    (ts.isClassElement(name.parent) ||
      ts.isObjectLiteralElement(name.parent) ||
      ts.isPropertyAccessExpression(name.parent))
  );
}
