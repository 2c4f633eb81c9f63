// Makes a finding as small as it can be while it still differs.
import { compare } from "./compare.js";
import { compose } from "./expression.js";

export async function shrink(finding, session) {
  const { expression, table } = finding;
  for (const candidates of [descendants(expression), simplifications(expression)]) {
    const found = await compare(candidates, table, session);
    const [shortest] = found.sort((a, b) => a.expression.sql.length - b.expression.sql.length);
    if (shortest) return shrink(shortest, session);
  }
  return finding;
}

function descendants({ args }) {
  return args.filter((arg) => arg.args.length > 0).flatMap((arg) => [arg, ...descendants(arg)]);
}

/** The expression with one nested call replaced by one of its arguments. */
function simplifications(expression) {
  return expression.args.flatMap((arg, i) =>
    [...arg.args.filter((inner) => inner.type), ...simplifications(arg)].map((simpler) =>
      compose(expression, expression.args.with(i, simpler)),
    ),
  );
}
