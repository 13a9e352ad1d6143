import { createServer } from 'vite';
import { expectReading } from './support/live.ts';
import { startMicrophone, test } from './support/test.ts';

test('the dev server runs the page and its worklet', async ({ page }) => {
  const port = Number(new URL(test.info().project.use.baseURL).port) + 1;
  const server = await (await createServer({ logLevel: 'error', server: { port, watch: null } })).listen();
  try {
    await page.goto(server.resolvedUrls.local[0]);
    await startMicrophone(page);
    await expectReading(page, 220);
  } finally {
    await page.close();
    await server.close();
  }
});
