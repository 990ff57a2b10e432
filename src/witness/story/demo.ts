/** The statements with which a file tries out its own code, mostly at its end. */
import { ts } from "ts-morph";
import { descendants, isAssignment, isFn, unwrap } from "../../source/syntax";

/** Empty if the file only declares things. */
export function demoIn(file: ts.SourceFile): ts.Statement[] {
  const doing = file.statements.filter((statement) => !isDeclaring(statement));
  return doing.some(callsSomething) ? doing : [];
}

function isDeclaring(statement: ts.Statement): boolean {
  const isDefinition = (value: ts.Node | undefined): boolean =>
    !value ||
    isFn(value) ||
    ts.isClassLike(value) ||
    /^require\(/.test(value.getText()) ||
    (ts.isObjectLiteralExpression(value) && value.properties.some(ts.isMethodDeclaration));
  if (isModuleWrapper(statement)) return true;
  if (ts.isVariableStatement(statement))
    return (
      statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) === true ||
      statement.declarationList.declarations.every(({ initializer }) => isDefinition(initializer))
    );
  if (!ts.isExpressionStatement(statement))
    return ts.isDeclarationStatement(statement) || ts.isImportDeclaration(statement);
  const { expression } = statement;
  return (
    ts.isStringLiteral(expression) ||
    /^(module\.exports|exports\.|Object\.(assign|define)\w*\((\w+\.prototype|exports)|\w+\.prototype\b)/.test(
      expression.getText(),
    ) ||
    (isAssignment(expression) && isDefinition(expression.right))
  );
}

/** `var List = (function () { … })();` calls a function only to declare others in it. */
function isModuleWrapper(statement: ts.Statement): boolean {
  const [call] = descendants(statement, ts.isCallExpression);
  const callee = call && unwrap(call.expression);
  const isDefinition = (fn: ts.Node): boolean => fn !== callee && !ts.isCallExpression(fn.parent);
  return callee !== undefined && isFn(callee) && descendants(callee, isFn).some(isDefinition);
}

/** A constant that is made with `new Map()` or `Symbol()` is not yet a demo. */
function callsSomething(statement: ts.Statement): boolean {
  const calls = (node: ts.Node): boolean =>
    (ts.isCallExpression(node) && !/^(Symbol|Object|Math)\b/.test(node.expression.getText())) ||
    (!isFn(node) && ts.forEachChild(node, calls) === true);
  return calls(statement);
}
