import { forwardOnly } from './forward-only';

const PARTS = `
  -- What follows day_file.content in a file that is too large for one value.
  CREATE TABLE day_file_part (
    business_date date,
    file_set text,
    name text,
    part integer CHECK (part > 0),
    content bytea NOT NULL,
    PRIMARY KEY (business_date, file_set, name, part)
  );
  DO $$ BEGIN
    ALTER TABLE day_file_part ALTER content SET COMPRESSION lz4;
  EXCEPTION WHEN feature_not_supported THEN NULL;
  END $$;

  DROP TRIGGER append_only ON day_file;
  -- A slice of a compressed value costs all that comes before it, so large files are cut up once.
  DO $$
  DECLARE
    size CONSTANT integer = 4 * 1024 * 1024;
    file record;
    whole bytea;
  BEGIN
    FOR file IN SELECT business_date, file_set, name FROM day_file WHERE octet_length(content) > 8 * size LOOP
      SELECT content || ''::bytea INTO whole FROM day_file
      WHERE (business_date, file_set, name) = (file.business_date, file.file_set, file.name);
      FOR piece IN 1 .. (octet_length(whole) - 1) / size LOOP
        INSERT INTO day_file_part
        VALUES (file.business_date, file.file_set, file.name, piece, substring(whole FROM piece * size + 1 FOR size));
      END LOOP;
      UPDATE day_file SET content = substring(whole FOR size)
      WHERE (business_date, file_set, name) = (file.business_date, file.file_set, file.name);
    END LOOP;
  END $$;
`;

const UNLESS_MOVING_OUT =
  "WHEN (current_setting('ecms.moving_out', true) IS DISTINCT FROM 'on') EXECUTE FUNCTION refuse_change()";

const MOVING_OUT = `
  ALTER TABLE day_file ALTER content DROP NOT NULL,
    ADD moved_at timestamptz,
    ADD moved_to text,
    ADD has_records_to_prune boolean NOT NULL DEFAULT false,
    ADD CHECK ((content IS NULL) = (moved_at IS NOT NULL));
  ALTER TABLE inbound_message ADD moved_at timestamptz;
  ALTER TABLE inbound_file ADD moved_at timestamptz;
  ALTER TABLE outbound_message ADD moved_at timestamptz;

  DROP TRIGGER append_only ON audit_event;
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_event ${UNLESS_MOVING_OUT};
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON day_file ${UNLESS_MOVING_OUT};
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON day_file_part ${UNLESS_MOVING_OUT};
`;

export const MovedHistory = forwardOnly('MovedHistory', 17, [PARTS, MOVING_OUT]);
