import Handlebars from 'handlebars';
import { Code } from './code.js';
import { templates } from './templates.embedded.js';

/** What a template may show. There is no string in it, so a user's text cannot become code. */
export type View = Code | boolean | readonly View[] | { readonly [name: string]: View };

/** Handlebars adds adjacent numbers and takes 0 for false, so every fragment goes in as text. */
function toContext(view: View): unknown {
  if (view instanceof Code) return String(view);
  if (Array.isArray(view)) return view.map(toContext);
  if (typeof view === 'boolean') return view;
  return Object.fromEntries(Object.entries(view).map(([name, value]) => [name, toContext(value)]));
}

export function render(template: string, view: Readonly<Record<string, View>>): Code {
  const fill = Handlebars.compile(templates[template], { noEscape: true, strict: true });
  return Code.trusted(fill(toContext(view)).trim());
}
