/** Makes the pictures in docs/images afresh, from the demo. */
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { Lab, leaseholdCommand } from './lab/index.ts';
import { findProgram } from './lab/needs.ts';

const pictures = { conflicts: '/conflicts', subnet: '/subnets/office' };

await using lab = new Lab();
const demo = lab.start([...leaseholdCommand(true), 'demo', '--http', '127.0.0.1:0']);
const [, link = ''] = await demo.printed(/"link":"([^"]+)"/);
await using browser = await chromium.launch({ executablePath: findProgram('chromium') });
const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
await page.goto(link);
await page.getByRole('button', { name: 'Sign in' }).click();
await page.getByRole('heading', { name: 'Overview' }).waitFor();

for (const [name, path] of Object.entries(pictures)) {
  await page.goto(new URL(path, link).href);
  await page
    .getByRole('main')
    .getByRole(name === 'subnet' ? 'gridcell' : 'link', { name: /^192\.0\.2\./ })
    .first()
    .waitFor();
  await page.screenshot({ path: join(import.meta.dirname, `../docs/images/${name}.png`), animations: 'disabled' });
}
