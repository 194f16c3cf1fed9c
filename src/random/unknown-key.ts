/** The key that random streams add to their payloads. */
export const UNKNOWN_KEY = 'x_trace'
