/** Calls `make` when its result is first wanted, and never again. */
export function once<Made>(make: () => Made): () => Made {
  let made: [Made] | undefined;
  return () => {
    made ??= [make()];
    return made[0];
  };
}
