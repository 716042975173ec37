CREATE TABLE `bundles` (
	`project_id` text NOT NULL,
	`hash` text NOT NULL,
	`content` blob NOT NULL,
	PRIMARY KEY(`project_id`, `hash`),
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `conflicts` (
	`id` text PRIMARY KEY NOT NULL,
	`profile_id` text NOT NULL,
	`key` text NOT NULL,
	`chunk` text NOT NULL,
	`base` text,
	`git` text,
	`hosted` text,
	`commit_id` text NOT NULL,
	`status` text NOT NULL,
	`created_at` integer NOT NULL,
	FOREIGN KEY (`profile_id`) REFERENCES `profiles`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `conflicts_profile` ON `conflicts` (`profile_id`);--> statement-breakpoint
CREATE TABLE `credentials` (
	`id` text PRIMARY KEY NOT NULL,
	`project_id` text NOT NULL,
	`kind` text NOT NULL,
	`name` text NOT NULL,
	`lookup` text NOT NULL,
	`scopes` text NOT NULL,
	`created_at` integer NOT NULL,
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE UNIQUE INDEX `credentials_lookup_unique` ON `credentials` (`lookup`);--> statement-breakpoint
CREATE INDEX `credentials_project` ON `credentials` (`project_id`);--> statement-breakpoint
CREATE TABLE `drafting` (
	`project_id` text NOT NULL,
	`environment` text NOT NULL,
	`backfill_paused` integer NOT NULL,
	`scans` text NOT NULL,
	PRIMARY KEY(`project_id`, `environment`),
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `drafts` (
	`id` text PRIMARY KEY NOT NULL,
	`profile_id` text NOT NULL,
	`source` text NOT NULL,
	`automatic` integer NOT NULL,
	`status` text NOT NULL,
	`created_by` text NOT NULL,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL,
	FOREIGN KEY (`profile_id`) REFERENCES `profiles`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `drafts_profile` ON `drafts` (`profile_id`,`status`);--> statement-breakpoint
CREATE TABLE `draft_entries` (
	`draft_id` text NOT NULL,
	`profile_id` text NOT NULL,
	`key` text NOT NULL,
	`value` text,
	`origin` text NOT NULL,
	`status` text NOT NULL,
	`source_text` text,
	`replaced` text,
	`backfill` integer NOT NULL,
	`author` text NOT NULL,
	`updated_at` integer NOT NULL,
	PRIMARY KEY(`draft_id`, `key`),
	FOREIGN KEY (`draft_id`) REFERENCES `drafts`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `draft_entries_corrections` ON `draft_entries` (`profile_id`) WHERE replaced is not null;--> statement-breakpoint
CREATE TABLE `feeds` (
	`project_id` text NOT NULL,
	`environment` text NOT NULL,
	`branch` text NOT NULL,
	`commit_id` text NOT NULL,
	`config` text NOT NULL,
	`layout` text NOT NULL,
	`rules` text NOT NULL,
	`sources_version` text NOT NULL,
	`errors` text NOT NULL,
	`held` text NOT NULL,
	PRIMARY KEY(`project_id`, `environment`),
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `files` (
	`project_id` text NOT NULL,
	`environment` text NOT NULL,
	`path` text NOT NULL,
	`locale` text NOT NULL,
	`chunk` text NOT NULL,
	`held` text NOT NULL,
	`blob` text,
	`errors` text NOT NULL,
	PRIMARY KEY(`project_id`, `environment`, `path`),
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `history` (
	`id` integer PRIMARY KEY NOT NULL,
	`profile_id` text NOT NULL,
	`key` text NOT NULL,
	`action` text NOT NULL,
	`value` text,
	`author` text NOT NULL,
	`commit_id` text,
	`at` integer NOT NULL,
	FOREIGN KEY (`profile_id`) REFERENCES `profiles`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `history_key` ON `history` (`profile_id`,`key`);--> statement-breakpoint
CREATE TABLE `keys` (
	`profile_id` text NOT NULL,
	`key` text NOT NULL,
	`chunk` text NOT NULL,
	`value` text,
	`edited` integer NOT NULL,
	`base` text,
	`file` text,
	`place` text,
	`description` text,
	`stale_from` text,
	`base_stale_from` text,
	`hotfixes` text,
	`withheld` text,
	`updated_at` integer NOT NULL,
	`updated_by` text NOT NULL,
	PRIMARY KEY(`profile_id`, `key`),
	FOREIGN KEY (`profile_id`) REFERENCES `profiles`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `keys_edited` ON `keys` (`profile_id`) WHERE edited = 1;--> statement-breakpoint
CREATE TABLE `marks` (
	`profile_id` text NOT NULL,
	`unit` text NOT NULL,
	`kind` text NOT NULL,
	`reason` text NOT NULL,
	`attempts` integer NOT NULL,
	`retry_at` integer,
	PRIMARY KEY(`profile_id`, `unit`),
	FOREIGN KEY (`profile_id`) REFERENCES `profiles`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `notes` (
	`project_id` text NOT NULL,
	`name` text NOT NULL,
	`value` text NOT NULL,
	`expires_at` integer,
	PRIMARY KEY(`project_id`, `name`),
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `passes` (
	`id` text PRIMARY KEY NOT NULL,
	`project_id` text NOT NULL,
	`report` text NOT NULL,
	`started_at` integer NOT NULL,
	`ended_at` integer NOT NULL,
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `passes_project` ON `passes` (`project_id`,`started_at`);--> statement-breakpoint
CREATE TABLE `profiles` (
	`id` text PRIMARY KEY NOT NULL,
	`project_id` text NOT NULL,
	`name` text NOT NULL,
	`locale` text NOT NULL,
	`environment` text NOT NULL,
	`chunks` text NOT NULL,
	`key_count` integer NOT NULL,
	`revision` integer NOT NULL,
	`live_release` text,
	`release_count` integer NOT NULL,
	`pinned` integer NOT NULL,
	`published_at` integer,
	`created_at` integer NOT NULL,
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE UNIQUE INDEX `profiles_name` ON `profiles` (`project_id`,`name`);--> statement-breakpoint
CREATE TABLE `projects` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`repo_id` integer,
	`revision` integer DEFAULT 0 NOT NULL,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `projects_repo_id_unique` ON `projects` (`repo_id`);--> statement-breakpoint
CREATE TABLE `proposals` (
	`project_id` text NOT NULL,
	`branch` text NOT NULL,
	`current` text,
	`next` text,
	PRIMARY KEY(`project_id`, `branch`),
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `releases` (
	`id` text PRIMARY KEY NOT NULL,
	`profile_id` text NOT NULL,
	`number` integer NOT NULL,
	`commit_id` text,
	`chunks` text NOT NULL,
	`created_by` text NOT NULL,
	`created_at` integer NOT NULL,
	FOREIGN KEY (`profile_id`) REFERENCES `profiles`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE UNIQUE INDEX `releases_number` ON `releases` (`profile_id`,`number`);--> statement-breakpoint
CREATE TABLE `server_notes` (
	`name` text PRIMARY KEY NOT NULL,
	`value` text NOT NULL,
	`expires_at` integer
);
--> statement-breakpoint
CREATE INDEX `server_notes_expiry` ON `server_notes` (`expires_at`);--> statement-breakpoint
CREATE TABLE `sources` (
	`project_id` text NOT NULL,
	`environment` text NOT NULL,
	`path` text NOT NULL,
	`locale` text NOT NULL,
	`chunk` text NOT NULL,
	`held` text NOT NULL,
	`prefix` text NOT NULL,
	`syntax` text NOT NULL,
	`shape` text NOT NULL,
	`entries` text NOT NULL,
	`fresh` text NOT NULL,
	PRIMARY KEY(`project_id`, `environment`, `path`),
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `uploads` (
	`project_id` text NOT NULL,
	`blob` text NOT NULL,
	`content` blob NOT NULL,
	PRIMARY KEY(`project_id`, `blob`),
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `usage` (
	`project_id` text NOT NULL,
	`month` text NOT NULL,
	`kind` text NOT NULL,
	`name` text NOT NULL,
	`count` integer NOT NULL,
	PRIMARY KEY(`project_id`, `month`, `kind`, `name`),
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE cascade
);
