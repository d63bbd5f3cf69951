import type { ReactNode } from 'react';
import './editor.css';

interface EditorProps {
  text: string;
  onChange: (text: string) => void;
  faultyLines: (number | undefined)[];
}

/** A text area over its own numbered lines. Both are as large as the text, so they scroll as one. */
export function Editor({ text, onChange, faultyLines }: EditorProps): ReactNode {
  return (
    <div className="editor">
      <div>
        <ol aria-hidden>
          {text.split('\n').map((line, index) => (
            <li
              key={index}
              id={`line-${index + 1}`}
              className={faultyLines.includes(index + 1) ? 'faulty' : undefined}
            >
              <span>{line} </span>
            </li>
          ))}
        </ol>
        <textarea
          aria-label="Message"
          aria-invalid={faultyLines.length > 0}
          value={text}
          onChange={(event) => onChange(event.currentTarget.value)}
          spellCheck={false}
          wrap="off"
        />
      </div>
    </div>
  );
}
