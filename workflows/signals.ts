/**
 * The only signal. It carries nothing: whoever can reach Temporal can send it, so it merely makes the
 * workflow look at what is stored.
 */
export const WAKE_SIGNAL = 'wake';
