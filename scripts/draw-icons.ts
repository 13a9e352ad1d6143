// Draws the installed page's PNG icons from public/icon.svg: `npx tsx scripts/draw-icons.ts`.
import { readFileSync } from 'node:fs';
import { launchChromium } from './browser.ts';

// Systems cut their own shape out of an icon, so its colour reaches the corners and its letter stays in the middle.
const svg = readFileSync('public/icon.svg', 'utf8');
const background = /<rect[^>]* fill="([^"]+)"/.exec(svg)?.[1];
const browser = await launchChromium();
for (const size of [192, 512]) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<body style="margin: 10%; background: ${background}; line-height: 0">${svg}`);
  await page.screenshot({ path: `public/icon-${size}.png` });
}
await browser.close();
