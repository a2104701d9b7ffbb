import { beforeEach, expect, test, vi } from 'vitest';

const bridge = { draw: async () => {}, fitView: vi.fn() };
vi.stubGlobal('window', { ordinate: bridge, setTimeout });
const { changeView, redraw, takeViewTurn } = await import('../../../renderer/state/live.js');
const { getState, setState } = await import('../../../renderer/state/store.js');
const { fitView, frameOpened } = await import('../../../renderer/state/view.js');

const square = (max) => ({ x: { min: 0, max, log: false }, y: { min: 0, max, log: false } });
const [FITTED, NEWER] = [[square(1)], [square(2)]];
setState({ frame: { figure: { panels: [{ view: square(9), fixed: [], auto: [] }] } } });

/** The view after something has happened between asking for a fit and its answer. */
async function afterLateFit(meanwhile) {
  let answer;
  bridge.fitView.mockReturnValueOnce(new Promise((resolve) => (answer = resolve)));
  const fitting = fitView();
  meanwhile();
  answer(FITTED[0]);
  await fitting;
  return getState().moves;
}

beforeEach(() => changeView(null));

test('a late fit yields to a newer view, a reset, a gesture and another worksheet', async () => {
  expect(await afterLateFit(() => changeView(NEWER))).toBe(NEWER);
  expect(await afterLateFit(() => changeView(null))).toBeNull();
  expect(await afterLateFit(() => void frameOpened())).toBeNull();
  expect(await afterLateFit(() => takeViewTurn().move(NEWER))).toBe(NEWER);
});

test('a late fit outlasts a change in the size of the pane', async () => {
  const size = { width: 300, height: 200, pixelRatio: 1 };
  expect(await afterLateFit(() => redraw(false, { size, moves: NEWER }))).toEqual(FITTED);
});

test("a gesture that is called off goes back to following the worksheet's view", () => {
  setState({ homes: FITTED });
  const turn = takeViewTurn();
  turn.move(NEWER);
  turn.cancel();
  expect(getState().moves).toBeNull();
});
