import { isBytes } from "./boundary/kinds.js";
import { type RunState, STEPS_PER_ERROR } from "./run-state.js";
import type { ArrayValue, MapValue } from "./values.js";

export function checkText<Text extends string | Uint8Array>(text: Text, state: RunState): Text {
  state.allowString(text.length);
  state.spendOnCharacters(text.length);
  return text;
}

export function checkArray(array: ArrayValue, state: RunState): ArrayValue {
  state.allowArray(array.length);
  state.spend(array.length);
  return array;
}

export function checkMap(map: MapValue, state: RunState): MapValue {
  checkArray(map.keys, state);
  return map;
}

export function spendSteps(state: RunState, steps: number): true {
  state.spend(steps + state.takeHostWork());
  return true;
}

/** An error that became NULL is far slower than any other step. */
export function spendOnFailure(state: RunState): null {
  state.spend(STEPS_PER_ERROR);
  return null;
}

/** Pays for reading the arguments whose bits are in `mask`, and then makes the call. */
export function callMetered(
  state: RunState,
  itemRate: number,
  textRate: number,
  body: (...args: unknown[]) => unknown,
  mask: number,
  ...args: unknown[]
): unknown {
  for (let i = 0; i < args.length; i++)
    if (mask & (1 << Math.min(i, 30))) spendOnOperand(args[i], state, itemRate, textRate);
  return body(...args);
}

export function spendOnOperand<Operand>(value: Operand, state: RunState, itemRate: number, textRate: number): Operand {
  state.spend(weigh(value, itemRate, textRate, state.allowance - state.work));
  return value;
}

/** The steps to read a value, counting a shared part each time that it occurs. It stops counting once past `most`. */
export function weigh(value: unknown, itemRate: number, textRate: number, most: number): number {
  if (typeof value === "string") return Math.floor(value.length * textRate);
  if (typeof value !== "object" || value === null) return 0;
  if (Array.isArray(value)) {
    let steps = (value.length + 1) * itemRate;
    for (let i = 0; i < value.length && steps <= most; i++) {
      if (typeof value[i] !== "number") steps += weigh(value[i], itemRate, textRate, most - steps);
    }
    return steps;
  }
  if (isBytes(value)) return itemRate + Math.floor(value.length * textRate);
  const { keys, values } = value as MapValue;
  if (!Array.isArray(keys)) return 0;
  return 2 * itemRate + weigh(keys, itemRate, textRate, most) + weigh(values, itemRate, textRate, most);
}

export function startRow(state: RunState, steps = 0): true {
  state.nextRow(steps);
  return true;
}

/** For modules written by 0.1.0, whose calls share one state. */
export function startCall(state: RunState): true {
  state.pass.clock = undefined;
  return true;
}
