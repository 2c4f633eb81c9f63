/**
 * A clock of the steps spent in Intl and in casts of input, which wraps at 32 bits. Either can cost a thousand times the
 * usual, and happens too deep to be handed the call's state. So a call reads this clock,
 * and pays for what has passed.
 */
export const hostWork = { total: 0 };
