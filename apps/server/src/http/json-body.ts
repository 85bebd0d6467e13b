import type { Api } from './api.ts';
import { limits } from './limits.ts';
import { ApiProblem } from './problem.ts';

/** Looks at the text, so that nothing too deep or too large is ever built or walked. */
function excessIn(json: string): ApiProblem | undefined {
  let depth = 0;
  let values = 0;
  let inString = false;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === '\\' ? 1 : 0;
    else if (character === ',') values++;
    else if (character === '}' || character === ']') depth--;
    else if (character === '{' || character === '[') {
      // The first value in a list or an object is the one that no comma counts.
      if (json[at + 1] !== '}' && json[at + 1] !== ']') values++;
      if (++depth > limits.nesting) {
        return new ApiProblem('invalid-request', `The body nests more than ${limits.nesting} levels deep.`);
      }
    }
  }
  return values > limits.values
    ? new ApiProblem('too-large', `A body may hold at most ${limits.values} values.`)
    : undefined;
}

/** JSON is the only kind of body. An HTML form cannot send it, which is one of the defences against forged requests. */
export function acceptOnlyJson(app: Api): void {
  const parse = app.getDefaultJsonParser('error', 'error');
  app.removeAllContentTypeParsers();
  app.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (request, text, done) => {
    // Many clients set the type on every request, a DELETE too.
    if (text === '') return done(null, undefined);
    const excess = excessIn(text);
    if (excess) return done(excess);
    void parse(request, text, (error, body: unknown) => {
      done(error && new ApiProblem('invalid-request', 'The body is not valid JSON.'), body);
    });
  });
}
