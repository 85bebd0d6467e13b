import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Lab } from './lab.ts';

/** A real nginx on loopback, as one process with its files in the lab. `locations` goes into its one server block. */
export async function startNginx(lab: Lab, port: number, locations: string): Promise<void> {
  const folder = lab.directory('nginx');
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path ${folder}/${use};`);
  const file = join(folder, 'nginx.conf');
  writeFileSync(
    file,
    `daemon off; master_process off; pid ${folder}/pid; events {}
    http { access_log off; ${paths.join(' ')} server { listen 127.0.0.1:${port}; root ${folder}/none; ${locations} } }`,
  );
  const nginx = lab.start(['nginx', '-p', folder, '-e', 'stderr', '-c', file]);
  await nginx.until('nginx to answer', () => fetch(`http://127.0.0.1:${port}/`).catch(() => undefined));
}
