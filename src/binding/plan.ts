import { custom } from './directives/custom.js';
import type { Directive, Planner, Site } from './site.js';

/** The tags that bind their own content. */
export const scopeTags = new Set(['data-scope']);

/** The built-in directives by name. Those that are null are read by whatever needs them. */
export const planners = new Map<string, Planner | null>();

export interface Task {
  directive: Directive;
  apply(site: Site): void;
}

/** An element that has directives, or holds one that does. */
export interface Step {
  /** The index of its parent's step, or -1 at the top. */
  parent: number;
  /** The index of the step for an earlier sibling, or -1. */
  previous: number;
  /** How many elements lie on from that sibling, or from the first child. */
  distance: number;
  tasks: Task[];
}

const DIRECTIVE = /^(?:x-([^:.]+):?|(:)|@)([^.]*)(.*)/;
/** `x-init` and `x-model` find state and attributes in place, and handlers find the model written. */
const ORDER = ['data', 'id', 'json', 'bind', 'init', 'model'];
const rank = ({ directive }: Task) => ORDER.indexOf(directive.name) >>> 0;

export function tasksOf(element: Element): Task[] {
  const tasks: Task[] = [];
  for (const { name: attribute, value: source } of element.attributes) {
    const [, word, colon, argument, modifiers] = DIRECTIVE.exec(attribute) ?? [];
    if (argument === undefined || attribute === ':key') continue;
    const name = word ?? (colon ? 'bind' : 'on');
    const directive = {
      attribute,
      name,
      argument,
      source,
      modifiers: modifiers!.split('.').slice(1),
    };
    try {
      const planner = planners.has(name) ? planners.get(name) : custom;
      if (planner) tasks.push({ directive, apply: planner(directive, element) });
    } catch (error) {
      tasks.push({ directive, apply: (site) => site.fail(error) });
    }
  }
  return tasks.sort((a, b) => rank(a) - rank(b));
}

/** Reads the directives of an element, or of it and its later siblings, and of all inside them. */
export function plan(
  first: Element | null,
  withSiblings: boolean,
  parent = -1,
  steps: Step[] = [],
): Step[] {
  let previous = -1;
  let distance = 0;
  for (
    let element = first;
    element;
    element = withSiblings ? element.nextElementSibling : null, distance++
  ) {
    if (scopeTags.has(element.localName) || element.hasAttribute('x-ignore')) continue;
    const tasks = tasksOf(element);
    const index = steps.push({ parent, previous, distance, tasks }) - 1;
    const ownsContent = tasks.some(
      ({ directive }) => directive.name === 'text' || directive.name === 'html',
    );
    if (!ownsContent && !element.hasAttribute('data-untrusted'))
      plan(element.firstElementChild, true, index, steps);
    if (tasks[0] || steps[index + 1]) [previous, distance] = [index, 0];
    else steps.pop();
  }
  return steps;
}

/** Finds each step's element, in the tree that was planned or in a copy of it. */
export function locate(steps: Step[], first: Element): Element[] {
  const elements: Element[] = [];
  for (const { parent, previous, distance } of steps) {
    let element =
      previous >= 0
        ? elements[previous]!
        : parent >= 0
          ? elements[parent]!.firstElementChild!
          : first;
    for (let hop = 0; hop < distance; hop++) element = element.nextElementSibling!;
    elements.push(element);
  }
  return elements;
}
