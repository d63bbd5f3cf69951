import { describeFault, FaultyMessage } from '../fault';
import type { XmlElement } from '../xml/element';

export interface BadLine {
  /** What it is about, if that much can be read. */
  subject: string | null;
  cause: string;
}

export interface Lines<Line> {
  lines: Line[];
  badLines: BadLine[];
}

function attempt<Value>(read: () => Value): Value | FaultyMessage {
  try {
    return read();
  } catch (error) {
    if (error instanceof FaultyMessage) return error;
    throw error;
  }
}

/** A line that cannot be read spoils only itself. A message that has no other is refused. */
export function readEachLine<Line>(
  elements: XmlElement[],
  read: (element: XmlElement) => Line,
  subjectOf: (element: XmlElement) => string,
): Lines<Line> {
  const all: Lines<Line> = { lines: [], badLines: [] };
  for (const element of elements) {
    const line = attempt(() => read(element));
    if (!(line instanceof FaultyMessage)) {
      all.lines.push(line);
      continue;
    }
    if (all.badLines.length === elements.length - 1) throw line;
    const subject = attempt(() => subjectOf(element));
    all.badLines.push({
      subject: typeof subject === 'string' ? subject : null,
      cause: line.faults.map(describeFault).join('; '),
    });
  }
  return all;
}
