import { ViewPlugin } from '@codemirror/view';
import type { EditorView, PluginValue, ViewUpdate } from '@codemirror/view';
import { snap } from '../../core/edit/slider.js';
import type { Scale } from '../../core/edit/slider.js';
import { sliderNamed } from './findings.js';
import { beginGesture, endGesture } from './gestures.js';
import { setParameters } from './parameters.js';

const SWEEP_MS = 4000;
/** After a stall the slider goes on from where it was, and does not leap. */
const LONGEST_TICK_MS = 100;

interface Play {
  readonly scale: Scale;
  /** From 0 to 1 it goes up the slider, and from 1 to 2 back down. */
  phase: number;
  /** The value as last written. Other text there means that the user has taken over. */
  written?: string;
}

/** Moves sliders to and fro. It is apart from their controls, which go when they scroll out of sight. */
class Playback implements PluginValue {
  private readonly plays = new Map<string, Play>();
  private frame = 0;
  private undone = false;

  constructor(private readonly view: EditorView) {}

  isPlaying(name: string): boolean {
    return this.plays.has(name);
  }

  start(name: string, scale: Scale, value: number): void {
    const phase = Math.min(1, Math.max(0, (value - scale.low) / (scale.high - scale.low)));
    this.plays.set(name, { scale, phase });
    this.undone = false;
    beginGesture(this.view);
    if (this.plays.size === 1) this.request(performance.now());
  }

  stop(name: string): void {
    if (!this.plays.delete(name)) return;
    if (this.plays.size === 0) cancelAnimationFrame(this.frame);
    endGesture(this.view);
  }

  update({ transactions }: ViewUpdate): void {
    this.undone ||= transactions.some(
      (transaction) => transaction.isUserEvent('undo') || transaction.isUserEvent('redo'),
    );
  }

  destroy(): void {
    cancelAnimationFrame(this.frame);
  }

  private request(since: number): void {
    this.frame = requestAnimationFrame((now) => {
      this.request(now);
      this.advance(Math.min(Math.max(0, now - since), LONGEST_TICK_MS));
    });
  }

  private advance(elapsed: number): void {
    const values: [string, number][] = [];
    for (const [name, play] of this.plays) {
      const slider = sliderNamed(this.view.state, name);
      const text = slider && this.view.state.sliceDoc(slider.from, slider.to);
      if (this.undone || !slider || text !== (play.written ?? text)) {
        this.stop(name);
        continue;
      }
      const { low, high } = play.scale;
      play.phase = (play.phase + elapsed / SWEEP_MS) % 2;
      const value = snap(play.scale, low + (high - low) * (1 - Math.abs(1 - play.phase)));
      play.written = String(value);
      values.push([name, value]);
    }
    setParameters(this.view, Object.fromEntries(values));
  }
}

export const playback = ViewPlugin.fromClass(Playback);
