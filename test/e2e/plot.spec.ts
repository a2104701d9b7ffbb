import { holdAnswers, holdTimers } from './support/delays.js';
import type { Ordinate } from './support/ordinate.js';
import { expect, test } from './support/test.js';

const VIEW = 'view x -10..10, y -5..5';

/** The ranges as the plot's accessible name gives them: x from, x to, y from, y to. */
async function ranges({ plot }: Ordinate): Promise<number[]> {
  const name = await plot.getAttribute('aria-label');
  return /x from (\S+) to (\S+),.* y from (\S+) to ([^,]+)/.exec(name).slice(1).map(Number);
}

async function expectRanges(ordinate: Ordinate, ...wanted: number[]): Promise<void> {
  await expect.poll(() => ranges(ordinate)).toEqual(wanted.map((end) => expect.closeTo(end, 0.7)));
}

/** Where a point of the worksheet is on the page, in `VIEW`. */
async function place({ plot }: Ordinate, x: number, y: number): Promise<[number, number]> {
  const box = await plot.boundingBox();
  return [box.x + ((x + 10) / 20) * box.width, box.y + ((5 - y) / 10) * box.height];
}

async function drag(ordinate: Ordinate, from: [number, number], to: [number, number]): Promise<void> {
  const { mouse } = ordinate.page;
  const [start, end] = [await place(ordinate, ...from), await place(ordinate, ...to)];
  await mouse.move(...start);
  await mouse.down();
  await mouse.move(...end, { steps: 6 });
  await mouse.up();
}

/** Red, green and blue of the canvas, at shares of its width and height. */
function colorAt({ plot }: Ordinate, across: number, down: number): Promise<number[]> {
  return plot.evaluate(
    (canvas: HTMLCanvasElement, [across, down]) => [
      ...canvas
        .getContext('2d')
        .getImageData(across * canvas.width, down * canvas.height, 1, 1)
        .data.slice(0, 3),
    ],
    [across, down],
  );
}

test('pans, zooms at the cursor, zooms to a box and resets', async ({ ordinate }) => {
  const { page } = ordinate;
  const reset = async () => {
    await page.getByRole('button', { name: 'Reset view' }).click();
    await expectRanges(ordinate, -10, 10, -5, 5);
  };
  await ordinate.setText(`y = x with color "#ff0000", width 8\n${VIEW}`);
  await expect(ordinate.plot).toHaveAccessibleName(/^Plot of y = x\./);

  await drag(ordinate, [-2, 1], [3, 1]);
  await expectRanges(ordinate, -15, 5, -5, 5);
  await expect.poll(() => colorAt(ordinate, 0.85, 0.3)).toEqual([255, 0, 0]);
  await reset();

  await page.mouse.move(...(await place(ordinate, 6, -2)));
  await page.mouse.wheel(0, -300);
  await expect.poll(async () => (await ranges(ordinate))[0]).toBeGreaterThan(-5);
  const [left, right, bottom, top] = await ranges(ordinate);
  expect([left + 0.8 * (right - left), bottom + 0.3 * (top - bottom)]).toEqual([
    expect.closeTo(6, 1),
    expect.closeTo(-2, 1),
  ]);
  await ordinate.drawn();
  await reset();

  await page.keyboard.down('Shift');
  await drag(ordinate, [-4, 3], [2, -1]);
  await page.keyboard.up('Shift');
  await expectRanges(ordinate, -4, 2, -1, 3);
});

test('a wheel that comes to rest after Reset view does not undo it', async ({ ordinate }) => {
  const { page } = ordinate;
  await ordinate.setText(`y = x\n${VIEW}`);
  const fireTimers = await holdTimers(ordinate);
  await page.mouse.move(...(await place(ordinate, 6, -2)));
  await page.mouse.wheel(0, -300);
  await expect.poll(async () => (await ranges(ordinate))[0]).toBeGreaterThan(-5);
  await ordinate.drawn();

  const answer = await holdAnswers(ordinate);
  await page.getByRole('button', { name: 'Reset view' }).click();
  await fireTimers();
  await answer();
  await ordinate.drawn();
  expect(await ranges(ordinate)).toEqual([-10, 10, -5, 5]);
});

test('the latest wish decides the view, however late the engine or a release comes', async ({ ordinate }) => {
  const { page, plot } = ordinate;
  const expectAfter = async (wanted: number[], act: () => Promise<void>) => {
    const answer = await holdAnswers(ordinate);
    await act();
    await answer();
    await ordinate.drawn();
    expect.soft(await ranges(ordinate)).toEqual(wanted);
  };
  await ordinate.setText(`y = x\n${VIEW}`);
  await expectAfter([-20, 20, -10, 10], () => plot.press('-'));

  await expectAfter([-5, 5, -2.5, 2.5], async () => {
    await plot.press('0');
    await plot.press('+');
  });

  await expectAfter([-10, 10, -5, 5], async () => {
    await page.mouse.move(...(await place(ordinate, 0, 2)));
    await page.mouse.down();
    await page.mouse.move(...(await place(ordinate, 4, 2)));
    await page.keyboard.press('0');
    await page.mouse.up();
  });

  await expectAfter([-20, 20, -10, 10], async () => {
    await ordinate.enter('y = x\nview x 0..1, y 0..1');
    await plot.press('-');
  });

  await expectAfter([0, 2, 0, 3], () => ordinate.enter('y = x\nview x 0..2, y 0..3'));
});

test('zooms one axis by wheel or drag, pinches, and calls a drag off', async ({ ordinate }) => {
  const { page, plot } = ordinate;
  const widths = async () => {
    const [left, right, bottom, top] = await ranges(ordinate);
    return { x: Math.sign(right - left - 20), y: Math.sign(top - bottom - 10) };
  };
  const reset = async () => {
    await plot.press('0');
    await expectRanges(ordinate, -10, 10, -5, 5);
  };
  await ordinate.setText(`y = x\n${VIEW}`);
  const [x, y] = await place(ordinate, 0, 0);

  await page.mouse.move(x, y);
  await page.keyboard.down('Shift');
  await page.mouse.wheel(0, 200);
  await page.keyboard.up('Shift');
  await expect.poll(widths).toEqual({ x: 1, y: 0 });
  await reset();

  await page.mouse.down({ button: 'right' });
  await page.mouse.move(x, y - 100, { steps: 3 });
  await expect.poll(widths).toEqual({ x: 0, y: -1 });
  await page.keyboard.press('Escape');
  await expectRanges(ordinate, -10, 10, -5, 5);
  await page.mouse.up({ button: 'right' });

  const session = await page.context().newCDPSession(page);
  const fingers = (apart: number) => [-1, 1].map((side, id) => ({ id, x: x + side * apart, y }));
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(50) });
  await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(100) });
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expectRanges(ordinate, -5, 5, -2.5, 2.5);
});

test('is navigated by keyboard, one axis at a time too', async ({ ordinate }) => {
  const { plot } = ordinate;
  await ordinate.setText(`(3 + cos t, 20 + sin t) for t in 0..2pi\n${VIEW}`);
  await plot.press('+');
  await expectRanges(ordinate, -5, 5, -2.5, 2.5);
  await plot.press('Shift+ArrowLeft');
  await expectRanges(ordinate, -10, 10, -2.5, 2.5);
  await plot.press('ArrowRight');
  await expect.poll(async () => (await ranges(ordinate))[0]).toBeGreaterThan(-9.5);
  await plot.press('0');
  await expectRanges(ordinate, -10, 10, -5, 5);
  await plot.press('f');
  await expect.poll(async () => (await ranges(ordinate))[2]).toBeGreaterThan(17);
  expect((await ranges(ordinate))[3]).toBeGreaterThanOrEqual(21);
});

test('takes typed ranges, refuses impossible ones, and switches to log and π', async ({ ordinate }) => {
  const { page } = ordinate;
  const type = async (name: string, text: string) => {
    await page.getByRole('textbox', { name }).fill(text);
    await page.keyboard.press('Enter');
  };
  await ordinate.setText(`y = x\n${VIEW}`);
  await page.getByRole('button', { name: 'Axis ranges' }).click();
  await type('x minimum', '-2pi');
  await expectRanges(ordinate, -2 * Math.PI, 10, -5, 5);

  await type('y minimum', '7');
  await expect(page.getByRole('alert')).toContainText('less than');
  await expectRanges(ordinate, -2 * Math.PI, 10, -5, 5);
  await type('y maximum', '700');
  await page.getByRole('checkbox', { name: 'Log y axis' }).check();
  await expect(ordinate.plot).toHaveAccessibleName(/y from 7 to 700, logarithmic/);

  await page.getByRole('checkbox', { name: /π/ }).click();
  await expect(page.getByRole('checkbox', { name: /π/ })).toBeChecked();
  expect(await ordinate.text()).toMatch(/^view .* with pi$/m);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Axis ranges' })).toBeFocused();
});

test('reads values, and copies and pins a point of interest in full', async ({ ordinate }) => {
  const { page, plot } = ordinate;
  const readOut = page.getByRole('tooltip');
  await ordinate.setText(`z = x + 10y\ny = x^2 - 2\n${VIEW}`);

  await page.mouse.move(...(await place(ordinate, -7, -3)));
  await expect(readOut).toContainText(/z = -3[67]/);
  const [x, y, z] = (await readOut.innerText()).match(/-[\d.]+/g).map(Number);
  expect(z).toBeCloseTo(x + 10 * y, 4);

  await page.mouse.click(...(await place(ordinate, 2, 2)));
  await expect(readOut).toContainText('y = x^2 - 2');
  await page.mouse.move(...(await place(ordinate, 1.45, 0.05)));
  await expect(readOut).toContainText('root(1.414213562, 0)');
  await page.mouse.down();
  await page.mouse.up();
  await expect.poll(() => ordinate.clipboard()).toMatch(/^\(1\.414213562373095\d?, 0\)$/);
  await expect
    .poll(() => ordinate.text())
    .toMatch(/\ntext "\(1\.414213562, 0\)" at \(1\.414213562373095\d?, 0\)/);
  await ordinate.drawn();
  // The edit has the points looked for anew.
  await expect(readOut).toContainText('root(1.414213562, 0)');

  await plot.press('p');
  await plot.press('p');
  await expect(readOut).toContainText('minimum(0, -2)');
  await plot.press('Enter');
  await expect.poll(() => ordinate.clipboard()).toBe('(0, -2)');

  await plot.press('Escape');
  await expect(readOut.filter({ hasText: 'minimum' })).toBeHidden();
  await plot.press('Shift+S');
  await expect(readOut).toContainText('minimum(0, -2)');
});

test('drags a point made of parameters, as one undo step', async ({ ordinate }) => {
  const text = `a = 1\nb = 2\n(a, b)\n${VIEW}`;
  await ordinate.setText(text);
  await drag(ordinate, [1, 2], [-4, -3]);
  await expect
    .poll(async () =>
      /a = (\S+)\nb = (\S+)/
        .exec(await ordinate.text())
        .slice(1)
        .map(Number),
    )
    .toEqual([expect.closeTo(-4, 1), expect.closeTo(-3, 1)]);
  await expectRanges(ordinate, -10, 10, -5, 5);
  await ordinate.menu('undo');
  await expect.poll(() => ordinate.text()).toBe(text);
});

test('follows the theme, the pixel ratio and the size', async ({ ordinate }) => {
  const { page, plot } = ordinate;
  await ordinate.setText(`y > -100 with color "#000000"\n${VIEW}`);
  const brightness = async () => Math.max(...(await colorAt(ordinate, 0.31, 0.31)));
  await ordinate.setTheme('light');
  await expect.poll(brightness).toBeGreaterThan(128);
  await ordinate.setTheme('dark');
  await expect.poll(brightness).toBeLessThan(64);

  await plot.press('+');
  const unit = async () => {
    const [left, right] = await ranges(ordinate);
    return (await plot.boundingBox()).width / (right - left);
  };
  await expectRanges(ordinate, -5, 5, -2.5, 2.5);
  const [before, { width }] = [await unit(), await plot.boundingBox()];
  await ordinate.resize({ width: 1000, height: 640 });
  await expect.poll(async () => (await plot.boundingBox()).width).not.toBe(width);
  await expect.poll(unit).toBeCloseTo(before, 0);

  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setDeviceMetricsOverride', {
    width: 0,
    height: 0,
    deviceScaleFactor: 2,
    mobile: false,
  });
  await expect
    .poll(() => plot.evaluate((canvas: HTMLCanvasElement) => canvas.width / canvas.clientWidth))
    .toBe(2);
});
