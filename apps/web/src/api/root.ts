/** The server points the page's icon at the console's root, so that link also says where a proxy has put the console. */
function findRoot(): string {
  const icon = globalThis.document?.querySelector<HTMLLinkElement>('link[rel=icon]');
  if (!icon) return '/';
  const url = new URL(icon.href);
  // A relative link would lead somewhere else after the router has changed the page's address.
  icon.href = url.href;
  return new URL('.', url).pathname;
}

/** The path of the console's root, with a slash at each end: `/`, or a sub-path such as `/leasehold/`. */
export const ROOT = findRoot();
