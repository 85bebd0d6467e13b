import type { Page } from '@leasehold/contract';

/** The API, with a bearer token. Paths are those after /api/v1. */
export class ApiClient {
  readonly #url: string;
  readonly #token: string;

  constructor(url: string, token: string) {
    this.#url = url;
    this.#token = token;
  }

  /** The response as it is, whatever its status. */
  request(method: string, path: string, body?: unknown): Promise<Response> {
    const headers = new Headers({ authorization: `Bearer ${this.#token}` });
    if (body instanceof FormData) return fetch(`${this.#url}/api/v1${path}`, { method, headers, body });
    if (body !== undefined) headers.set('content-type', 'application/json');
    return fetch(`${this.#url}/api/v1${path}`, { method, headers, body: JSON.stringify(body) });
  }

  async #expectSuccess<Result>(method: string, path: string, body?: unknown): Promise<Result> {
    const response = await this.request(method, path, body);
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path} gave ${response.status}: ${text}`);
    return (text === '' ? undefined : JSON.parse(text)) as Result;
  }

  get<Result>(path: string): Promise<Result> {
    return this.#expectSuccess('GET', path);
  }

  post<Result>(path: string, body?: unknown): Promise<Result> {
    return this.#expectSuccess('POST', path, body);
  }

  put<Result>(path: string, body: unknown): Promise<Result> {
    return this.#expectSuccess('PUT', path, body);
  }

  delete<Result>(path: string): Promise<Result> {
    return this.#expectSuccess('DELETE', path);
  }

  /** Every item of a list, through all its pages. */
  async list<Item>(path: string, query: Record<string, string> = {}): Promise<Item[]> {
    const items: Item[] = [];
    const parameters = new URLSearchParams({ limit: '1000', ...query });
    for (;;) {
      const page = await this.get<Page<Item>>(`${path}?${parameters.toString()}`);
      items.push(...page.items);
      if (!page.nextCursor) return items;
      parameters.set('cursor', page.nextCursor);
    }
  }
}

/** The body of an import, from the contents of each file by its name. */
export function upload(files: Readonly<Record<string, string | Blob>>): FormData {
  const body = new FormData();
  for (const [name, content] of Object.entries(files)) body.append('files', new Blob([content]), name);
  return body;
}
