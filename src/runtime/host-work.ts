/**
 * A clock of the steps spent in Intl, which wraps at 32 bits. A cache miss there costs a thousand times a hit, and
 * happens too deep to be handed the call's state. So a call reads this clock, and pays for what has passed.
 */
export const hostWork = { total: 0 };
