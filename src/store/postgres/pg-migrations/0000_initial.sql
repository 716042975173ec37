-- Short text as it is, and long text as its hash, padded to a length that no short text has.
CREATE FUNCTION "localeops"."indexed"(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
	SELECT CASE WHEN octet_length($1) < 500 THEN $1
		ELSE rpad(encode(sha256(decode(replace($1, chr(92), chr(92) || chr(92)), 'escape')), 'hex'), 500) END
$$;
--> statement-breakpoint
CREATE TABLE "localeops"."bundles" (
	"project_id" text collate "C" NOT NULL,
	"hash" text collate "C" NOT NULL,
	"content" "bytea" NOT NULL,
	"rowid" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."bundles_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."conflicts" (
	"id" text collate "C" PRIMARY KEY NOT NULL,
	"profile_id" text collate "C" NOT NULL,
	"key" text collate "C" NOT NULL,
	"chunk" text collate "C" NOT NULL,
	"base" text collate "C",
	"git" text collate "C",
	"hosted" text collate "C",
	"commit_id" text collate "C" NOT NULL,
	"status" text collate "C" NOT NULL,
	"created_at" bigint NOT NULL,
	"rowid" bigint GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."conflicts_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."credentials" (
	"id" text collate "C" PRIMARY KEY NOT NULL,
	"project_id" text collate "C" NOT NULL,
	"kind" text collate "C" NOT NULL,
	"name" text collate "C" NOT NULL,
	"lookup" text collate "C" NOT NULL,
	"scopes" text collate "C" NOT NULL,
	"created_at" bigint NOT NULL,
	"rowid" bigint GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."credentials_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	CONSTRAINT "credentials_lookup_unique" UNIQUE("lookup")
);
--> statement-breakpoint
CREATE TABLE "localeops"."drafting" (
	"project_id" text collate "C" NOT NULL,
	"environment" text collate "C" NOT NULL,
	"backfill_paused" bigint NOT NULL,
	"scans" text collate "C" NOT NULL,
	"rowid" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."drafting_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."drafts" (
	"id" text collate "C" PRIMARY KEY NOT NULL,
	"profile_id" text collate "C" NOT NULL,
	"source" text collate "C" NOT NULL,
	"automatic" bigint NOT NULL,
	"status" text collate "C" NOT NULL,
	"created_by" text collate "C" NOT NULL,
	"created_at" bigint NOT NULL,
	"updated_at" bigint NOT NULL,
	"rowid" bigint GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."drafts_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."draft_entries" (
	"draft_id" text collate "C" NOT NULL,
	"profile_id" text collate "C" NOT NULL,
	"key" text collate "C" NOT NULL,
	"value" text collate "C",
	"origin" text collate "C" NOT NULL,
	"status" text collate "C" NOT NULL,
	"source_text" text collate "C",
	"replaced" text collate "C",
	"backfill" bigint NOT NULL,
	"author" text collate "C" NOT NULL,
	"updated_at" bigint NOT NULL,
	"rowid" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."draft_entries_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."feeds" (
	"project_id" text collate "C" NOT NULL,
	"environment" text collate "C" NOT NULL,
	"branch" text collate "C" NOT NULL,
	"commit_id" text collate "C" NOT NULL,
	"config" text collate "C" NOT NULL,
	"layout" text collate "C" NOT NULL,
	"rules" text collate "C" NOT NULL,
	"sources_version" text collate "C" NOT NULL,
	"errors" text collate "C" NOT NULL,
	"held" text collate "C" NOT NULL,
	"rowid" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."feeds_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."files" (
	"project_id" text collate "C" NOT NULL,
	"environment" text collate "C" NOT NULL,
	"path" text collate "C" NOT NULL,
	"locale" text collate "C" NOT NULL,
	"chunk" text collate "C" NOT NULL,
	"held" text collate "C" NOT NULL,
	"blob" text collate "C",
	"errors" text collate "C" NOT NULL,
	"rowid" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."files_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."history" (
	"profile_id" text collate "C" NOT NULL,
	"key" text collate "C" NOT NULL,
	"action" text collate "C" NOT NULL,
	"value" text collate "C",
	"author" text collate "C" NOT NULL,
	"commit_id" text collate "C",
	"at" bigint NOT NULL,
	"rowid" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."history_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."keys" (
	"profile_id" text collate "C" NOT NULL,
	"key" text collate "C" NOT NULL,
	"chunk" text collate "C" NOT NULL,
	"value" text collate "C",
	"edited" bigint NOT NULL,
	"base" text collate "C",
	"file" text collate "C",
	"place" text collate "C",
	"description" text collate "C",
	"stale_from" text collate "C",
	"base_stale_from" text collate "C",
	"hotfixes" text collate "C",
	"withheld" text collate "C",
	"updated_at" bigint NOT NULL,
	"updated_by" text collate "C" NOT NULL,
	"rowid" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."keys_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."repository_links" (
	"repo_id" bigint PRIMARY KEY NOT NULL,
	"project_id" text collate "C",
	"installation_id" bigint NOT NULL,
	"owner_id" bigint NOT NULL,
	"owner" text collate "C" NOT NULL,
	"name" text collate "C" NOT NULL,
	"url" text collate "C" NOT NULL,
	"status" text collate "C" NOT NULL,
	"rowid" bigint GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."repository_links_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	CONSTRAINT "repository_links_project_id_unique" UNIQUE("project_id")
);
--> statement-breakpoint
CREATE TABLE "localeops"."marks" (
	"profile_id" text collate "C" NOT NULL,
	"unit" text collate "C" NOT NULL,
	"kind" text collate "C" NOT NULL,
	"reason" text collate "C" NOT NULL,
	"attempts" bigint NOT NULL,
	"retry_at" bigint,
	"rowid" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."marks_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."notes" (
	"project_id" text collate "C" NOT NULL,
	"name" text collate "C" NOT NULL,
	"value" text collate "C" NOT NULL,
	"expires_at" bigint,
	"rowid" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."notes_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."passes" (
	"id" text collate "C" PRIMARY KEY NOT NULL,
	"project_id" text collate "C" NOT NULL,
	"report" text collate "C" NOT NULL,
	"started_at" bigint NOT NULL,
	"ended_at" bigint NOT NULL,
	"rowid" bigint GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."passes_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."profiles" (
	"id" text collate "C" PRIMARY KEY NOT NULL,
	"project_id" text collate "C" NOT NULL,
	"name" text collate "C" NOT NULL,
	"locale" text collate "C" NOT NULL,
	"environment" text collate "C" NOT NULL,
	"chunks" text collate "C" NOT NULL,
	"key_count" bigint NOT NULL,
	"revision" bigint NOT NULL,
	"live_release" text collate "C",
	"release_count" bigint NOT NULL,
	"pinned" bigint NOT NULL,
	"published_at" bigint,
	"created_at" bigint NOT NULL,
	"rowid" bigint GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."profiles_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."projects" (
	"id" text collate "C" PRIMARY KEY NOT NULL,
	"name" text collate "C" NOT NULL,
	"repo_id" bigint,
	"revision" bigint DEFAULT 0 NOT NULL,
	"created_at" bigint NOT NULL,
	"rowid" bigint GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."projects_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	CONSTRAINT "projects_repo_id_unique" UNIQUE("repo_id")
);
--> statement-breakpoint
CREATE TABLE "localeops"."proposals" (
	"project_id" text collate "C" NOT NULL,
	"branch" text collate "C" NOT NULL,
	"current" text collate "C",
	"next" text collate "C",
	"rowid" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."proposals_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."releases" (
	"id" text collate "C" PRIMARY KEY NOT NULL,
	"profile_id" text collate "C" NOT NULL,
	"number" bigint NOT NULL,
	"commit_id" text collate "C",
	"chunks" text collate "C" NOT NULL,
	"created_by" text collate "C" NOT NULL,
	"created_at" bigint NOT NULL,
	"rowid" bigint GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."releases_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."server_notes" (
	"name" text collate "C" NOT NULL,
	"value" text collate "C" NOT NULL,
	"expires_at" bigint,
	"rowid" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."server_notes_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."sources" (
	"project_id" text collate "C" NOT NULL,
	"environment" text collate "C" NOT NULL,
	"path" text collate "C" NOT NULL,
	"locale" text collate "C" NOT NULL,
	"chunk" text collate "C" NOT NULL,
	"held" text collate "C" NOT NULL,
	"prefix" text collate "C" NOT NULL,
	"syntax" text collate "C" NOT NULL,
	"shape" text collate "C" NOT NULL,
	"entries" text collate "C" NOT NULL,
	"fresh" text collate "C" NOT NULL,
	"rowid" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."sources_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."uploads" (
	"project_id" text collate "C" NOT NULL,
	"blob" text collate "C" NOT NULL,
	"content" "bytea" NOT NULL,
	"rowid" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."uploads_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
CREATE TABLE "localeops"."usage" (
	"project_id" text collate "C" NOT NULL,
	"month" text collate "C" NOT NULL,
	"kind" text collate "C" NOT NULL,
	"name" text collate "C" NOT NULL,
	"count" bigint NOT NULL,
	"rowid" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."usage_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
ALTER TABLE "localeops"."bundles" ADD CONSTRAINT "bundles_project_id_projects_id_fk" FOREIGN KEY ("project_id") REFERENCES "localeops"."projects"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."conflicts" ADD CONSTRAINT "conflicts_profile_id_profiles_id_fk" FOREIGN KEY ("profile_id") REFERENCES "localeops"."profiles"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."credentials" ADD CONSTRAINT "credentials_project_id_projects_id_fk" FOREIGN KEY ("project_id") REFERENCES "localeops"."projects"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."drafting" ADD CONSTRAINT "drafting_project_id_projects_id_fk" FOREIGN KEY ("project_id") REFERENCES "localeops"."projects"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."drafts" ADD CONSTRAINT "drafts_profile_id_profiles_id_fk" FOREIGN KEY ("profile_id") REFERENCES "localeops"."profiles"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."draft_entries" ADD CONSTRAINT "draft_entries_draft_id_drafts_id_fk" FOREIGN KEY ("draft_id") REFERENCES "localeops"."drafts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."feeds" ADD CONSTRAINT "feeds_project_id_projects_id_fk" FOREIGN KEY ("project_id") REFERENCES "localeops"."projects"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."files" ADD CONSTRAINT "files_project_id_projects_id_fk" FOREIGN KEY ("project_id") REFERENCES "localeops"."projects"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."history" ADD CONSTRAINT "history_profile_id_profiles_id_fk" FOREIGN KEY ("profile_id") REFERENCES "localeops"."profiles"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."keys" ADD CONSTRAINT "keys_profile_id_profiles_id_fk" FOREIGN KEY ("profile_id") REFERENCES "localeops"."profiles"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."marks" ADD CONSTRAINT "marks_profile_id_profiles_id_fk" FOREIGN KEY ("profile_id") REFERENCES "localeops"."profiles"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."notes" ADD CONSTRAINT "notes_project_id_projects_id_fk" FOREIGN KEY ("project_id") REFERENCES "localeops"."projects"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."passes" ADD CONSTRAINT "passes_project_id_projects_id_fk" FOREIGN KEY ("project_id") REFERENCES "localeops"."projects"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."profiles" ADD CONSTRAINT "profiles_project_id_projects_id_fk" FOREIGN KEY ("project_id") REFERENCES "localeops"."projects"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."proposals" ADD CONSTRAINT "proposals_project_id_projects_id_fk" FOREIGN KEY ("project_id") REFERENCES "localeops"."projects"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."releases" ADD CONSTRAINT "releases_profile_id_profiles_id_fk" FOREIGN KEY ("profile_id") REFERENCES "localeops"."profiles"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."sources" ADD CONSTRAINT "sources_project_id_projects_id_fk" FOREIGN KEY ("project_id") REFERENCES "localeops"."projects"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."uploads" ADD CONSTRAINT "uploads_project_id_projects_id_fk" FOREIGN KEY ("project_id") REFERENCES "localeops"."projects"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "localeops"."usage" ADD CONSTRAINT "usage_project_id_projects_id_fk" FOREIGN KEY ("project_id") REFERENCES "localeops"."projects"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "bundles_identity" ON "localeops"."bundles" USING btree ("project_id","hash");--> statement-breakpoint
CREATE INDEX "conflicts_profile" ON "localeops"."conflicts" USING btree ("profile_id");--> statement-breakpoint
CREATE INDEX "credentials_project" ON "localeops"."credentials" USING btree ("project_id");--> statement-breakpoint
CREATE UNIQUE INDEX "drafting_identity" ON "localeops"."drafting" USING btree ("project_id",indexed("environment"));--> statement-breakpoint
CREATE INDEX "drafts_profile" ON "localeops"."drafts" USING btree ("profile_id","status");--> statement-breakpoint
CREATE UNIQUE INDEX "draft_entries_identity" ON "localeops"."draft_entries" USING btree ("draft_id",indexed("key"));--> statement-breakpoint
CREATE INDEX "draft_entries_corrections" ON "localeops"."draft_entries" USING btree ("profile_id") WHERE replaced is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "feeds_identity" ON "localeops"."feeds" USING btree ("project_id",indexed("environment"));--> statement-breakpoint
CREATE UNIQUE INDEX "files_identity" ON "localeops"."files" USING btree ("project_id",indexed("environment"),indexed("path"));--> statement-breakpoint
CREATE INDEX "history_key" ON "localeops"."history" USING btree ("profile_id",indexed("key"));--> statement-breakpoint
CREATE UNIQUE INDEX "keys_identity" ON "localeops"."keys" USING btree ("profile_id",indexed("key"));--> statement-breakpoint
CREATE INDEX "keys_edited" ON "localeops"."keys" USING btree ("profile_id") WHERE edited = 1;--> statement-breakpoint
CREATE UNIQUE INDEX "marks_identity" ON "localeops"."marks" USING btree ("profile_id",indexed("unit"));--> statement-breakpoint
CREATE UNIQUE INDEX "notes_identity" ON "localeops"."notes" USING btree ("project_id",indexed("name"));--> statement-breakpoint
CREATE INDEX "passes_project" ON "localeops"."passes" USING btree ("project_id","started_at");--> statement-breakpoint
CREATE UNIQUE INDEX "profiles_name" ON "localeops"."profiles" USING btree ("project_id",indexed("name"));--> statement-breakpoint
CREATE UNIQUE INDEX "proposals_identity" ON "localeops"."proposals" USING btree ("project_id",indexed("branch"));--> statement-breakpoint
CREATE UNIQUE INDEX "releases_number" ON "localeops"."releases" USING btree ("profile_id","number");--> statement-breakpoint
CREATE UNIQUE INDEX "server_notes_identity" ON "localeops"."server_notes" USING btree (indexed("name"));--> statement-breakpoint
CREATE INDEX "server_notes_expiry" ON "localeops"."server_notes" USING btree ("expires_at");--> statement-breakpoint
CREATE UNIQUE INDEX "sources_identity" ON "localeops"."sources" USING btree ("project_id",indexed("environment"),indexed("path"));--> statement-breakpoint
CREATE UNIQUE INDEX "uploads_identity" ON "localeops"."uploads" USING btree ("project_id","blob");--> statement-breakpoint
CREATE UNIQUE INDEX "usage_identity" ON "localeops"."usage" USING btree ("project_id","month","kind",indexed("name"));