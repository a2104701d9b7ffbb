import { isolateHistory, redo, undo } from '@codemirror/commands';
import type { EditorView } from '@codemirror/view';
import { scaleOf, setBounds, snap, writtenBounds } from '../../core/edit/slider.js';
import type { Scale } from '../../core/edit/slider.js';
import { moved } from '../../core/edit/text-edit.js';
import type { Slider } from '../../core/ipc/live.js';
import { SourceError } from '../../core/language/diagnostic.js';
import { parseExpression } from '../../core/language/parser.js';
import { button, element, rescueFocus, setLabel } from './dom.js';
import { findings, sliderNamed } from './findings.js';
import type { Placed } from './findings.js';
import { beginGesture, endGesture, isMoving } from './gestures.js';
import { setParameters } from './parameters.js';
import { playback } from './playback.js';

const STEPS_OF_KEY = new Map(
  Object.entries({
    ArrowRight: 1,
    ArrowUp: 1,
    ArrowLeft: -1,
    ArrowDown: -1,
    PageUp: 10,
    PageDown: -10,
    Home: -Infinity,
    End: Infinity,
  }),
);

/** The row under a parameter: play, the low end, the slider, the high end. */
export class SliderControl {
  readonly dom = element('div', { class: 'slider' });
  private readonly play = button({ class: 'slider-play' }, () => this.togglePlay());
  private readonly range = element('input', { type: 'range', step: 'any' });
  private readonly low = element('input', { class: 'slider-end', spellcheck: 'false' });
  private readonly high = element('input', { class: 'slider-end', spellcheck: 'false' });
  private scale: Scale = scaleOf({ value: 0 });
  private value = NaN;
  private stepped = false;
  /** The value that the default range was chosen for. Sliding must not move the ends. */
  private anchor: number | undefined;
  private held = false;
  /** Set for the rest of a frame in which the thumb has moved, with where it has gone since. */
  private sliding: { frame: number; wanted?: number } | undefined;
  private shown = '';

  constructor(
    private readonly view: EditorView,
    readonly name: string,
  ) {
    const { range, low, high } = this;
    range.setAttribute('aria-label', name);
    setLabel(low, `Minimum of ${name}`);
    setLabel(high, `Maximum of ${name}`);
    this.dom.append(this.play, low, range, high);
    rescueFocus(this.dom, view);

    range.addEventListener('pointerdown', () => this.hold());
    range.addEventListener('input', () => this.follow(range.valueAsNumber));
    range.addEventListener('keydown', (event) => this.step(event));
    for (const type of ['pointerup', 'pointercancel', 'keyup', 'blur'])
      range.addEventListener(type, () => this.release());
    for (const end of [low, high]) {
      end.addEventListener('change', () => this.writeEnds(end));
      end.addEventListener('focus', () => end.select());
      end.addEventListener('blur', () => queueMicrotask(() => this.refresh()));
    }
    this.dom.addEventListener('keydown', (event) => this.passKey(event));
  }

  /** The text is ahead of the engine, so a plain number is read from there. */
  refresh(slider: Placed<Slider> | undefined = sliderNamed(this.view.state, this.name)): void {
    if (!slider) return;
    const playing = this.view.plugin(playback)?.isPlaying(this.name) ?? false;
    const typed = Number(this.view.state.sliceDoc(slider.from, slider.to) || NaN);
    const value = Number.isFinite(typed) ? typed : slider.item.value;
    const sliding = isMoving(this.view.state) && value >= this.scale.low && value <= this.scale.high;
    if (this.anchor === undefined || (value !== this.value && !sliding)) this.anchor = value;
    this.value = value;
    this.stepped = slider.item.step !== undefined;
    this.scale = scaleOf({ ...slider.item, value: this.anchor });

    const { low, high } = this.scale;
    const written = writtenBounds(this.statement(slider).text);
    this.showEnd(this.low, written?.low ?? String(low));
    this.showEnd(this.high, written?.high ?? String(high));
    // Writing the same again would still have the browser lay the row out.
    const state = `${low} ${high} ${value} ${playing}`;
    if (state === this.shown) return;
    this.shown = state;
    Object.assign(this.range, { min: String(low), max: String(high), value: String(value) });
    this.range.style.setProperty('--filled', String(Math.min(1, Math.max(0, (value - low) / (high - low)))));
    this.range.setAttribute('aria-valuetext', String(value));
    this.play.classList.toggle('slider-playing', playing);
    setLabel(this.play, `${playing ? 'Pause' : 'Play'} ${this.name}`);
  }

  release(): void {
    this.catchUp();
    if (!this.held) return;
    this.held = false;
    endGesture(this.view);
  }

  private hold(): void {
    if (this.held) return;
    this.view.plugin(playback)?.stop(this.name);
    this.held = true;
    beginGesture(this.view);
  }

  /** One edit a frame is all that can be seen. */
  private follow(wanted: number): void {
    if (this.sliding) {
      this.sliding.wanted = wanted;
      return;
    }
    const frame = requestAnimationFrame(() => {
      const later = this.sliding?.wanted;
      this.sliding = undefined;
      if (later !== undefined) this.follow(later);
    });
    this.sliding = { frame };
    this.slideTo(wanted);
  }

  private catchUp(): void {
    const { sliding } = this;
    this.sliding = undefined;
    if (sliding) cancelAnimationFrame(sliding.frame);
    if (sliding?.wanted !== undefined) this.slideTo(sliding.wanted);
  }

  private slideTo(wanted: number): void {
    // The thumb is where the pointer left it, which need not be on a step.
    this.shown = '';
    this.value = snap(this.scale, wanted);
    setParameters(this.view, { [this.name]: this.value });
    this.refresh();
  }

  private step(event: KeyboardEvent): void {
    const steps = STEPS_OF_KEY.get(event.key);
    if (steps === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    this.hold();
    this.slideTo(this.value + steps * this.scale.step);
  }

  private togglePlay(): void {
    const player = this.view.plugin(playback);
    // Finer than a drag, to move on every frame.
    const step = this.stepped ? this.scale.step : this.scale.step / 10;
    if (player?.isPlaying(this.name)) player.stop(this.name);
    else player?.start(this.name, { ...this.scale, step }, this.value);
  }

  /** From the value to the end of its line. */
  private statement({ from, to }: Placed<Slider>): { from: number; text: string } {
    return { from, text: this.view.state.sliceDoc(from, this.view.state.doc.lineAt(to).to) };
  }

  private showEnd(input: HTMLInputElement, text: string): void {
    if (document.activeElement === input || input.value === text) return;
    input.value = text;
    input.setCustomValidity('');
  }

  private faultOfEnds(end: HTMLInputElement): string {
    if (Number(this.low.value) >= Number(this.high.value)) return 'The minimum must be below the maximum.';
    if (end.value.includes('#')) return 'Write a number or a formula.';
    try {
      parseExpression(end.value, this.view.state.field(findings).names);
      return '';
    } catch (error) {
      if (error instanceof SourceError) return error.message;
      throw error;
    }
  }

  private writeEnds(end: HTMLInputElement): void {
    const slider = sliderNamed(this.view.state, this.name);
    end.setCustomValidity(this.faultOfEnds(end));
    if (document.activeElement === end) end.reportValidity();
    if (!slider || !end.validity.valid) return;
    const { from, text } = this.statement(slider);
    const edit = setBounds(text, { low: this.low.value.trim(), high: this.high.value.trim() });
    this.view.plugin(playback)?.stop(this.name);
    this.view.dispatch({ changes: moved(edit, from), annotations: isolateHistory.of('full') });
  }

  /** CodeMirror does not hear the keys pressed in a widget. */
  private passKey(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    const inField = event.target === this.low || event.target === this.high;
    if (key === 'escape') {
      this.low.value = this.high.value = '';
      this.view.focus();
    } else if (!inField && (event.ctrlKey || event.metaKey) && (key === 'z' || key === 'y')) {
      (key === 'y' || event.shiftKey ? redo : undo)(this.view);
    } else return;
    event.preventDefault();
    this.refresh();
  }
}
