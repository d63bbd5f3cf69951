import type { IsoDate } from '../../../domain/dates';
import type { Variables } from '../../../scenarios/variables';
import type { Line, Pool } from '../cast';
import type { Model } from '../model';

/** What a move plays with. In its steps, `$bank` and `$pool` are those of its bank. */
export interface Scene {
  model: Model;
  variables: Variables;
  /** The bank's main pool. */
  pool: Pool;
  /** The asset as a scenario writes it, and its ISIN. */
  asset: string;
  isin: string;
  /** One of these, by the move's next die. */
  pick: <Option>(options: readonly Option[]) => Option;
  /** A reference that the story has not used. */
  name: (prefix: string) => string;
  /** The business date, or one that many days later. */
  date: (days?: number) => IsoDate;
  /** False if it is refused. Otherwise `effect` tells the model, before the outcome is judged. */
  step: (line: Line, effect?: () => void) => Promise<boolean>;
  /** A step that the story needs only the first time. */
  once: (line: Line) => Promise<unknown>;
}

export interface Move {
  /** How often it is made, against the others of a story. */
  weight: number;
  /** It does nothing where the story has given it nothing to act on. */
  play: (scene: Scene) => Promise<unknown>;
}

export const move = (weight: number, play: Move['play']): Move => ({ weight, play });

export const millions = ({ pick }: Scene, sizes = [1, 2, 4, 5, 8, 9]): string => `${pick(sizes)}000000`;

export const REASON = 'Decided in a story';
