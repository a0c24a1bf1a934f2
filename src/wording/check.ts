import { ALL_FIELDS } from '../compat/fields.js';
import { type Diagnostic, error, quote } from '../diagnostics/diagnostic.js';
import type { SourceText } from '../diagnostics/source-text.js';
import { suggest } from '../diagnostics/suggest.js';
import { ARITY, BLOCK_HELPERS } from '../document/helpers.js';
import { PARTS, partOf } from '../document/market-parts.js';
import { MARKETS } from '../markets/index.js';
import { CHOICES } from '../view/fields.js';
import type { Shape } from '../view/shape.js';

export interface ParsedTemplate {
  source: SourceText;
  program: hbs.AST.Program;
}

type Node = hbs.AST.Node;
type Call = hbs.AST.MustacheStatement | hbs.AST.SubExpression;

interface Scope {
  template: ParsedTemplate;
  /** The contexts that `../` climbs through, innermost last. */
  shapes: Shape[];
  inEach: boolean;
  /** The partials that led here. */
  trail: string[];
}

/**
 * Checks every field, helper and partial against what exists, on every branch. Handlebars' own strict mode looks only
 * at the branches that run, and not at conditions or arguments.
 */
export class TemplateChecker {
  readonly #errors = new Map<string, Diagnostic>();
  readonly #reached = new Set<string>();

  constructor(
    readonly templates: Map<string, ParsedTemplate>,
    readonly fields: Shape,
  ) {}

  check(root: string): { errors: Diagnostic[]; reached: Set<string> } {
    this.#enter(root, this.fields, []);
    return { errors: [...this.#errors.values()], reached: this.#reached };
  }

  #enter(name: string, shape: Shape, trail: string[], inEach = false): void {
    const template = this.templates.get(name);
    this.#reached.add(name);
    if (template) this.#program(template.program, { template, shapes: [shape], inEach, trail: [...trail, name] });
  }

  #program(program: hbs.AST.Program | undefined, scope: Scope): void {
    for (const node of program?.body ?? []) {
      if (node.type === 'MustacheStatement') this.#print(node as hbs.AST.MustacheStatement, scope);
      else if (node.type === 'BlockStatement') this.#block(node as hbs.AST.BlockStatement, scope);
      else if (node.type === 'PartialStatement') this.#partial(node as hbs.AST.PartialStatement, scope);
      else if (node.type !== 'ContentStatement' && node.type !== 'CommentStatement') {
        this.#refuse(node, scope, 'decorators and partial blocks are not available', 'Use {{> name}}.');
      }
    }
  }

  #print(node: hbs.AST.MustacheStatement, scope: Scope): void {
    if (!node.escaped) this.#refuse(node, scope, "{{{ }}} would turn a user's text into markup", 'Use {{ }}.');
    if (node.path.type !== 'PathExpression') this.#refuse(node, scope, 'this is not a field', 'Remove the quotes.');
    const shape = node.params.length > 0 || node.hash ? this.#call(node, scope) : this.#shapeOf(node.path, scope);
    if (shape && shape !== 'text' && shape !== 'markup') {
      this.#refuse(node, scope, 'this field is not text', 'Use it with {{#if}}, {{#each}} or {{#with}}.');
    }
  }

  #block(node: hbs.AST.BlockStatement, scope: Scope): void {
    const name = node.path.original;
    const [argument, extra] = node.params;
    if (!BLOCK_HELPERS.includes(name)) {
      this.#refuse(node, scope, `unknown helper ${quote(name)}`, suggest(name, BLOCK_HELPERS));
    } else if (!argument || extra || node.hash || node.program?.blockParams) {
      this.#refuse(node, scope, `{{#${name}}} takes one field`, `Write {{#${name} field}}.`);
    } else {
      const inner = this.#scopeInside(name, argument, scope);
      if (inner) this.#program(node.program, inner);
      this.#program(node.inverse, scope);
    }
  }

  #scopeInside(helper: string, argument: Node, scope: Scope): Scope | null {
    const shape = this.#shapeOf(argument, scope);
    if (helper === 'if' || helper === 'unless') return scope;
    if (!shape) return null;
    const isList = Array.isArray(shape);
    if (isList !== (helper === 'each')) {
      return this.#refuse(argument, scope, `{{#${helper}}} does not suit this field`, 'Use {{#each}} for lists only.');
    }
    return { ...scope, shapes: [...scope.shapes, isList ? shape[0] : shape], inEach: scope.inEach || isList };
  }

  #partial(node: hbs.AST.PartialStatement, scope: Scope): void {
    const name = node.name.type === 'PathExpression' ? node.name.original : '';
    const part = PARTS.find((each) => name === `market/${each}`);
    const names = part
      ? MARKETS.flatMap(({ id }) => partOf(id, part, (each) => this.templates.has(each)) ?? [])
      : [name];
    const shape = scope.shapes.at(-1) ?? this.fields;
    if (!part && !this.templates.has(name)) {
      this.#refuse(node, scope, `unknown partial ${quote(name)}`, suggest(name, [...this.templates.keys()]));
    } else if (node.params.length > 0 || node.hash) {
      this.#refuse(node, scope, 'a partial takes no arguments', 'Put it inside {{#with field}}.');
    } else if (part && !Object.hasOwn(Object(shape), 'market')) {
      this.#refuse(node, scope, 'there is no market here', 'Put it inside {{#each markets}}.');
    } else if (names.some((each) => scope.trail.includes(each))) {
      this.#refuse(node, scope, `the partial ${quote(name)} includes itself`, 'Copy the text that you want from it.');
    } else {
      for (const each of new Set(names)) this.#enter(each, shape, scope.trail, scope.inEach);
    }
  }

  #call({ path, params, hash }: Call, scope: Scope): Shape | null {
    const name = String((path as hbs.AST.PathExpression).original);
    const [least, most] = ARITY.get(name) ?? [];
    if (!least || !most)
      return this.#refuse(path, scope, `unknown helper ${quote(name)}`, suggest(name, [...ARITY.keys()]));
    if (params.length < least || params.length > most || hash) {
      return this.#refuse(path, scope, `"${name}" has the wrong arguments`, `Give it ${least}.`);
    }
    const shapes = params.map((param) => this.#shapeOf(param, scope));
    if (name === 'has') {
      return Array.isArray(shapes[0]) && shapes[0][0] === 'text'
        ? 'flag'
        : this.#refuse(path, scope, '"has" takes a list of texts', 'Write (has features "name").');
    }
    if (name !== 'or' && shapes.some((shape) => shape && shape !== 'text')) {
      return this.#refuse(path, scope, `"${name}" takes text`, 'Test any other field with {{#if field}}.');
    }
    const [field, text] = params as [hbs.AST.PathExpression, hbs.AST.StringLiteral?];
    const choices = name === 'eq' && text?.type === 'StringLiteral' && CHOICES.get(field.parts?.at(-1) ?? '');
    if (text && choices && !choices.includes(text.value)) {
      return this.#refuse(text, scope, `${field.original} is never ${quote(text.value)}`, suggest(text.value, choices));
    }
    return name === 'upper' ? 'text' : 'flag';
  }

  /** `null` once an error has been noted. */
  #shapeOf(node: Node, scope: Scope): Shape | null {
    if (node.type === 'SubExpression') return this.#call(node as hbs.AST.SubExpression, scope);
    if (node.type === 'StringLiteral') return 'text';
    if (node.type !== 'PathExpression') return this.#refuse(node, scope, 'this is not a field', 'Put text in quotes.');

    const { data, depth, parts, original } = node as hbs.AST.PathExpression;
    const special: Shape = { root: this.fields, ...(scope.inEach && depth === 0 && { first: 'flag', last: 'flag' }) };
    let shape = data ? special : scope.shapes.at(-1 - depth);
    for (const part of parts) {
      const fields: Record<string, Shape> =
        typeof shape === 'object' && !Array.isArray(shape) ? (shape as typeof fields) : {};
      if (!Object.hasOwn(fields, part)) {
        return this.#refuse(
          node,
          scope,
          `unknown field ${quote(original)}`,
          fieldHint(part, shape, Object.keys(fields)),
        );
      }
      shape = fields[part];
    }
    return shape ?? this.#refuse(node, scope, `${quote(original)} climbs out of the template`, 'Start from @root.');
  }

  #refuse({ loc: { start } }: Node, { template: { source } }: Scope, message: string, hint: string): null {
    const place = source.place(start.line, start.column + 1);
    this.#errors.set(`${source.file}:${start.line}:${start.column}`, error('template', message, hint, place));
    return null;
  }
}

function fieldHint(name: string, within: Shape | undefined, choices: string[]): string {
  if (Array.isArray(within)) return 'That is a list: go through it with {{#each}}.';
  if (Object.hasOwn(ALL_FIELDS, name)) return `Write @root.${name}.`;
  if (Object.hasOwn(ALL_FIELDS.report, name)) return `Write @root.report.${name}.`;
  return choices.length > 0 ? suggest(name, choices) : 'docs/templates.md lists the fields.';
}
