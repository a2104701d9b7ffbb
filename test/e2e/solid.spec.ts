import { readImage } from '../support/image.js';
import { expect, test } from './support/test.js';

const SIZE = { width: 1200, height: 760 };
const BALL = '(cos u sin v, sin u sin v, cos v) for u in 0..2pi, v in 0..pi with color "#dd2222"';
const RED_FLOOR = '(u, v, -1) for u in -1..1, v in -1..1 with color "#dd2222"';
const BLUE_ROOF = '(u, v, 1) for u in -1..1, v in -1..1 with color "#2222dd"';

async function open(launch, text, switches = []) {
  const ordinate = await launch({ size: SIZE, switches });
  await ordinate.drawn();
  await ordinate.setText(text);
  return ordinate;
}

/** The shares of the plot that are strongly red and strongly blue. */
async function colorShares(ordinate) {
  const image = await readImage(await ordinate.plot.screenshot());
  const pixels = [];
  for (let y = 0; y < image.height; y += 4)
    for (let x = 0; x < image.width; x += 4) pixels.push(image.pixel(x, y));
  const share = (test) => pixels.filter(test).length / pixels.length;
  return {
    red: share(([r, g, b]) => r > 2 * Math.max(g, b) + 20),
    blue: share(([r, g, b]) => b > 2 * Math.max(r, g) + 20),
  };
}

const red = async (ordinate) => (await colorShares(ordinate)).red;

async function centre(ordinate) {
  const { x, y, width, height } = await ordinate.plot.boundingBox();
  return [x + width / 2, y + height / 2];
}

const usesWebGl = (ordinate) =>
  ordinate.plot.locator('canvas').evaluate((canvas) => canvas.getContext('2d') === null);

test('solids turn by keys and by dragging, and hide one another', async ({ launch }) => {
  const ordinate = await open(launch, `${RED_FLOOR}\n${BLUE_ROOF}`);
  const { mouse, keyboard } = ordinate.page;
  await expect.poll(() => red(ordinate)).toBeGreaterThan(0.03);
  expect(await usesWebGl(ordinate)).toBe(true);
  await expect(ordinate.plot.locator('.solid-title')).toHaveText(['z', 'x', 'y']);

  await ordinate.plot.press('z');
  await expect.poll(() => red(ordinate)).toBe(0);
  const roof = (await colorShares(ordinate)).blue;
  expect(roof).toBeGreaterThan(0.15);
  await keyboard.press('-');
  await expect.poll(async () => (await colorShares(ordinate)).blue / roof).toBeCloseTo(0.64, 1);

  const [x, y] = await centre(ordinate);
  await mouse.move(x, y + 250);
  await mouse.down();
  await mouse.move(x, y - 250, { steps: 4 });
  await mouse.up();
  await expect.poll(async () => (await colorShares(ordinate)).blue).toBe(0);
  expect(await red(ordinate)).toBeGreaterThan(0.1);
});

test('a solid follows the text and the theme, reads out a point, and gives way to a flat plot', async ({
  launch,
}) => {
  const ordinate = await open(launch, BALL);
  await expect.poll(() => red(ordinate)).toBeGreaterThan(0.1);
  await ordinate.page.mouse.move(...(await centre(ordinate)));
  const point = await ordinate.page.locator('.plot-read-out-value').innerText();
  expect(Math.hypot(...point.slice(1, -1).split(',').map(Number))).toBeCloseTo(1, 4);

  const labelColor = () => ordinate.plot.locator('.solid-labels').getAttribute('fill');
  await ordinate.setTheme('light');
  const light = await labelColor();
  await ordinate.setTheme('dark');
  await expect.poll(labelColor).not.toBe(light);

  await ordinate.setText(BALL.replace('#dd2222', '#2222dd'));
  await expect.poll(() => red(ordinate)).toBe(0);

  const context = await ordinate.plot
    .locator('canvas')
    .evaluateHandle((canvas) => canvas.getContext('webgl2'));
  await ordinate.setText('y = x');
  await expect(ordinate.plot).toHaveAccessibleName(/x from/);
  expect(await context.evaluate((gl) => gl.isContextLost())).toBe(true);
});

test('without WebGL, a graph is a heatmap and a ball is drawn in software', async ({ launch }) => {
  const ordinate = await open(launch, 'z = x with surface, colormap coolwarm', [
    '--disable-gpu',
    '--disable-software-rasterizer',
  ]);
  const notice = ordinate.page.getByRole('note');
  await expect(notice).toHaveText(/WebGL is not available.*heatmap/);
  const image = await readImage(await ordinate.plot.screenshot());
  const warmth = (share) => {
    const [r, , b] = image.pixel(share * image.width, 0.4 * image.height);
    return r - b;
  };
  expect(warmth(0.17)).toBeLessThan(-40);
  expect(warmth(0.8)).toBeGreaterThan(40);

  await ordinate.setText(BALL);
  await expect(notice).toHaveText(/WebGL is not available.*software/);
  await expect.poll(() => red(ordinate)).toBeGreaterThan(0.1);
  expect(await usesWebGl(ordinate)).toBe(false);
});
