import { childScope } from '../scope.js';
import { call, chain, isOutOfReach, member, thisValue, variable } from './access.js';
import { array, constant, object, type Entry } from './literals.js';
import { parseLiteral } from './parse-literal.js';
import { node, type Node } from './node.js';
import { assignment, binary, levelOf, UNARY, unary, update } from './operators.js';
import { Scanner } from './scanner.js';
import { block, body, conditional, declaration, func, returning, sequence } from './statements.js';
import { awaiting, remembered, runAsync } from './suspend.js';

/** How deep source may nest. Each link of a chain of operators or calls counts as a level too. */
const MAX_DEPTH = 200;

const WORD = /^[\p{IDS}$_]/u;
const RESERVED =
  /^(await|break|case|catch|class|const|continue|debugger|default|delete|do|else|export|extends|finally|for|function|if|import|in|instanceof|let|new|return|super|switch|throw|try|typeof|var|void|while|with|yield|this|true|false|null)$/;
const ASSIGNS = /^(\*\*|<<|>>>?|&&|\|\||\?\?|[-+*/%&|^])?=$/;

/** Parses statements straight into closures. Throws a SyntaxError that has the `position`. */
export function parse(source: string): Node {
  const input = new Scanner(source);
  const keep = source.includes('await') ? remembered : (inner: Node) => inner;
  const eat = (token: string) => input.eat(token);
  const need = (condition: unknown) => condition || input.fail();
  let depth = 0;
  /** The function being parsed. The directive itself turns async if it awaits. */
  const outermost = { isAsync: true, awaits: false, returns: false };
  let context = outermost;
  /** `{ a = 1 }` is valid only if it turns out to be a pattern. */
  let defaults: Node[] = [];

  const deepen = () => ++depth > MAX_DEPTH && input.fail(`Nested past ${MAX_DEPTH} levels`);

  function nested<Result>(parseInner: () => Result): Result {
    const outer = depth;
    deepen();
    const result = parseInner();
    depth = outer;
    return result;
  }

  function list<Item>(close: string, parseItem: () => Item): Item[] {
    const items = [];
    while (!eat(close)) {
      items.push(parseItem());
      if (input.token !== close) input.expect(',');
    }
    return items;
  }

  function word(): string {
    need(WORD.test(input.token));
    if (isOutOfReach(input.token)) input.fail(`${input.token} is out of reach`);
    return input.next();
  }

  const entry = (): Entry => ({ kind: eat('...') && 'spread', value: parseAssignment() });
  const entries = (close: string) => array(list(close, entry));
  const simpleTarget = (target: Node) => (
    need(target.kind === 'name' || target.kind === 'member'),
    target
  );

  function parseFunction(parameters: Node, isAsync: boolean, isArrow = false): Node {
    need(parameters.names);
    defaults = [];
    if (isArrow) need(!input.isOnNewLine && eat('=>'));
    const outer = context;
    context = { isAsync, awaits: false, returns: false };
    const run =
      isArrow && input.token !== '{'
        ? parseAssignment()
        : body((input.expect('{'), parseBlock('}')));
    context = outer;
    return node(func(parameters, run, isAsync, isArrow), { kind: isArrow ? '=>' : 'function' });
  }

  const parseMethod = (isAsync: boolean) => (
    input.expect('('),
    parseFunction(entries(')'), isAsync)
  );

  function parseProperty(modifier?: string): Entry {
    if (!modifier && input.token === '...') return entry();
    const name = WORD.test(input.token) && word();
    const isModifier =
      !modifier && /^(get|set|async)$/.test(name as string) && !/^[(:,}=]$/.test(input.token);
    if (isModifier) return parseProperty(name as string);
    let key = constant(name);
    if (!name && eat('[')) {
      key = parseAssignment();
      input.expect(']');
    } else if (!name) {
      need(/^["'\d]/.test(input.token));
      key = parsePrimary();
    }
    if (modifier || input.token === '(') {
      return {
        key,
        kind: modifier !== 'async' && (modifier as 'get'),
        value: parseMethod(modifier === 'async'),
      };
    }
    if (eat(':')) return { key, value: parseAssignment() };
    need(name && !RESERVED.test(name));
    const value = keep(variable(name as string));
    if (!eat('=')) return { key, value };
    defaults.push(value);
    return { key, value: assignment('', value, parseAssignment()) };
  }

  /** What follows `(`: an arrow function's parameters, or else expressions. */
  function parseGroup(): Node {
    let hasLastComma = false;
    const items = list(')', () => {
      const item = entry();
      hasLastComma = input.token === ',';
      return item;
    });
    if (input.token === '=>') return parseFunction(array(items), false, true);
    need(items[0] && !hasLastComma && !items.some(({ kind }) => kind));
    const { value } = items[0]!;
    // A variable or member is still one in parentheses. Anything else has lost its traits.
    return !items[1] && (value.kind === 'name' || value.kind === 'member')
      ? value
      : sequence(items.map((item) => item.value));
  }

  function parseName(): Node {
    need(!RESERVED.test(input.token));
    const name = word();
    if (name === 'async' && !input.isOnNewLine) {
      if (eat('function')) return parseMethod(true);
      if (eat('(')) return parseFunction(entries(')'), true, true);
      if (WORD.test(input.token))
        return parseFunction(array([{ value: variable(word()) }]), true, true);
    }
    return input.token === '=>'
      ? parseFunction(array([{ value: variable(name) }]), false, true)
      : variable(name);
  }

  function parsePrimary(): Node {
    const literal = parseLiteral(input, parseSequence);
    if (literal) return literal;
    if (eat('this')) return thisValue;
    if (eat('function')) return parseMethod(false);
    if (eat('(')) return parseGroup();
    if (eat('[')) return entries(']');
    if (eat('{')) return object(list('}', parseProperty));
    if (!eat('new')) return parseName();
    const type = nested(() => parseChain(true));
    const values = eat('(') ? entries(')') : array([]);
    return (scope, element) =>
      Reflect.construct(type(scope, element) as typeof Object, values(scope, element) as []);
  }

  function parseChain(stopsAtCall?: boolean): Node {
    let result = keep(parsePrimary());
    let hasOptional = false;
    while (result.kind !== '=>') {
      const isOptional = !stopsAtCall && eat('?.');
      hasOptional ||= isOptional;
      if (eat('[')) {
        result = member(result, parseSequence(), isOptional);
        input.expect(']');
      } else if (!stopsAtCall && eat('(')) result = call(result, entries(')'), isOptional);
      else if (isOptional || eat('.')) result = member(result, word(), isOptional);
      else break;
      result = keep(result);
      deepen();
    }
    // A template here would be a tagged one, even on the next line.
    need(input.token !== '`');
    return hasOptional ? chain(result) : result;
  }

  function parseUnary(): Node {
    const { token } = input;
    const isUpdate = () => input.token === '++' || input.token === '--';
    const operand = (): Node => {
      input.next();
      const result = nested(parseUnary);
      need(result.kind !== '=>');
      return result;
    };
    if (isUpdate()) return keep(update(token, simpleTarget(operand()), true));
    let result: Node;
    if (Object.hasOwn(UNARY, token)) {
      result = unary(token, operand());
    } else if (token === 'await' && context.isAsync) {
      context.awaits = true;
      result = awaiting(operand());
    } else if (token === 'delete') {
      const target = operand();
      need(target.kind === 'member');
      result = (scope, element) => target.place!(scope, element)!.remove!();
    } else {
      result = nested(parseChain);
      return isUpdate() && !input.isOnNewLine
        ? keep(update(input.next(), simpleTarget(result), false))
        : result;
    }
    need(input.token !== '**');
    return keep(result);
  }

  function parseBinary(loosest = 0): Node {
    let left = parseUnary();
    for (let level; left.kind !== '=>' && (level = levelOf(input.token)) >= loosest; deepen()) {
      const operator = input.next();
      const right = nested(() => parseBinary(operator === '**' ? level! : level! + 1));
      const kinds = [operator, left.kind, right.kind];
      // JavaScript wants parentheses where ?? meets && or ||.
      need(
        right.kind !== '=>' &&
          !(kinds.includes('??') && (kinds.includes('||') || kinds.includes('&&'))),
      );
      left = keep(binary(operator, left, right));
    }
    return left;
  }

  const parseAssignment = (): Node =>
    nested(() => {
      const defaultsBefore = defaults.length;
      const left = parseBinary();
      if (left.kind === '=>') return left;
      if (eat('?')) {
        const ifSo = parseAssignment();
        input.expect(':');
        return keep(conditional(left, ifSo, parseAssignment()));
      }
      if (!ASSIGNS.test(input.token)) return left;
      if (input.token !== '=' || left.kind !== 'pattern') simpleTarget(left);
      defaults.splice(defaultsBefore);
      return keep(assignment(input.next().slice(0, -1), left, parseAssignment()));
    });

  function parseSequence(): Node {
    const parts = [parseAssignment()];
    while (eat(',')) parts.push(parseAssignment());
    return parts[1] ? sequence(parts) : parts[0]!;
  }

  const isAtEnd = () => input.isOnNewLine || /^[;}]?$/.test(input.token);

  /** `declared` collects a block's variables. Without it, as after `if`, none may be declared. */
  function parseStatement(
    declared?: [all: string[], constants: string[]],
    startsWithObject?: boolean,
  ): Node {
    if (eat(';')) return constant(undefined);
    if (!startsWithObject && eat('{')) return nested(() => parseBlock('}'));
    if (eat('if')) {
      input.expect('(');
      const test = parseSequence();
      input.expect(')');
      return conditional(
        test,
        nested(parseStatement),
        eat('else') ? nested(parseStatement) : constant(undefined),
      );
    }
    const isConstant = input.token === 'const';
    let result: Node;
    if (declared && (eat('const') || eat('let'))) {
      const parts = [];
      do {
        const target = nested(parsePrimary);
        defaults = [];
        need(target.names?.every((name) => !declared[0].includes(name)));
        declared[0].push(...target.names!);
        if (isConstant) declared[1].push(...target.names!);
        need(input.token === '=' || (!isConstant && target.kind === 'name'));
        parts.push(keep(declaration(target, eat('=') ? parseAssignment() : undefined)));
      } while (eat(','));
      result = sequence(parts);
    } else if (eat('return')) {
      context.returns = true;
      result = returning(isAtEnd() ? undefined : parseSequence());
    } else {
      result = parseSequence();
    }
    need(isAtEnd() && !defaults[0]);
    eat(';');
    return result;
  }

  function parseBlock(close: string): Node {
    const declared: [string[], string[]] = [[], []];
    const statements: Node[] = [];
    // A directive that starts with a brace starts with an object.
    while (!eat(close)) statements.push(parseStatement(declared, !close && !statements[0]));
    return statements[0] && !statements[1] && !declared[0][0]
      ? statements[0]
      : block(statements, ...declared);
  }

  const statements = parseBlock('');
  const run = outermost.returns ? body(statements, true) : statements;
  if (!outermost.awaits) return run;
  return (outer, element) => {
    const scope = childScope(outer, {});
    return runAsync(scope, () => run(scope, element));
  };
}
