CREATE TABLE schema_versions (version BIGINT PRIMARY KEY);
CREATE TABLE jobs (
    seq INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, destination TEXT NOT NULL, accepted BIGINT NOT NULL, job_key TEXT, key_hash TEXT,
    name TEXT, reprint_of TEXT, is_neutral BIGINT NOT NULL, first_label BIGINT NOT NULL, expires BIGINT, pinned BIGINT NOT NULL,
    printer TEXT NOT NULL, state TEXT NOT NULL, held BIGINT NOT NULL, canceling BIGINT NOT NULL, flight TEXT, progress TEXT NOT NULL,
    spans TEXT NOT NULL, bytes BIGINT NOT NULL, target TEXT NOT NULL, finished BIGINT, detail TEXT, notes TEXT, writer TEXT NOT NULL,
    revision BIGINT NOT NULL);
CREATE INDEX jobs_waiting ON jobs (printer, held, seq) WHERE finished IS NULL;
CREATE INDEX jobs_finished ON jobs (finished) WHERE finished IS NOT NULL;
CREATE INDEX jobs_in_doubt ON jobs (seq) WHERE state = 'unknown';
CREATE INDEX jobs_expiring ON jobs (expires) WHERE expires IS NOT NULL AND finished IS NULL;
CREATE UNIQUE INDEX jobs_by_key ON jobs (destination, job_key) WHERE job_key IS NOT NULL;
CREATE TABLE contents (job BIGINT NOT NULL, part BIGINT NOT NULL, bytes BLOB NOT NULL, PRIMARY KEY (job, part));
CREATE TABLE printers (
    name TEXT PRIMARY KEY, owner TEXT, paused BIGINT NOT NULL DEFAULT 0, health TEXT NOT NULL DEFAULT 'Unknown', detail TEXT,
    queued BIGINT NOT NULL DEFAULT 0, queued_bytes BIGINT NOT NULL DEFAULT 0);
CREATE TABLE nodes (id TEXT PRIMARY KEY, expires BIGINT NOT NULL);
CREATE TABLE data_tables (
    id INTEGER PRIMARY KEY, name_key TEXT NOT NULL UNIQUE, name TEXT NOT NULL, column_names TEXT NOT NULL, row_count BIGINT NOT NULL,
    last_row BIGINT NOT NULL);
CREATE TABLE data_rows (
    data_table BIGINT NOT NULL, id BIGINT NOT NULL, version BIGINT NOT NULL, cells TEXT NOT NULL, PRIMARY KEY (data_table, id));
CREATE TABLE data_queries (
    data_table BIGINT NOT NULL, name_key TEXT NOT NULL, name TEXT NOT NULL, definition TEXT NOT NULL, PRIMARY KEY (data_table, name_key));
CREATE TABLE counters (name_key TEXT PRIMARY KEY, name TEXT NOT NULL, next_number BIGINT NOT NULL);
CREATE TABLE receipts (id TEXT PRIMARY KEY, written BIGINT NOT NULL);
