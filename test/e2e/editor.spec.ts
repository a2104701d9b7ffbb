import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from './support/test.js';

async function paste(ordinate, text) {
  await ordinate.app.evaluate(({ clipboard }, text) => clipboard.writeText(text), text);
  await ordinate.page.keyboard.press('ControlOrMeta+V');
}

const expectText = (ordinate, text) => expect.poll(() => ordinate.text()).toBe(text);

test('what is typed key by key comes out exactly', async ({ ordinate }) => {
  const text = [
    'width = 2 # so :( or (so)',
    'f(x) = if(x < 0, # left (of zero)',
    '  max([x + 1], sin(cos(x))),',
    '  min(1, abs(x)',
    '))',
    'y = si',
    'y = f(x) wi',
    'y = (x + 1)(x - 1) with label "a) (b", dashed',
    'y = exp(',
    'pi',
  ].join('\n');
  await ordinate.enter('');
  await ordinate.page.keyboard.type(text);
  await expectText(ordinate, text);

  await ordinate.enter('');
  await ordinate.page.keyboard.type('y = sin(2(x + 1\ny = (');
  await ordinate.page.keyboard.press('Backspace');
  await ordinate.page.keyboard.press('ControlOrMeta+/');
  await expectText(ordinate, 'y = sin(2(x + 1))\n# y = ');
});

test('completion, signatures, hover help and the typeset line', async ({ ordinate }) => {
  const { page } = ordinate;
  await ordinate.setText('speed = 2\n');
  await page.keyboard.type('y = cla');
  await expect(page.getByRole('option')).toHaveText([/^clamp\(x, low, high\).*between low and high/]);
  await page.keyboard.press('Enter');
  await expectText(ordinate, 'speed = 2\ny = cla\n');

  await page.keyboard.press('Backspace');
  await page.keyboard.type('m');
  await page.getByRole('option', { name: /^clamp/ }).waitFor();
  await page.keyboard.press('Tab');
  await page.keyboard.type('1/2x, 0, spe');
  await expect(page.locator('.signature-hint strong')).toHaveText('high');
  await page.getByRole('option', { name: 'speed' }).waitFor();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await page.keyboard.type(') with da');
  await page.getByRole('option', { name: /^dashed/ }).click();
  await expectText(ordinate, 'speed = 2\ny = clamp(1/2x, 0, speed) with dashed');

  const reading = page.getByRole('group', { name: 'How this line is read' });
  await expect(reading.locator('mfrac')).toHaveText('12');
  await ordinate.editor.getByText('clamp', { exact: true }).hover();
  await expect(page.locator('.cm-tooltip-hover')).toContainText('held between low and high');
});

test('errors are readable in place, and their fixes work by mouse and by keyboard', async ({ ordinate }) => {
  const { page, editor } = ordinate;
  await ordinate.setText('y = k x\nb = 6 * 7\ny = sinx');
  await expect(editor.locator('.underline-error')).toHaveText(['k', 'sinx']);
  await expect(editor.getByText('Unknown name "k"')).toBeVisible();
  await expect(editor.locator('.value')).toHaveText('42');

  await editor.getByRole('button', { name: 'Add a slider for k' }).click();
  await expect(page.getByRole('slider', { name: 'k' })).toBeVisible();
  await page.keyboard.press('F8');
  await page.keyboard.press('ControlOrMeta+.');
  await expectText(ordinate, 'k = 1 in -10..10\ny = k x\nb = 6 * 7\ny = sin x');
  await expect(editor.locator('.problem')).toHaveCount(0);
});

test('a drag keeps its slider, and is one undo step however slow', async ({ ordinate }) => {
  const { page } = ordinate;
  const sheet = (value) => `a = ${value} in 0..5 step 0.5 # gain\ny = a x`;
  await ordinate.setText(sheet(1));
  const slider = page.getByRole('slider', { name: 'a' });
  const element = await slider.elementHandle();
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + 0.2 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.5 * width, y + height / 2, { steps: 5 });
  await expectText(ordinate, sheet(2.5));
  // A minute passes on the clock by which the editor parts undo steps.
  await page.evaluate(() => {
    const { now } = Date;
    Date.now = () => now() + 60_000;
  });
  await page.mouse.move(x + 2 * width, y + 80, { steps: 5 });
  await page.mouse.up();
  await expectText(ordinate, sheet(5));
  await ordinate.drawn();
  expect(await element.evaluate((input) => input === document.activeElement)).toBe(true);

  await page.keyboard.press('ArrowLeft');
  await expectText(ordinate, sheet(4.5));
  await page.keyboard.press('ControlOrMeta+Z');
  await expectText(ordinate, sheet(5));
  await ordinate.menu('undo');
  await expectText(ordinate, sheet(1));
  await expect(slider).toHaveValue('1');
});

test('a slider plays, as one undo step, and its range can be edited', async ({ ordinate }) => {
  const { page } = ordinate;
  await ordinate.setText('a = 2\ny = a x');
  const high = page.getByLabel('Maximum of a');
  await high.fill('-20');
  await high.press('Enter');
  expect(await high.evaluate((input) => input.validationMessage)).toContain('below the maximum');
  await high.fill('2pi');
  await high.press('Enter');
  await expectText(ordinate, 'a = 2 in -10..2pi\ny = a x');
  const slider = page.getByRole('slider', { name: 'a' });
  await expect(slider).toHaveAttribute('max', String(2 * Math.PI));

  await page.getByRole('button', { name: 'Play a' }).click();
  // Up to the top, and back past its start.
  await expect.poll(async () => Number(await slider.inputValue()), { timeout: 60_000 }).toBeLessThan(1);
  await page.getByRole('button', { name: 'Pause a' }).click();
  await ordinate.drawn();
  await page.keyboard.press('ControlOrMeta+Z');
  await expectText(ordinate, 'a = 2 in -10..2pi\ny = a x');
});

test('swatches hide and recolour, and Tab passes through every control and out', async ({ ordinate }) => {
  const { page, editor } = ordinate;
  await ordinate.setText('y = x # rising');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expectText(ordinate, 'y = x with hidden # rising');
  await expect(page.getByRole('button', { name: 'Show y = x' })).toBeFocused();
  await page.keyboard.press('Space');
  await expectText(ordinate, 'y = x # rising');

  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Orange' }).press('Enter');
  await expect.poll(() => ordinate.text()).toMatch(/^y = x with color "#[\da-f]{6}" # rising$/);
  await expect(page.getByRole('button', { name: 'Colour of y = x' })).toBeFocused();
  await page.keyboard.press('Tab');
  expect(await editor.evaluate((content) => content.contains(document.activeElement))).toBe(false);
});

test('the cursor moves past swatches, values and sliders as if they were not there', async ({ ordinate }) => {
  const { page, editor } = ordinate;
  await ordinate.setText('y = x\na = 1\nb = 2a');
  await expect(editor.locator('.value')).toHaveText('2');
  const keys = '3 ArrowUp End 5 Enter ArrowUp ArrowUp Home 2 End ArrowRight c';
  for (const key of keys.split(' ')) await page.keyboard.press(key);
  await expectText(ordinate, '2y = x\nca = 15\n\nb = 2a3');
  await ordinate.drawn();
  await editor.fill('y = 2');
  await expectText(ordinate, 'y = 2');
});

test('text replaces a selection that the browser has made but not yet reported', async ({ ordinate }) => {
  await ordinate.setText('y = x\na = 1\nb = 2a');
  await ordinate.editor.evaluate((content) => {
    getSelection().selectAllChildren(content);
    const input = { inputType: 'insertText', data: 'y = 2', bubbles: true, cancelable: true };
    content.dispatchEvent(new InputEvent('beforeinput', input));
  });
  await expectText(ordinate, 'y = 2');
});

test('typing beside any control changes that place alone', async ({ ordinate }) => {
  const { page, editor } = ordinate;
  const lines = ['a = 1', 'y = k', 'b = 2a', '', 'c = 3', 'd = 4', 'y = x', 'g = 5'];
  await ordinate.setText(lines.join('\n'));
  await expect(editor.locator('.problem')).toHaveCount(1);
  await page.keyboard.press('ControlOrMeta+Home');
  for (let line = 0; line < lines.length; line++) {
    for (const key of ['Space', 'End', 'Space', '#', 'x', 'Backspace', 'ArrowRight'])
      await page.keyboard.press(key);
  }
  const edited = lines.map((line) => ` ${line} #`);
  await expectText(ordinate, edited.join('\n'));

  // Over a selection that spans a slider and a message.
  for (const key of ['ControlOrMeta+Home', 'End', 'Shift+ArrowDown', 'Shift+End', 'z'])
    await page.keyboard.press(key);
  await expectText(ordinate, [`${edited[0]}z`, ...edited.slice(2)].join('\n'));
});

test('pasted LaTeX becomes worksheet text, except in a comment', async ({ ordinate }) => {
  await ordinate.enter('');
  await paste(ordinate, 'y=\\frac{\\sin x}{2x}\\left\\{x>0\\right\\}\r\n# ');
  await paste(ordinate, '\\pi');
  await expectText(ordinate, 'y = sin(x)/(2x) where x > 0\n# \\pi');
});

test('a warning offers the other reading, of a line and of pasted LaTeX', async ({ ordinate }) => {
  const { page } = ordinate;
  await ordinate.setText('k = 1\nT = 2\nsin(x) = cos(x)\n');
  await paste(ordinate, 'y = e^{-x/kT}');
  await page.keyboard.type('\ny = {x < 0: -x, d/dx x^2} {|x| < 3}');
  await expect(page.locator('.problem-warning')).toHaveCount(2);
  await page.getByRole('button', { name: 'Make it an equation' }).click();
  await page.getByRole('button', { name: 'Divide by (k T)' }).click();
  await expectText(
    ordinate,
    'k = 1\nT = 2\nsin(x) == cos(x)\ny = e^(-x/(k T))\ny = {x < 0: -x, d/dx x^2} {|x| < 3}',
  );
  await expect(page.locator('.problem')).toHaveCount(0);
});

test('a worksheet of 8,000 lines builds only the controls in sight', async ({ ordinate }) => {
  const { page } = ordinate;
  const text = Array.from({ length: 8000 }, (_, i) => `p${i} = ${i % 10}\n`).join('');
  await ordinate.enter('');
  await paste(ordinate, text);
  await page.keyboard.type('y = p7999 sin(x)');
  await expectText(ordinate, `${text}y = p7999 sin(x)`);
  await expect(page.getByRole('slider', { name: 'p7999' })).toHaveValue('9');
  expect(await page.getByRole('slider').count()).toBeLessThan(200);
});

test("axe finds nothing serious among the editor's messages and popups", async ({ ordinate }) => {
  const { page } = ordinate;
  const audit = async () => {
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('.editor').analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect.soft(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  };
  for (const theme of ['light', 'dark'] as const) {
    await ordinate.setTheme(theme);
    await ordinate.setText(
      '# note\na = 2\nb = a pi\ny = k x\ny = x with label "s"\nintegral(t = 0..1, 1/t)\n',
    );
    await page.keyboard.type('y = max(x, a');
    await page.keyboard.press('Control+Space');
    await page.getByRole('option').first().waitFor();
    await page.keyboard.press('ArrowDown');
    await audit();
    await page.keyboard.press('ControlOrMeta+F');
    await page.getByRole('button', { name: 'Colour of s' }).click();
    await audit();
    await page.keyboard.press('Escape');
  }
});
