/** A list that grows without being copied, since it shares all but its last item with the list that it grew from. */
export type Chain<Item> = { readonly before: Chain<Item>; readonly item: Item; readonly length: number } | undefined;

export function extended<Item>(chain: Chain<Item>, items: readonly Item[]): Chain<Item> {
  return items.reduce((before: Chain<Item>, item) => ({ before, item, length: (before?.length ?? 0) + 1 }), chain);
}

export function itemsOf<Item>(chain: Chain<Item>): Item[] {
  const items: Item[] = [];
  for (let link = chain; link; link = link.before) items.push(link.item);
  return items.reverse();
}
