// An expression is its `sql`, and the `parts` of text and the `args` between them that it was made from.

export function leaf(sql, traits) {
  return { sql, parts: [sql], args: [], depth: 0, ...traits };
}

/** Whether an operator's text can be read in two ways, given what follows it. */
function isAmbiguous({ sql }, following) {
  // SOME can be a function, `when` a keyword, and a minus the hyphen in a name.
  return /LIKE (ANY|SOME|ALL) \(|^when\(/.test(sql) || (/COLLATE \w+$/.test(sql) && following.startsWith(" - "));
}

/** Operators among the arguments are put in brackets unless the form is `bare`, which leaves it to precedence. */
export function compose({ parts, isOperator, bare }, args) {
  const sql = args.reduceRight((following, arg, i) => {
    const isBracketed = arg.isOperator && ((isOperator && !bare) || isAmbiguous(arg, following));
    return parts[i] + (isBracketed ? `(${arg.sql})` : arg.sql) + following;
  }, parts.at(-1));
  return { sql, parts, args, isOperator, bare, depth: 1 + Math.max(0, ...args.map((arg) => arg.depth)) };
}

export function reads(expression, column) {
  return expression.sql === column || expression.args.some((arg) => reads(arg, column));
}
