import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Ordinate } from './ordinate.js';

const WORKSHEET = `# Waves from two slits
k = 6 in 1..12 step 0.1
gap = 1.5 in 0.5..4 step 0.05

wave(u, v) = cos(k hypot(u, v)) / (1 + v)^0.4
z = wave(x + gap, y) + wave(x - gap, y) where y > 0 with colormap coolwarm

# Brightness far away, and its envelope
glow(u) = 2.6 sinc(u/2)^2
y = glow(x) - 3.2 with dashed, label "One"
y = glow(x) cos(k gap x/5)^2 - 3.2 with label "Both"

integral(u = -8..8, glow(u) cos(k gap u/5)^2)

view x -6..6, y -3.8..7
`;

/** The README's picture. */
export async function takeScreenshot(path: string): Promise<void> {
  const home = mkdtempSync(join(tmpdir(), 'ordinate-screenshot-'));
  const file = join(home, 'two-slits.ord');
  writeFileSync(file, WORKSHEET);
  writeFileSync(join(home, 'settings.json'), '{"version": 1, "theme": "light", "editorShare": 42}');
  const size = { width: 1240, height: 740 };
  const ordinate = await Ordinate.launch({ home, file, size, switches: ['--force-device-scale-factor=1.5'] });
  try {
    const { page } = ordinate;
    await ordinate.editor.getByText('integral').click();
    await page.keyboard.press('End');
    await page.mouse.move(400, 20);
    await page.locator('.katex').waitFor();
    await ordinate.drawn();
    await page.evaluate('document.fonts.ready');
    await page.screenshot({ path });
  } finally {
    await ordinate.kill('SIGTERM');
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}
