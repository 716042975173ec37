CREATE TABLE `repository_links` (
	`repo_id` integer PRIMARY KEY NOT NULL,
	`project_id` text,
	`installation_id` integer NOT NULL,
	`owner_id` integer NOT NULL,
	`owner` text NOT NULL,
	`name` text NOT NULL,
	`url` text NOT NULL,
	`status` text NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `repository_links_project_id_unique` ON `repository_links` (`project_id`);