-- A database as version 1 left it. It is a copy, so that a change to an old migration shows.

CREATE TABLE syslog (
    id INTEGER PRIMARY KEY, time INTEGER NOT NULL, event TEXT NOT NULL,
    account TEXT NOT NULL, user INTEGER NOT NULL, privileged INTEGER NOT NULL,
    slave INTEGER NOT NULL, address TEXT NOT NULL, detail TEXT NOT NULL);
CREATE TRIGGER syslog_limit AFTER INSERT ON syslog BEGIN
    DELETE FROM syslog WHERE id <= new.id - 100000; END;
CREATE TABLE files (
    folder TEXT NOT NULL, path TEXT NOT NULL, attributes INTEGER NOT NULL,
    last_record_bytes INTEGER NOT NULL, size INTEGER NOT NULL,
    PRIMARY KEY (folder, path)) WITHOUT ROWID;
CREATE TABLE stock (name TEXT PRIMARY KEY, digest INTEGER NOT NULL) WITHOUT ROWID;

INSERT INTO syslog VALUES
    (1, 1700000000, 'logon', 'DORA', 8, 0, 1, '192.0.2.7', ''),
    (2, 1700000060, 'operator', '', -1, 0, 0, '', 'user add EMIL');

-- 256 is read-only, and 512 global.
INSERT INTO files VALUES
    ('A', '0/NEWS.TXT', 512, 0, 0),
    ('A', '0/TYPE.COM', 768, 0, 0),
    ('A', '0/WHO.COM', 768, 0, 0),
    ('A', '8/KEEP.TXT', 256, 0, 0),
    ('B', '8/EXACT.DAT', 0, 5, 128);

-- The digest is that of a record of zeros.
INSERT INTO stock VALUES
    ('DUMP.COM', -8925661592318841563),
    ('TYPE.COM', -8925661592318841563),
    ('WHO.COM', -8925661592318841563);

PRAGMA user_version = 1;
