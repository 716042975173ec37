
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA localeops;
CREATE SCHEMA localeops_jobs;
CREATE TYPE localeops_jobs.job_state AS ENUM (
    'created',
    'retry',
    'active',
    'completed',
    'cancelled',
    'failed'
);
CREATE FUNCTION localeops.indexed(text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    AS $_$
	SELECT CASE WHEN octet_length($1) < 500 THEN $1
		ELSE rpad(encode(sha256(decode(replace($1, chr(92), chr(92) || chr(92)), 'escape')), 'hex'), 500) END
$_$;
CREATE FUNCTION localeops_jobs.create_queue(queue_name text, options json) RETURNS void
    LANGUAGE plpgsql
    AS $_$
    DECLARE
      table_name varchar := 'j' || encode(sha224(queue_name::bytea), 'hex');
      queue_created_on timestamptz;
    BEGIN
      WITH q as (
      INSERT INTO localeops_jobs.queue (
        name,
        policy,
        retry_limit,
        retry_delay,
        retry_backoff,
        expire_seconds,
        retention_minutes,
        dead_letter,
        partition_name
      )
      VALUES (
        queue_name,
        options->>'policy',
        (options->>'retryLimit')::int,
        (options->>'retryDelay')::int,
        (options->>'retryBackoff')::bool,
        (options->>'expireInSeconds')::int,
        (options->>'retentionMinutes')::int,
        options->>'deadLetter',
        table_name
      )
      ON CONFLICT DO NOTHING
      RETURNING created_on
      )
      SELECT created_on into queue_created_on from q;
      IF queue_created_on IS NULL THEN
        RETURN;
      END IF;
      EXECUTE format('CREATE TABLE localeops_jobs.%I (LIKE localeops_jobs.job INCLUDING DEFAULTS)', table_name);
      EXECUTE format('ALTER TABLE localeops_jobs.%1$I ADD PRIMARY KEY (name, id)', table_name);
      EXECUTE format('ALTER TABLE localeops_jobs.%1$I ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES localeops_jobs.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED', table_name);
      EXECUTE format('ALTER TABLE localeops_jobs.%1$I ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES localeops_jobs.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED', table_name);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i1 ON localeops_jobs.%1$I (name, COALESCE(singleton_key, '''')) WHERE state = ''created'' AND policy = ''short''', table_name);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i2 ON localeops_jobs.%1$I (name, COALESCE(singleton_key, '''')) WHERE state = ''active'' AND policy = ''singleton''', table_name);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i3 ON localeops_jobs.%1$I (name, state, COALESCE(singleton_key, '''')) WHERE state <= ''active'' AND policy = ''stately''', table_name);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i4 ON localeops_jobs.%1$I (name, singleton_on, COALESCE(singleton_key, '''')) WHERE state <> ''cancelled'' AND singleton_on IS NOT NULL', table_name);
      EXECUTE format('CREATE INDEX %1$s_i5 ON localeops_jobs.%1$I (name, start_after) INCLUDE (priority, created_on, id) WHERE state < ''active''', table_name);
      EXECUTE format('ALTER TABLE localeops_jobs.%I ADD CONSTRAINT cjc CHECK (name=%L)', table_name, queue_name);
      EXECUTE format('ALTER TABLE localeops_jobs.job ATTACH PARTITION localeops_jobs.%I FOR VALUES IN (%L)', table_name, queue_name);
    END;
    $_$;
CREATE FUNCTION localeops_jobs.delete_queue(queue_name text) RETURNS void
    LANGUAGE plpgsql
    AS $$
    DECLARE
      table_name varchar;
    BEGIN
      WITH deleted as (
        DELETE FROM localeops_jobs.queue
        WHERE name = queue_name
        RETURNING partition_name
      )
      SELECT partition_name from deleted INTO table_name;
      EXECUTE format('DROP TABLE IF EXISTS localeops_jobs.%I', table_name);
    END;
    $$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE localeops.__drizzle_migrations (
    id integer NOT NULL,
    hash text NOT NULL,
    created_at bigint
);
CREATE SEQUENCE localeops.__drizzle_migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE localeops.__drizzle_migrations_id_seq OWNED BY localeops.__drizzle_migrations.id;
CREATE TABLE localeops.bundles (
    project_id text NOT NULL COLLATE pg_catalog."C",
    hash text NOT NULL COLLATE pg_catalog."C",
    content bytea NOT NULL,
    rowid bigint NOT NULL
);
ALTER TABLE localeops.bundles ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.bundles_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.conflicts (
    id text NOT NULL COLLATE pg_catalog."C",
    profile_id text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    chunk text NOT NULL COLLATE pg_catalog."C",
    base text COLLATE pg_catalog."C",
    git text COLLATE pg_catalog."C",
    hosted text COLLATE pg_catalog."C",
    commit_id text NOT NULL COLLATE pg_catalog."C",
    status text NOT NULL COLLATE pg_catalog."C",
    created_at bigint NOT NULL,
    rowid bigint NOT NULL
);
ALTER TABLE localeops.conflicts ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.conflicts_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.credentials (
    id text NOT NULL COLLATE pg_catalog."C",
    project_id text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    lookup text NOT NULL COLLATE pg_catalog."C",
    scopes text NOT NULL COLLATE pg_catalog."C",
    created_at bigint NOT NULL,
    rowid bigint NOT NULL
);
ALTER TABLE localeops.credentials ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.credentials_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.draft_entries (
    draft_id text NOT NULL COLLATE pg_catalog."C",
    profile_id text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    value text COLLATE pg_catalog."C",
    origin text NOT NULL COLLATE pg_catalog."C",
    status text NOT NULL COLLATE pg_catalog."C",
    source_text text COLLATE pg_catalog."C",
    replaced text COLLATE pg_catalog."C",
    backfill bigint NOT NULL,
    author text NOT NULL COLLATE pg_catalog."C",
    updated_at bigint NOT NULL,
    rowid bigint NOT NULL
);
ALTER TABLE localeops.draft_entries ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.draft_entries_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.drafting (
    project_id text NOT NULL COLLATE pg_catalog."C",
    environment text NOT NULL COLLATE pg_catalog."C",
    backfill_paused bigint NOT NULL,
    scans text NOT NULL COLLATE pg_catalog."C",
    rowid bigint NOT NULL
);
ALTER TABLE localeops.drafting ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.drafting_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.drafts (
    id text NOT NULL COLLATE pg_catalog."C",
    profile_id text NOT NULL COLLATE pg_catalog."C",
    source text NOT NULL COLLATE pg_catalog."C",
    automatic bigint NOT NULL,
    status text NOT NULL COLLATE pg_catalog."C",
    created_by text NOT NULL COLLATE pg_catalog."C",
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL,
    rowid bigint NOT NULL
);
ALTER TABLE localeops.drafts ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.drafts_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.feeds (
    project_id text NOT NULL COLLATE pg_catalog."C",
    environment text NOT NULL COLLATE pg_catalog."C",
    branch text NOT NULL COLLATE pg_catalog."C",
    commit_id text NOT NULL COLLATE pg_catalog."C",
    config text NOT NULL COLLATE pg_catalog."C",
    layout text NOT NULL COLLATE pg_catalog."C",
    rules text NOT NULL COLLATE pg_catalog."C",
    sources_version text NOT NULL COLLATE pg_catalog."C",
    errors text NOT NULL COLLATE pg_catalog."C",
    held text NOT NULL COLLATE pg_catalog."C",
    rowid bigint NOT NULL
);
ALTER TABLE localeops.feeds ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.feeds_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.files (
    project_id text NOT NULL COLLATE pg_catalog."C",
    environment text NOT NULL COLLATE pg_catalog."C",
    path text NOT NULL COLLATE pg_catalog."C",
    locale text NOT NULL COLLATE pg_catalog."C",
    chunk text NOT NULL COLLATE pg_catalog."C",
    held text NOT NULL COLLATE pg_catalog."C",
    blob text COLLATE pg_catalog."C",
    errors text NOT NULL COLLATE pg_catalog."C",
    rowid bigint NOT NULL
);
ALTER TABLE localeops.files ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.files_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.history (
    profile_id text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    action text NOT NULL COLLATE pg_catalog."C",
    value text COLLATE pg_catalog."C",
    author text NOT NULL COLLATE pg_catalog."C",
    commit_id text COLLATE pg_catalog."C",
    at bigint NOT NULL,
    rowid bigint NOT NULL
);
ALTER TABLE localeops.history ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.history_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.keys (
    profile_id text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    chunk text NOT NULL COLLATE pg_catalog."C",
    value text COLLATE pg_catalog."C",
    edited bigint NOT NULL,
    base text COLLATE pg_catalog."C",
    file text COLLATE pg_catalog."C",
    place text COLLATE pg_catalog."C",
    description text COLLATE pg_catalog."C",
    stale_from text COLLATE pg_catalog."C",
    base_stale_from text COLLATE pg_catalog."C",
    hotfixes text COLLATE pg_catalog."C",
    withheld text COLLATE pg_catalog."C",
    updated_at bigint NOT NULL,
    updated_by text NOT NULL COLLATE pg_catalog."C",
    rowid bigint NOT NULL
);
ALTER TABLE localeops.keys ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.keys_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.marks (
    profile_id text NOT NULL COLLATE pg_catalog."C",
    unit text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL COLLATE pg_catalog."C",
    reason text NOT NULL COLLATE pg_catalog."C",
    attempts bigint NOT NULL,
    retry_at bigint,
    rowid bigint NOT NULL
);
ALTER TABLE localeops.marks ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.marks_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.notes (
    project_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    value text NOT NULL COLLATE pg_catalog."C",
    expires_at bigint,
    rowid bigint NOT NULL
);
ALTER TABLE localeops.notes ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.notes_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.passes (
    id text NOT NULL COLLATE pg_catalog."C",
    project_id text NOT NULL COLLATE pg_catalog."C",
    report text NOT NULL COLLATE pg_catalog."C",
    started_at bigint NOT NULL,
    ended_at bigint NOT NULL,
    rowid bigint NOT NULL
);
ALTER TABLE localeops.passes ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.passes_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.profiles (
    id text NOT NULL COLLATE pg_catalog."C",
    project_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    locale text NOT NULL COLLATE pg_catalog."C",
    environment text NOT NULL COLLATE pg_catalog."C",
    chunks text NOT NULL COLLATE pg_catalog."C",
    key_count bigint NOT NULL,
    revision bigint NOT NULL,
    live_release text COLLATE pg_catalog."C",
    release_count bigint NOT NULL,
    pinned bigint NOT NULL,
    published_at bigint,
    created_at bigint NOT NULL,
    rowid bigint NOT NULL
);
ALTER TABLE localeops.profiles ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.profiles_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.projects (
    id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    repo_id bigint,
    revision bigint DEFAULT 0 NOT NULL,
    created_at bigint NOT NULL,
    rowid bigint NOT NULL
);
ALTER TABLE localeops.projects ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.projects_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.proposals (
    project_id text NOT NULL COLLATE pg_catalog."C",
    branch text NOT NULL COLLATE pg_catalog."C",
    current text COLLATE pg_catalog."C",
    next text COLLATE pg_catalog."C",
    rowid bigint NOT NULL
);
ALTER TABLE localeops.proposals ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.proposals_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.releases (
    id text NOT NULL COLLATE pg_catalog."C",
    profile_id text NOT NULL COLLATE pg_catalog."C",
    number bigint NOT NULL,
    commit_id text COLLATE pg_catalog."C",
    chunks text NOT NULL COLLATE pg_catalog."C",
    created_by text NOT NULL COLLATE pg_catalog."C",
    created_at bigint NOT NULL,
    rowid bigint NOT NULL
);
ALTER TABLE localeops.releases ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.releases_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.repository_links (
    repo_id bigint NOT NULL,
    project_id text COLLATE pg_catalog."C",
    installation_id bigint NOT NULL,
    owner_id bigint NOT NULL,
    owner text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    url text NOT NULL COLLATE pg_catalog."C",
    status text NOT NULL COLLATE pg_catalog."C",
    rowid bigint NOT NULL
);
ALTER TABLE localeops.repository_links ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.repository_links_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.server_notes (
    name text NOT NULL COLLATE pg_catalog."C",
    value text NOT NULL COLLATE pg_catalog."C",
    expires_at bigint,
    rowid bigint NOT NULL
);
ALTER TABLE localeops.server_notes ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.server_notes_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.sources (
    project_id text NOT NULL COLLATE pg_catalog."C",
    environment text NOT NULL COLLATE pg_catalog."C",
    path text NOT NULL COLLATE pg_catalog."C",
    locale text NOT NULL COLLATE pg_catalog."C",
    chunk text NOT NULL COLLATE pg_catalog."C",
    held text NOT NULL COLLATE pg_catalog."C",
    prefix text NOT NULL COLLATE pg_catalog."C",
    syntax text NOT NULL COLLATE pg_catalog."C",
    shape text NOT NULL COLLATE pg_catalog."C",
    entries text NOT NULL COLLATE pg_catalog."C",
    fresh text NOT NULL COLLATE pg_catalog."C",
    rowid bigint NOT NULL
);
ALTER TABLE localeops.sources ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.sources_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.uploads (
    project_id text NOT NULL COLLATE pg_catalog."C",
    blob text NOT NULL COLLATE pg_catalog."C",
    content bytea NOT NULL,
    rowid bigint NOT NULL
);
ALTER TABLE localeops.uploads ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.uploads_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops.usage (
    project_id text NOT NULL COLLATE pg_catalog."C",
    month text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    count bigint NOT NULL,
    rowid bigint NOT NULL
);
ALTER TABLE localeops.usage ALTER COLUMN rowid ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localeops.usage_rowid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE localeops_jobs.archive (
    id uuid NOT NULL,
    name text NOT NULL,
    priority integer NOT NULL,
    data jsonb,
    state localeops_jobs.job_state NOT NULL,
    retry_limit integer NOT NULL,
    retry_count integer NOT NULL,
    retry_delay integer NOT NULL,
    retry_backoff boolean NOT NULL,
    start_after timestamp with time zone NOT NULL,
    started_on timestamp with time zone,
    singleton_key text,
    singleton_on timestamp without time zone,
    expire_in interval NOT NULL,
    created_on timestamp with time zone NOT NULL,
    completed_on timestamp with time zone,
    keep_until timestamp with time zone NOT NULL,
    output jsonb,
    dead_letter text,
    policy text,
    archived_on timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE localeops_jobs.job (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    priority integer DEFAULT 0 NOT NULL,
    data jsonb,
    state localeops_jobs.job_state DEFAULT 'created'::localeops_jobs.job_state NOT NULL,
    retry_limit integer DEFAULT 2 NOT NULL,
    retry_count integer DEFAULT 0 NOT NULL,
    retry_delay integer DEFAULT 0 NOT NULL,
    retry_backoff boolean DEFAULT false NOT NULL,
    start_after timestamp with time zone DEFAULT now() NOT NULL,
    started_on timestamp with time zone,
    singleton_key text,
    singleton_on timestamp without time zone,
    expire_in interval DEFAULT '00:15:00'::interval NOT NULL,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    completed_on timestamp with time zone,
    keep_until timestamp with time zone DEFAULT (now() + '14 days'::interval) NOT NULL,
    output jsonb,
    dead_letter text,
    policy text
)
PARTITION BY LIST (name);
CREATE TABLE localeops_jobs.j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5 (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    priority integer DEFAULT 0 NOT NULL,
    data jsonb,
    state localeops_jobs.job_state DEFAULT 'created'::localeops_jobs.job_state NOT NULL,
    retry_limit integer DEFAULT 2 NOT NULL,
    retry_count integer DEFAULT 0 NOT NULL,
    retry_delay integer DEFAULT 0 NOT NULL,
    retry_backoff boolean DEFAULT false NOT NULL,
    start_after timestamp with time zone DEFAULT now() NOT NULL,
    started_on timestamp with time zone,
    singleton_key text,
    singleton_on timestamp without time zone,
    expire_in interval DEFAULT '00:15:00'::interval NOT NULL,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    completed_on timestamp with time zone,
    keep_until timestamp with time zone DEFAULT (now() + '14 days'::interval) NOT NULL,
    output jsonb,
    dead_letter text,
    policy text,
    CONSTRAINT cjc CHECK ((name = 'jobs'::text))
);
CREATE TABLE localeops_jobs.queue (
    name text NOT NULL,
    policy text,
    retry_limit integer,
    retry_delay integer,
    retry_backoff boolean,
    expire_seconds integer,
    retention_minutes integer,
    dead_letter text,
    partition_name text,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    updated_on timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE localeops_jobs.schedule (
    name text NOT NULL,
    cron text NOT NULL,
    timezone text,
    data jsonb,
    options jsonb,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    updated_on timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE localeops_jobs.subscription (
    event text NOT NULL,
    name text NOT NULL,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    updated_on timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE localeops_jobs.version (
    version integer NOT NULL,
    maintained_on timestamp with time zone,
    cron_on timestamp with time zone,
    monitored_on timestamp with time zone
);
ALTER TABLE ONLY localeops_jobs.job ATTACH PARTITION localeops_jobs.j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5 FOR VALUES IN ('jobs');
ALTER TABLE ONLY localeops.__drizzle_migrations ALTER COLUMN id SET DEFAULT nextval('localeops.__drizzle_migrations_id_seq'::regclass);
INSERT INTO localeops.__drizzle_migrations VALUES (1, '3097f625c1629851af376d45134de180836fcb3ddd99cf3e0a61278f0647728f', 1797752755902);
INSERT INTO localeops.bundles OVERRIDING SYSTEM VALUE VALUES ('proj_local', '268ad489303352116d3a3b9d19590f17', '\x7b2276657273696f6e223a312c2273796e746178223a226931386e657874222c22726f7773223a5b5b22636c6f7365222c22436c6f7365222c2235225d2c5b2268656c70222c2248656c70222c2234225d2c5b226f70656e222c224f70656e222c2234225d2c5b2273617665222c2253617665222c2234225d2c5b227469746c65222c2247617264656e222c2235225d5d7d', 1);
INSERT INTO localeops.bundles OVERRIDING SYSTEM VALUE VALUES ('proj_local', '7841dc0cccd71c34ad425d0a4dfc099f', '\x7b2276657273696f6e223a312c2273796e746178223a226931386e657874222c22726f7773223a5b5b2273617665222c22456e726567697374726572222c2234225d2c5b227469746c65222c224a617264696e222c2235225d5d7d', 2);
INSERT INTO localeops.bundles OVERRIDING SYSTEM VALUE VALUES ('proj_local', '4e4644cd81c5db21780a26cf3bf94861', '\x7b2276657273696f6e223a312c2273796e746178223a226931386e657874222c22726f7773223a5b5b226d61696c222c224772c3bcc39f65222c6e756c6c5d5d7d', 3);
INSERT INTO localeops.credentials OVERRIDING SYSTEM VALUE VALUES ('tok_0b414292bf283ef5', 'proj_local', 'public_key', 'default', 'i18n_pk_ae43db9b851032802e5c1642', '[]', 1797849549728, 1);
INSERT INTO localeops.credentials OVERRIDING SYSTEM VALUE VALUES ('tok_b94766429fde08f3', 'proj_local', 'token', 'dev', 'ebe2119ee94b17fa3823d40327755847cd762ccd74b714ea56c577796d549e48', '["admin"]', 1797849549797, 2);
INSERT INTO localeops.credentials OVERRIDING SYSTEM VALUE VALUES ('tok_e28a1621129e49c3', 'proj_local', 'token', 'dev (command line)', '2c0cec942da030979d80c1e33f901cc79980a346436ddc032c35fcbb58486d3a', '["read","write"]', 1797849553662, 3);
INSERT INTO localeops.credentials OVERRIDING SYSTEM VALUE VALUES ('tok_276c35c9b168dd44', 'proj_local', 'token', 'fixture', '92eaac2dd4db93dcbfb58feb9f5c9bcee8ab9ba82f7ead03f343131f99f510ca', '["admin"]', 1797849553833, 4);
INSERT INTO localeops.draft_entries OVERRIDING SYSTEM VALUE VALUES ('draft_c607071367204bdd', 'prof_c98c4d871ecb9c1f', 'open', 'Ouvrir', 'human', 'pending', 'Open', NULL, 1, 'reviewer', 1797849550954, 1);
INSERT INTO localeops.draft_entries OVERRIDING SYSTEM VALUE VALUES ('draft_c607071367204bdd', 'prof_c98c4d871ecb9c1f', 'close', '⟦Çĺóšé⟧', 'pseudo', 'pending', 'Close', NULL, 1, 'localeops', 1797849550077, 2);
INSERT INTO localeops.draft_entries OVERRIDING SYSTEM VALUE VALUES ('draft_c607071367204bdd', 'prof_c98c4d871ecb9c1f', 'help', '⟦Ĥéĺþ⟧', 'pseudo', 'declined', 'Help', NULL, 1, 'localeops', 1797849550954, 3);
INSERT INTO localeops.drafting OVERRIDING SYSTEM VALUE VALUES ('proj_local', 'prod', 0, '{"prof_c98c4d871ecb9c1f":{"of":"5a5f0575b368d0930126c8487cec641d 3","left":"nothing","retryAt":null}}', 1);
INSERT INTO localeops.drafts OVERRIDING SYSTEM VALUE VALUES ('draft_c607071367204bdd', 'prof_c98c4d871ecb9c1f', 'en:prod', 1, 'submitted', 'localeops', 1797849550077, 1797849550954, 1);
INSERT INTO localeops.feeds OVERRIDING SYSTEM VALUE VALUES ('proj_local', 'prod', 'main', '4dd17118837edf8a81a737e6b8f0a29df988f5b1', '{"source":"en","files":[{"path":"{locale}.json","exclude":[]}],"aliases":{},"ignore":[],"translate":{"provider":"pseudo","model":"claude-sonnet-5-5","limit":5000,"backfill":500,"glossary":[]},"checks":{},"placeholders":[],"publish":"allow-hotfix","previews":false}', '{"locales":["fr"],"families":[{"set":0,"chunk":"index","prefix":"","source":"en.json","targets":{"fr":"fr.json"}}]}', '49d1c4621265aefd8bc859c3290b3261', 'sources_1b230cba2380ae88', '[]', '[]', 1);
INSERT INTO localeops.files OVERRIDING SYSTEM VALUE VALUES ('proj_local', 'prod', 'en.json', 'en', 'index', '[]', '1439aa9e48b178a370d1969f79625b105091c55a', '[]', 1);
INSERT INTO localeops.files OVERRIDING SYSTEM VALUE VALUES ('proj_local', 'prod', 'fr.json', 'fr', 'index', '[]', '577135090c9055a6f48f28c1c97f92eb0e562c44', '[]', 2);
INSERT INTO localeops.history OVERRIDING SYSTEM VALUE VALUES ('prof_f167f99a77be0424', 'title', 'created', 'Garden', 'git', '4dd17118837edf8a81a737e6b8f0a29df988f5b1', 1797849549936, 1);
INSERT INTO localeops.history OVERRIDING SYSTEM VALUE VALUES ('prof_f167f99a77be0424', 'save', 'created', 'Save', 'git', '4dd17118837edf8a81a737e6b8f0a29df988f5b1', 1797849549936, 2);
INSERT INTO localeops.history OVERRIDING SYSTEM VALUE VALUES ('prof_f167f99a77be0424', 'open', 'created', 'Open', 'git', '4dd17118837edf8a81a737e6b8f0a29df988f5b1', 1797849549936, 3);
INSERT INTO localeops.history OVERRIDING SYSTEM VALUE VALUES ('prof_f167f99a77be0424', 'close', 'created', 'Close', 'git', '4dd17118837edf8a81a737e6b8f0a29df988f5b1', 1797849549936, 4);
INSERT INTO localeops.history OVERRIDING SYSTEM VALUE VALUES ('prof_f167f99a77be0424', 'help', 'created', 'Help', 'git', '4dd17118837edf8a81a737e6b8f0a29df988f5b1', 1797849549936, 5);
INSERT INTO localeops.history OVERRIDING SYSTEM VALUE VALUES ('prof_c98c4d871ecb9c1f', 'title', 'created', 'Jardin', 'git', '4dd17118837edf8a81a737e6b8f0a29df988f5b1', 1797849549936, 6);
INSERT INTO localeops.history OVERRIDING SYSTEM VALUE VALUES ('prof_c98c4d871ecb9c1f', 'save', 'created', 'Enregistrer', 'git', '4dd17118837edf8a81a737e6b8f0a29df988f5b1', 1797849549936, 7);
INSERT INTO localeops.history OVERRIDING SYSTEM VALUE VALUES ('prof_c98c4d871ecb9c1f', 'title', 'updated', 'Potager', 'dev', NULL, 1797849550393, 8);
INSERT INTO localeops.history OVERRIDING SYSTEM VALUE VALUES ('prof_c98c4d871ecb9c1f', 'open', 'drafted', 'Ouvrir', 'reviewer', 'e2aea9cac6e90deb33b730fdb6909d4540861eca', 1797849550954, 9);
INSERT INTO localeops.history OVERRIDING SYSTEM VALUE VALUES ('prof_68928eef69d1fa74', 'mail', 'created', 'Grüße', 'dev', NULL, 1797849551173, 10);
INSERT INTO localeops.keys OVERRIDING SYSTEM VALUE VALUES ('prof_f167f99a77be0424', 'title', 'index', 'Garden', 0, NULL, 'en.json', '5', NULL, NULL, NULL, NULL, NULL, 1797849549936, 'git', 1);
INSERT INTO localeops.keys OVERRIDING SYSTEM VALUE VALUES ('prof_f167f99a77be0424', 'save', 'index', 'Save', 0, NULL, 'en.json', '4', NULL, NULL, NULL, NULL, NULL, 1797849549936, 'git', 2);
INSERT INTO localeops.keys OVERRIDING SYSTEM VALUE VALUES ('prof_f167f99a77be0424', 'open', 'index', 'Open', 0, NULL, 'en.json', '4', NULL, NULL, NULL, NULL, NULL, 1797849549936, 'git', 3);
INSERT INTO localeops.keys OVERRIDING SYSTEM VALUE VALUES ('prof_f167f99a77be0424', 'close', 'index', 'Close', 0, NULL, 'en.json', '5', NULL, NULL, NULL, NULL, NULL, 1797849549936, 'git', 4);
INSERT INTO localeops.keys OVERRIDING SYSTEM VALUE VALUES ('prof_f167f99a77be0424', 'help', 'index', 'Help', 0, NULL, 'en.json', '4', NULL, NULL, NULL, NULL, NULL, 1797849549936, 'git', 5);
INSERT INTO localeops.keys OVERRIDING SYSTEM VALUE VALUES ('prof_c98c4d871ecb9c1f', 'title', 'index', 'Potager', 1, 'Jardin', 'fr.json', '5', NULL, NULL, NULL, NULL, NULL, 1797849550393, 'dev', 6);
INSERT INTO localeops.keys OVERRIDING SYSTEM VALUE VALUES ('prof_c98c4d871ecb9c1f', 'save', 'index', 'Enregistrer', 0, NULL, 'fr.json', '4', NULL, NULL, NULL, NULL, NULL, 1797849549936, 'git', 7);
INSERT INTO localeops.keys OVERRIDING SYSTEM VALUE VALUES ('prof_68928eef69d1fa74', 'mail', 'index', 'Grüße', 1, NULL, NULL, NULL, 'A subject', NULL, NULL, '[{"value":"Grüße","release":1}]', NULL, 1797849551173, 'dev', 8);
INSERT INTO localeops.marks OVERRIDING SYSTEM VALUE VALUES ('prof_c98c4d871ecb9c1f', 'help', 'declined', 'A proposal for it was declined.', 0, NULL, 1);
INSERT INTO localeops.notes OVERRIDING SYSTEM VALUE VALUES ('proj_local', 'followed-branch', '"main"', NULL, 1);
INSERT INTO localeops.passes OVERRIDING SYSTEM VALUE VALUES ('sync_2513f54618eeccdb', 'proj_local', '{"branch":"main","environment":"prod","commit":"4dd17118837edf8a81a737e6b8f0a29df988f5b1","applied":"4dd17118837edf8a81a737e6b8f0a29df988f5b1","failure":null,"created":7,"updated":0,"deleted":0,"conflicts":0,"drafted":3,"declined":0,"errors":[],"held":[],"skipped":[],"releases":[{"profile":"en:prod","id":"rel_cd0cff62d08c1062"},{"profile":"fr:prod","id":"rel_9bac15dfb2ec3ac3"}],"proposal":{"branch":"localeops/main","commit":"9f57e0bef077c3ee3d2e16b528afb891bca53939","entries":3,"changed":true}}', 1797849549910, 1797849550253, 1);
INSERT INTO localeops.passes OVERRIDING SYSTEM VALUE VALUES ('sync_9229791f2f1b56d7', 'proj_local', '{"branch":"main","environment":"prod","commit":"4dd17118837edf8a81a737e6b8f0a29df988f5b1","applied":"4dd17118837edf8a81a737e6b8f0a29df988f5b1","failure":null,"created":0,"updated":0,"deleted":0,"conflicts":0,"drafted":0,"declined":0,"errors":[],"held":[],"skipped":[],"releases":[],"proposal":{"branch":"localeops/main","commit":"ace893bc7ee3589ca729987d99c145d4c9208de9","entries":4,"changed":true}}', 1797849550423, 1797849550662, 2);
INSERT INTO localeops.passes OVERRIDING SYSTEM VALUE VALUES ('sync_404121fc6392ea81', 'proj_local', '{"branch":"main","environment":"prod","commit":"4dd17118837edf8a81a737e6b8f0a29df988f5b1","applied":"4dd17118837edf8a81a737e6b8f0a29df988f5b1","failure":null,"created":0,"updated":0,"deleted":0,"conflicts":0,"drafted":0,"declined":1,"errors":[],"held":[],"skipped":[],"releases":[],"proposal":{"branch":"localeops/main","commit":"e2aea9cac6e90deb33b730fdb6909d4540861eca","entries":3,"changed":false}}', 1797849550801, 1797849551100, 3);
INSERT INTO localeops.passes OVERRIDING SYSTEM VALUE VALUES ('sync_2bc9f0d8da7866f8', 'proj_local', '{"branch":"main","environment":"prod","commit":"4dd17118837edf8a81a737e6b8f0a29df988f5b1","applied":"4dd17118837edf8a81a737e6b8f0a29df988f5b1","failure":null,"created":0,"updated":0,"deleted":0,"conflicts":0,"drafted":0,"declined":0,"errors":[],"held":[],"skipped":[],"releases":[],"proposal":{"branch":"localeops/main","commit":"e2aea9cac6e90deb33b730fdb6909d4540861eca","entries":3,"changed":false}}', 1797849554059, 1797849554215, 4);
INSERT INTO localeops.profiles OVERRIDING SYSTEM VALUE VALUES ('prof_f167f99a77be0424', 'proj_local', 'en:prod', 'en', 'prod', '[]', 5, 1, 'rel_cd0cff62d08c1062', 1, 0, 1797849549936, 1797849549936, 1);
INSERT INTO localeops.profiles OVERRIDING SYSTEM VALUE VALUES ('prof_c98c4d871ecb9c1f', 'proj_local', 'fr:prod', 'fr', 'prod', '[]', 2, 3, 'rel_9bac15dfb2ec3ac3', 1, 0, 1797849549936, 1797849549936, 2);
INSERT INTO localeops.profiles OVERRIDING SYSTEM VALUE VALUES ('prof_68928eef69d1fa74', 'proj_local', 'de:staging', 'de', 'staging', '[]', 1, 2, 'rel_ff2928cda8707ede', 1, 0, 1797849551191, 1797849551154, 3);
INSERT INTO localeops.projects OVERRIDING SYSTEM VALUE VALUES ('proj_local', 'local', NULL, 26, 1797849549727, 1);
INSERT INTO localeops.proposals OVERRIDING SYSTEM VALUE VALUES ('proj_local', 'localeops/main', '{"commit":"e2aea9cac6e90deb33b730fdb6909d4540861eca","base":"4dd17118837edf8a81a737e6b8f0a29df988f5b1","shared":true,"lines":[{"locale":"fr","key":"title","path":"fr.json","value":"Potager"},{"locale":"fr","key":"open","path":"fr.json","value":"Ouvrir"},{"locale":"fr","key":"close","path":"fr.json","value":"⟦Çĺóšé⟧"}],"files":{"fr.json":{"blob":"16dff387f0ef5ed74180ca0f9a226e48d5d5085a","madeFrom":null,"byPerson":true}},"serves":"12b089f3dec9a13c4fd3c95c69cd44f9","skipped":[]}', NULL, 1);
INSERT INTO localeops.releases OVERRIDING SYSTEM VALUE VALUES ('rel_cd0cff62d08c1062', 'prof_f167f99a77be0424', 1, '4dd17118837edf8a81a737e6b8f0a29df988f5b1', '[["index","268ad489303352116d3a3b9d19590f17"]]', 'git', 1797849549936, 1);
INSERT INTO localeops.releases OVERRIDING SYSTEM VALUE VALUES ('rel_9bac15dfb2ec3ac3', 'prof_c98c4d871ecb9c1f', 1, '4dd17118837edf8a81a737e6b8f0a29df988f5b1', '[["index","7841dc0cccd71c34ad425d0a4dfc099f"]]', 'git', 1797849549936, 2);
INSERT INTO localeops.releases OVERRIDING SYSTEM VALUE VALUES ('rel_ff2928cda8707ede', 'prof_68928eef69d1fa74', 1, NULL, '[["index","4e4644cd81c5db21780a26cf3bf94861"]]', 'dev', 1797849551191, 3);
INSERT INTO localeops.server_notes OVERRIDING SYSTEM VALUE VALUES ('session:1c620dc4cf636a526e9d753670a4d116e48664291fc1e85a8591c946a885a738', '{"version":1,"iv":"Nj/fVUWp1QdvlRv5","tag":"kHRllts8vJ/1ya9ZIq1j/A==","data":"LYM8kwdUgXkybhq+328qLPlbSDKMOyIuy4DKdhlW7F7MmUsOFw7oRn9XPjCB+djVfMVF1yBc0j2mMZdUju6Klshc3ujHmEwrOkZ5yROjLFokL3HSwUWiyWMhQKSuLNMQPZA6JxvTLhtTkMTLibgrucBSS5w="}', 1800441551682, 1);
INSERT INTO localeops.sources OVERRIDING SYSTEM VALUE VALUES ('proj_local', 'prod', 'en.json', 'en', 'index', '[]', '', 'i18next', '{"layout":"tree","rooted":false}', '[{"key":"title","segments":["title"],"value":"Garden","line":2},{"key":"save","segments":["save"],"value":"Save","line":3},{"key":"open","segments":["open"],"value":"Open","line":4},{"key":"close","segments":["close"],"value":"Close","line":5},{"key":"help","segments":["help"],"value":"Help","line":6}]', '[]', 1);
INSERT INTO localeops_jobs.j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5 VALUES ('024a2d6e-56c2-ee4b-b573-465c99613ba0', 'jobs', -1, '{"json": "[\"waiting\",{\"key\":\"waiting\"}]", "version": 1, "failures": 0}', 'created', 2, 0, 0, false, '1970-01-01 00:00:00.005+00', NULL, 'a', NULL, '00:15:00', '2026-12-21 10:39:21.766738+00', NULL, '1970-01-15 00:00:00.005+00', NULL, NULL, 'singleton');
INSERT INTO localeops_jobs.j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5 VALUES ('d7f3faf9-645f-4012-ab49-fe08ac162658', 'jobs', 0, '{"json": "[\"running\",{\"key\":\"running\"}]", "version": 1, "failures": 0}', 'active', 2, 0, 0, false, '1970-01-01 00:00:00.005+00', '1970-01-01 00:00:00.01+00', 'a', NULL, '00:00:00.01', '2026-12-21 10:39:21.766738+00', NULL, '1970-01-15 00:00:00.005+00', NULL, NULL, 'singleton');
INSERT INTO localeops_jobs.j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5 VALUES ('37f7e711-80c2-266b-e038-e4db99451ca7', 'jobs', 0, '{"json": "[\"later\",{\"text\":\"é\\u0000\"}]", "version": 1, "failures": 0}', 'created', 2, 0, 0, false, '1970-01-01 00:00:05+00', NULL, 'b', NULL, '00:15:00', '2026-12-21 10:39:21.794063+00', NULL, '1970-01-15 00:00:05+00', NULL, NULL, 'singleton');
INSERT INTO localeops_jobs.queue VALUES ('jobs', 'singleton', NULL, NULL, NULL, NULL, NULL, NULL, 'j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5', '2026-12-21 10:39:21.718634+00', '2026-12-21 10:39:21.718634+00');
INSERT INTO localeops_jobs.version VALUES (24, NULL, NULL, NULL);
SELECT pg_catalog.setval('localeops.__drizzle_migrations_id_seq', 1, true);
SELECT pg_catalog.setval('localeops.bundles_rowid_seq', 3, true);
SELECT pg_catalog.setval('localeops.conflicts_rowid_seq', 1, false);
SELECT pg_catalog.setval('localeops.credentials_rowid_seq', 4, true);
SELECT pg_catalog.setval('localeops.draft_entries_rowid_seq', 3, true);
SELECT pg_catalog.setval('localeops.drafting_rowid_seq', 1, true);
SELECT pg_catalog.setval('localeops.drafts_rowid_seq', 1, true);
SELECT pg_catalog.setval('localeops.feeds_rowid_seq', 1, true);
SELECT pg_catalog.setval('localeops.files_rowid_seq', 2, true);
SELECT pg_catalog.setval('localeops.history_rowid_seq', 10, true);
SELECT pg_catalog.setval('localeops.keys_rowid_seq', 8, true);
SELECT pg_catalog.setval('localeops.marks_rowid_seq', 1, true);
SELECT pg_catalog.setval('localeops.notes_rowid_seq', 1, true);
SELECT pg_catalog.setval('localeops.passes_rowid_seq', 4, true);
SELECT pg_catalog.setval('localeops.profiles_rowid_seq', 3, true);
SELECT pg_catalog.setval('localeops.projects_rowid_seq', 1, true);
SELECT pg_catalog.setval('localeops.proposals_rowid_seq', 1, true);
SELECT pg_catalog.setval('localeops.releases_rowid_seq', 3, true);
SELECT pg_catalog.setval('localeops.repository_links_rowid_seq', 1, false);
SELECT pg_catalog.setval('localeops.server_notes_rowid_seq', 1, true);
SELECT pg_catalog.setval('localeops.sources_rowid_seq', 1, true);
SELECT pg_catalog.setval('localeops.uploads_rowid_seq', 1, false);
SELECT pg_catalog.setval('localeops.usage_rowid_seq', 1, false);
ALTER TABLE ONLY localeops.__drizzle_migrations
    ADD CONSTRAINT __drizzle_migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY localeops.bundles
    ADD CONSTRAINT bundles_pkey PRIMARY KEY (rowid);
ALTER TABLE ONLY localeops.conflicts
    ADD CONSTRAINT conflicts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY localeops.credentials
    ADD CONSTRAINT credentials_lookup_unique UNIQUE (lookup);
ALTER TABLE ONLY localeops.credentials
    ADD CONSTRAINT credentials_pkey PRIMARY KEY (id);
ALTER TABLE ONLY localeops.draft_entries
    ADD CONSTRAINT draft_entries_pkey PRIMARY KEY (rowid);
ALTER TABLE ONLY localeops.drafting
    ADD CONSTRAINT drafting_pkey PRIMARY KEY (rowid);
ALTER TABLE ONLY localeops.drafts
    ADD CONSTRAINT drafts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY localeops.feeds
    ADD CONSTRAINT feeds_pkey PRIMARY KEY (rowid);
ALTER TABLE ONLY localeops.files
    ADD CONSTRAINT files_pkey PRIMARY KEY (rowid);
ALTER TABLE ONLY localeops.history
    ADD CONSTRAINT history_pkey PRIMARY KEY (rowid);
ALTER TABLE ONLY localeops.keys
    ADD CONSTRAINT keys_pkey PRIMARY KEY (rowid);
ALTER TABLE ONLY localeops.marks
    ADD CONSTRAINT marks_pkey PRIMARY KEY (rowid);
ALTER TABLE ONLY localeops.notes
    ADD CONSTRAINT notes_pkey PRIMARY KEY (rowid);
ALTER TABLE ONLY localeops.passes
    ADD CONSTRAINT passes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY localeops.profiles
    ADD CONSTRAINT profiles_pkey PRIMARY KEY (id);
ALTER TABLE ONLY localeops.projects
    ADD CONSTRAINT projects_pkey PRIMARY KEY (id);
ALTER TABLE ONLY localeops.projects
    ADD CONSTRAINT projects_repo_id_unique UNIQUE (repo_id);
ALTER TABLE ONLY localeops.proposals
    ADD CONSTRAINT proposals_pkey PRIMARY KEY (rowid);
ALTER TABLE ONLY localeops.releases
    ADD CONSTRAINT releases_pkey PRIMARY KEY (id);
ALTER TABLE ONLY localeops.repository_links
    ADD CONSTRAINT repository_links_pkey PRIMARY KEY (repo_id);
ALTER TABLE ONLY localeops.repository_links
    ADD CONSTRAINT repository_links_project_id_unique UNIQUE (project_id);
ALTER TABLE ONLY localeops.server_notes
    ADD CONSTRAINT server_notes_pkey PRIMARY KEY (rowid);
ALTER TABLE ONLY localeops.sources
    ADD CONSTRAINT sources_pkey PRIMARY KEY (rowid);
ALTER TABLE ONLY localeops.uploads
    ADD CONSTRAINT uploads_pkey PRIMARY KEY (rowid);
ALTER TABLE ONLY localeops.usage
    ADD CONSTRAINT usage_pkey PRIMARY KEY (rowid);
ALTER TABLE ONLY localeops_jobs.archive
    ADD CONSTRAINT archive_pkey PRIMARY KEY (name, id);
ALTER TABLE ONLY localeops_jobs.job
    ADD CONSTRAINT job_pkey PRIMARY KEY (name, id);
ALTER TABLE ONLY localeops_jobs.j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5
    ADD CONSTRAINT j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5_pkey PRIMARY KEY (name, id);
ALTER TABLE ONLY localeops_jobs.queue
    ADD CONSTRAINT queue_pkey PRIMARY KEY (name);
ALTER TABLE ONLY localeops_jobs.schedule
    ADD CONSTRAINT schedule_pkey PRIMARY KEY (name);
ALTER TABLE ONLY localeops_jobs.subscription
    ADD CONSTRAINT subscription_pkey PRIMARY KEY (event, name);
ALTER TABLE ONLY localeops_jobs.version
    ADD CONSTRAINT version_pkey PRIMARY KEY (version);
CREATE UNIQUE INDEX bundles_identity ON localeops.bundles USING btree (project_id, hash);
CREATE INDEX conflicts_profile ON localeops.conflicts USING btree (profile_id);
CREATE INDEX credentials_project ON localeops.credentials USING btree (project_id);
CREATE INDEX draft_entries_corrections ON localeops.draft_entries USING btree (profile_id) WHERE (replaced IS NOT NULL);
CREATE UNIQUE INDEX draft_entries_identity ON localeops.draft_entries USING btree (draft_id, localeops.indexed(key));
CREATE UNIQUE INDEX drafting_identity ON localeops.drafting USING btree (project_id, localeops.indexed(environment));
CREATE INDEX drafts_profile ON localeops.drafts USING btree (profile_id, status);
CREATE UNIQUE INDEX feeds_identity ON localeops.feeds USING btree (project_id, localeops.indexed(environment));
CREATE UNIQUE INDEX files_identity ON localeops.files USING btree (project_id, localeops.indexed(environment), localeops.indexed(path));
CREATE INDEX history_key ON localeops.history USING btree (profile_id, localeops.indexed(key));
CREATE INDEX keys_edited ON localeops.keys USING btree (profile_id) WHERE (edited = 1);
CREATE UNIQUE INDEX keys_identity ON localeops.keys USING btree (profile_id, localeops.indexed(key));
CREATE UNIQUE INDEX marks_identity ON localeops.marks USING btree (profile_id, localeops.indexed(unit));
CREATE UNIQUE INDEX notes_identity ON localeops.notes USING btree (project_id, localeops.indexed(name));
CREATE INDEX passes_project ON localeops.passes USING btree (project_id, started_at);
CREATE UNIQUE INDEX profiles_name ON localeops.profiles USING btree (project_id, localeops.indexed(name));
CREATE UNIQUE INDEX proposals_identity ON localeops.proposals USING btree (project_id, localeops.indexed(branch));
CREATE UNIQUE INDEX releases_number ON localeops.releases USING btree (profile_id, number);
CREATE INDEX server_notes_expiry ON localeops.server_notes USING btree (expires_at);
CREATE UNIQUE INDEX server_notes_identity ON localeops.server_notes USING btree (localeops.indexed(name));
CREATE UNIQUE INDEX sources_identity ON localeops.sources USING btree (project_id, localeops.indexed(environment), localeops.indexed(path));
CREATE UNIQUE INDEX uploads_identity ON localeops.uploads USING btree (project_id, blob);
CREATE UNIQUE INDEX usage_identity ON localeops.usage USING btree (project_id, month, kind, localeops.indexed(name));
CREATE INDEX archive_i1 ON localeops_jobs.archive USING btree (archived_on);
CREATE UNIQUE INDEX j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5_i1 ON localeops_jobs.j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5 USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state = 'created'::localeops_jobs.job_state) AND (policy = 'short'::text));
CREATE UNIQUE INDEX j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5_i2 ON localeops_jobs.j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5 USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state = 'active'::localeops_jobs.job_state) AND (policy = 'singleton'::text));
CREATE UNIQUE INDEX j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5_i3 ON localeops_jobs.j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5 USING btree (name, state, COALESCE(singleton_key, ''::text)) WHERE ((state <= 'active'::localeops_jobs.job_state) AND (policy = 'stately'::text));
CREATE UNIQUE INDEX j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5_i4 ON localeops_jobs.j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5 USING btree (name, singleton_on, COALESCE(singleton_key, ''::text)) WHERE ((state <> 'cancelled'::localeops_jobs.job_state) AND (singleton_on IS NOT NULL));
CREATE INDEX j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5_i5 ON localeops_jobs.j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5 USING btree (name, start_after) INCLUDE (priority, created_on, id) WHERE (state < 'active'::localeops_jobs.job_state);
ALTER INDEX localeops_jobs.job_pkey ATTACH PARTITION localeops_jobs.j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5_pkey;
ALTER TABLE ONLY localeops.bundles
    ADD CONSTRAINT bundles_project_id_projects_id_fk FOREIGN KEY (project_id) REFERENCES localeops.projects(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.conflicts
    ADD CONSTRAINT conflicts_profile_id_profiles_id_fk FOREIGN KEY (profile_id) REFERENCES localeops.profiles(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.credentials
    ADD CONSTRAINT credentials_project_id_projects_id_fk FOREIGN KEY (project_id) REFERENCES localeops.projects(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.draft_entries
    ADD CONSTRAINT draft_entries_draft_id_drafts_id_fk FOREIGN KEY (draft_id) REFERENCES localeops.drafts(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.drafting
    ADD CONSTRAINT drafting_project_id_projects_id_fk FOREIGN KEY (project_id) REFERENCES localeops.projects(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.drafts
    ADD CONSTRAINT drafts_profile_id_profiles_id_fk FOREIGN KEY (profile_id) REFERENCES localeops.profiles(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.feeds
    ADD CONSTRAINT feeds_project_id_projects_id_fk FOREIGN KEY (project_id) REFERENCES localeops.projects(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.files
    ADD CONSTRAINT files_project_id_projects_id_fk FOREIGN KEY (project_id) REFERENCES localeops.projects(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.history
    ADD CONSTRAINT history_profile_id_profiles_id_fk FOREIGN KEY (profile_id) REFERENCES localeops.profiles(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.keys
    ADD CONSTRAINT keys_profile_id_profiles_id_fk FOREIGN KEY (profile_id) REFERENCES localeops.profiles(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.marks
    ADD CONSTRAINT marks_profile_id_profiles_id_fk FOREIGN KEY (profile_id) REFERENCES localeops.profiles(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.notes
    ADD CONSTRAINT notes_project_id_projects_id_fk FOREIGN KEY (project_id) REFERENCES localeops.projects(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.passes
    ADD CONSTRAINT passes_project_id_projects_id_fk FOREIGN KEY (project_id) REFERENCES localeops.projects(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.profiles
    ADD CONSTRAINT profiles_project_id_projects_id_fk FOREIGN KEY (project_id) REFERENCES localeops.projects(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.proposals
    ADD CONSTRAINT proposals_project_id_projects_id_fk FOREIGN KEY (project_id) REFERENCES localeops.projects(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.releases
    ADD CONSTRAINT releases_profile_id_profiles_id_fk FOREIGN KEY (profile_id) REFERENCES localeops.profiles(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.sources
    ADD CONSTRAINT sources_project_id_projects_id_fk FOREIGN KEY (project_id) REFERENCES localeops.projects(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.uploads
    ADD CONSTRAINT uploads_project_id_projects_id_fk FOREIGN KEY (project_id) REFERENCES localeops.projects(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops.usage
    ADD CONSTRAINT usage_project_id_projects_id_fk FOREIGN KEY (project_id) REFERENCES localeops.projects(id) ON DELETE CASCADE;
ALTER TABLE ONLY localeops_jobs.j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5
    ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES localeops_jobs.queue(name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY localeops_jobs.j54c379fa714714243ddb008a3ebcf2c13b227ef8b6477c7babc2aeb5
    ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES localeops_jobs.queue(name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY localeops_jobs.queue
    ADD CONSTRAINT queue_dead_letter_fkey FOREIGN KEY (dead_letter) REFERENCES localeops_jobs.queue(name);
ALTER TABLE ONLY localeops_jobs.schedule
    ADD CONSTRAINT schedule_name_fkey FOREIGN KEY (name) REFERENCES localeops_jobs.queue(name) ON DELETE CASCADE;
ALTER TABLE ONLY localeops_jobs.subscription
    ADD CONSTRAINT subscription_name_fkey FOREIGN KEY (name) REFERENCES localeops_jobs.queue(name) ON DELETE CASCADE;
